package plan

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
)

// The ranges inside which the arithmetic cannot overflow.
const (
	MaxLineLength   = 2000 * unit.Kilometre
	MaxTrainLength  = 10 * unit.Kilometre
	MaxSpeed        = 600 * unit.KMH
	MaxAcceleration = motion.MaxAcceleration
	MaxSlope        = 150 * unit.Permille
	MaxBrakeDelay   = unit.Minute
	// MostTracks is the most tracks that a station may have.
	MostTracks = 32
	// MostBranches bounds those of a line, and MostVia the tracks or branches that one train must use.
	MostBranches = 1000
	MostVia      = 16
)

// Validate keeps a plan built by a program from causing a panic or a hang.
// Package scenarios checks files in more detail, and with line numbers.
func Validate(p *Plan) error {
	line := &p.Line
	if p.Network == nil && (line.Length <= 0 || line.Length > MaxLineLength) || line.SpeedLimit <= 0 || line.SpeedLimit > MaxSpeed {
		return errors.New("the line's length or speed limit is out of range")
	}
	if p.Rules.Driver.Stops(signaling.Proceed) {
		return errors.New("no aspect lets a driver proceed: use signaling.StandardRules")
	}
	if err := cmp.Or(line.validateBranches(), p.validateNetwork()); err != nil {
		return err
	}
	onLine := p.Covers
	for _, g := range line.Gradients {
		if !onLine(g.From, g.To) || g.From == g.To || max(g.Slope, -g.Slope) > MaxSlope {
			return fmt.Errorf("the gradient from %s is off the line or too steep", g.From)
		}
	}
	for _, r := range line.Restrictions {
		if !onLine(r.From, r.To) || r.From == r.To || r.SpeedLimit <= 0 {
			return fmt.Errorf("the restriction from %s is off the line or has no speed", r.From)
		}
	}
	taken, mains := map[[2]unit.Length]bool{}, map[string]Signal{}
	for i := 0; p.Network == nil && i < len(line.Signals); i++ {
		s := line.Signals[i]
		spot := [2]unit.Length{s.At, unit.Length(s.Direction)}
		// A station's starting signals stand side by side, and a signal that moves one of a station's own may keep its aspects.
		onAnother := taken[spot] && s.Kind != signaling.StartingSignal
		keepsAspects := s.Aspects == 0 && s.Kind.Absolute()
		lacksAspects := s.Aspects&signaling.TwoAspect != signaling.TwoAspect && !keepsAspects
		if !onLine(s.At, s.At) || onAnother || lacksAspects || s.Direction > Up || s.Kind > signaling.Distant {
			return fmt.Errorf("signal %s is off the line, on top of another, or lacks stop or proceed", s.ID)
		}
		taken[spot] = true
		if s.Kind.Main() {
			mains[s.ID] = s
		}
	}
	if err := p.validateEquipment(mains); err != nil {
		return err
	}
	for i := range p.Stocks {
		if err := validateStock(&p.Stocks[i]); err != nil {
			return fmt.Errorf("stock %s: %w", p.Stocks[i].ID, err)
		}
	}
	known := func(place Place) bool {
		return place.Station >= None && int(place.Station) < len(line.Stations) && (place.Station != None || onLine(place.At, place.At))
	}
	for _, s := range p.Services {
		sound := s.Stock >= 0 && int(s.Stock) < len(p.Stocks) && known(s.From) && s.Direction <= Up && s.Speed >= 0 && s.Speed <= MaxSpeed
		for _, call := range s.Calls {
			sound = sound && known(call.Place)
		}
		for _, id := range s.Via {
			_, exists := p.Alignment(id)
			sound = sound && exists
		}
		if s.Priority < -MaxPriority || s.Priority > MaxPriority {
			return fmt.Errorf("the priority of train %s is not from %d to %d", s.ID, -MaxPriority, MaxPriority)
		}
		if !sound || len(s.Via) > MostVia {
			return fmt.Errorf("train %s has an unknown stock or place, or an impossible speed", s.ID)
		}
	}
	return nil
}

func (p *Plan) validateEquipment(mains map[string]Signal) error {
	line := &p.Line
	if err := p.validateStations(); err != nil {
		return err
	}
	if Uses(p, func(s signaling.System) bool { return s > signaling.MovingBlock }) {
		return errors.New("the protection is of no known kind")
	}
	if Uses(p, IsStepATC) && (len(line.SpeedCodes) == 0 || line.SpeedCodes[0] <= 0 || !slices.IsSorted(line.SpeedCodes)) {
		return errors.New("step ATC needs speed codes in rising order: use signaling.StandardCodes")
	}
	inRear := func(name string, at unit.Length) bool {
		signal, ok := mains[name]
		if !ok {
			// It may be a station's, which Compile looks up.
			return p.Covers(at, at)
		}
		return p.Covers(at, at) && (!p.IsPlainLine() || signal.Direction.Odometer(at) <= signal.Direction.Odometer(signal.At))
	}
	for _, b := range line.Beacons {
		alone := b.Kind == signaling.SpeedCheck && b.Signal == ""
		if b.Kind > signaling.SpeedCheck || !alone && !inRear(b.Signal, b.At) {
			return fmt.Errorf("the beacon at %s is not in rear of a main signal that it serves", b.At)
		}
	}
	for _, code := range line.OwnCodes {
		if !inRear(code.Signal, code.From) || code.Speed < 0 {
			return fmt.Errorf("the speed code from %s is not in rear of a main signal that it serves", code.From)
		}
	}
	return nil
}

