package world

import (
	"errors"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Plan describes a railway and its timetable.
type Plan struct {
	Line     Line
	Stocks   []Stock
	Services []Service
	Rules    Rules
	// Network is nil for a line. If not, it is the track, and Line gives only the defaults, the gradients, the
	// restrictions, the beacons and codes, and the ids and names of the stations.
	Network *Network
	// Locking is nil to have what is usual: flank protection in a network, and on a line approach locking by sight.
	Locking *Locking
}

// Locking is how the interlocking is made and worked.
type Locking struct {
	Practice interlocking.Practice
	// Table is nil to have the one that the track calls for. An error in it joins an *interlocking.RowError for each cell.
	Table *interlocking.Table
	// ApproachBySight holds a cancelled route if any train is near, whatever the table's approach
	// circuits say, and lets no one cancel it before a train that could not stop.
	ApproachBySight bool
}

// UsualRelease is how long a route that is cancelled before a train stays locked.
const UsualRelease = plan.UsualRelease

// StationLimits returns the positions of the home signals of a station with tracks.
func (p *Plan) StationLimits(id StationID) (from, to unit.Length) {
	return (&plan.Plan{Line: p.Line.inward(), Stocks: convert(p.Stocks, Stock.inward), Rules: plan.Rules(p.Rules)}).StationLimits(plan.StationID(id))
}

func (p *Plan) inward() *plan.Plan {
	return &plan.Plan{
		Line: p.Line.inward(), Stocks: convert(p.Stocks, Stock.inward), Services: servicesInward(p.Services), Rules: plan.Rules(p.Rules),
		Network: p.Network.inward(), Locking: (*plan.Locking)(p.Locking),
	}
}

// Rules are the working rules.
type Rules struct {
	Driver signaling.DriverRules
	// ManualDispatcher leaves all of the dispatcher's work to commands.
	ManualDispatcher bool
	// ProtectionRadio lets the crew of a wreck stop the trains around it.
	ProtectionRadio bool
	// FirstComeFirstServed has the dispatcher take no account of the order in which trains are booked.
	FirstComeFirstServed bool
}

// The ranges inside which the arithmetic cannot overflow.
const (
	MaxLineLength   = plan.MaxLineLength
	MaxTrainLength  = plan.MaxTrainLength
	MaxSpeed        = plan.MaxSpeed
	MaxAcceleration = plan.MaxAcceleration
	MaxSlope        = plan.MaxSlope
	MaxBrakeDelay   = plan.MaxBrakeDelay
	// MostTracks is the most tracks that a station may have.
	MostTracks = plan.MostTracks
	// MostBranches bounds those of a line, and MostVia the tracks or branches that one train must use.
	MostBranches = plan.MostBranches
	MostVia      = plan.MostVia
)

// SignalError is something impossible about a signal that the plan lists.
type SignalError struct {
	// Signal is its id.
	Signal        string
	Cause, Remedy string

	words diagnosis.Error
}

func (e *SignalError) Error() string { return e.Cause }

// Unwrap carries the cause and the remedy in both languages, for the problems of a file.
func (e *SignalError) Unwrap() error { return &e.words }

// ServiceError is something impossible about one service.
type ServiceError struct {
	Train TrainID
	// Key is the part of the service that is at fault, as scenarios name it.
	Key, Cause, Remedy string

	words diagnosis.Error
}

func (e *ServiceError) Error() string { return e.Cause }

// Unwrap carries the cause and the remedy in both languages, for the problems of a file.
func (e *ServiceError) Unwrap() error { return &e.words }

func errorFrom(err error) error {
	if list, joined := err.(interface{ Unwrap() []error }); joined { //nolint:errorlint // Only a list at the top is taken apart.
		return errors.Join(convert(list.Unwrap(), errorFrom)...)
	}
	if e, found := errors.AsType[*plan.NetworkError](err); found {
		return networkErrorFrom(*e)
	}
	if e, found := errors.AsType[*plan.ServiceError](err); found {
		return &ServiceError{Train: TrainID(e.Train), Key: e.Key, Cause: e.Cause.English, Remedy: e.Remedy.English, words: diagnosis.Error{Cause: e.Cause, Remedy: e.Remedy}}
	}
	if e, found := errors.AsType[*plan.SignalError](err); found {
		return &SignalError{Signal: e.Signal, Cause: e.Cause.English, Remedy: e.Remedy.English, words: diagnosis.Error{Cause: e.Cause, Remedy: e.Remedy}}
	}
	return err
}