func (p *Plan) validateStations() error {
	line := &p.Line
	for i := 0; p.Network == nil && i < len(line.Stations); i++ {
		s := &line.Stations[i]
		if s.Tracks < 0 || s.Tracks > MostTracks || !p.Covers(s.At, s.At) || s.Length <= 0 || s.Length > MaxTrainLength {
			return fmt.Errorf("station %s is off the line, or its length or tracks are out of range", s.ID)
		}
		if s.Tracks > 0 && (line.Aspects&signaling.TwoAspect != signaling.TwoAspect || line.Sighting <= signaling.StopShort) {
			return errors.New("a line with stations needs aspects and a sighting for their signals")
		}
	}
	isStretch := func(s Section) bool {
		_, _, found := line.Extent(s)
		return found
	}
	for _, s := range line.Sections {
		if !line.hasTracks(s.From) || !line.hasTracks(s.To) || !isStretch(s) || s.Blocks > relay.MostBlocks {
			return errors.New("a section does not run from one station with tracks to a later one, or has too many blocks")
		}
	}
	return nil
}

func (line *Line) hasTracks(id StationID) bool {
	return id >= 0 && int(id) < len(line.Stations) && line.Stations[id].Tracks > 0
}

func (line *Line) validateBranches() error {
	if len(line.Branches) > MostBranches {
		return fmt.Errorf("the line has more than %d branches", MostBranches)
	}
	for _, b := range line.Branches {
		meets := func(id StationID) bool { return id == None || line.hasTracks(id) }
		if b.Length <= 0 || b.Length > MaxLineLength || b.SpeedLimit < 0 || b.SpeedLimit > MaxSpeed || b.Side > Up || !meets(b.From) || !meets(b.To) {
			return fmt.Errorf("branch %s has an impossible length or speed limit, or meets no station with tracks", b.ID)
		}
	}
	return nil
}

// validateNetwork leaves the shape of the track to the survey.
func (p *Plan) validateNetwork() error {
	n, line := p.Network, &p.Line
	if n == nil {
		return nil
	}
	if len(line.Sections)+len(line.Branches) > 0 || len(n.Tracks) == 0 || len(n.Alignments) > MostNetworkTracks {
		return errors.New("a network needs tracks, and has neither the sections nor the branches of a line")
	}
	for _, a := range n.Alignments {
		if a.Length <= 0 || a.Length > MaxLineLength {
			return fmt.Errorf("alignment %s has an impossible length", a.ID)
		}
	}
	for _, t := range n.Tracks {
		on, distance := Split(t.Start)
		if t.SpeedLimit < 0 || t.SpeedLimit > MaxSpeed || t.Aligned && (on < 0 || int(on) >= len(n.Alignments) || max(distance, -distance) > 2*MaxLineLength) {
			return fmt.Errorf("track %s has an impossible speed limit, or lies along no alignment", t.ID)
		}
	}
	for _, s := range n.Signals {
		if s.Aspects&signaling.TwoAspect != signaling.TwoAspect {
			return fmt.Errorf("signal %s lacks stop or proceed", s.ID)
		}
	}
	for _, platform := range n.Platforms {
		if platform.Station < 0 || int(platform.Station) >= len(line.Stations) || platform.Track < None || platform.Track >= len(n.Tracks) ||
			platform.From >= platform.To || platform.To-platform.From > MaxLineLength || !p.Covers(p.Clamp(platform.From), p.Clamp(platform.To)) {
			return errors.New("a platform has no station, no track or no length")
		}
	}
	return nil
}

func validateStock(s *motion.Stock) error {
	if s.Length <= 0 || s.Length > MaxTrainLength || s.MaxSpeed <= 0 || s.MaxSpeed > MaxSpeed ||
		s.BrakeDelay < 0 || s.BrakeDelay > MaxBrakeDelay {
		return errors.New("its length, top speed or brake delay is out of range")
	}
	if t := s.Traction; t != nil && (t.Mass <= 0 || t.Inertia < t.Mass || len(t.Effort) == 0) {
		return errors.New("it needs a mass and a tractive effort")
	}
	for _, rate := range []unit.Acceleration{s.ServiceBrake, s.EmergencyBrake, s.PlannedBrake, motion.PeakPower(s)} {
		if rate <= 0 || rate > MaxAcceleration {
			return fmt.Errorf("its acceleration and each brake rate must be above 0 and at most %s", MaxAcceleration)
		}
	}
	return s.Patterns.Validate()
}

// ServiceError is something impossible about one service.
type ServiceError struct {
	Train TrainID
	// Key is the part of the service that is at fault, as scenarios name it.
	Key, Cause, Remedy string
}

func (e *ServiceError) Error() string { return e.Cause }
