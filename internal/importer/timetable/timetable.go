// Package timetable turns stations and times into a commented scenario: a line with branches.
// A timetable has no loops, signals or stock, and often no distances. What is not given is estimated, and marked.
package timetable

import (
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// The limits, which readers keep to, are several times the largest real timetables of one railway.
const (
	MostStations = 1000
	MostTrains   = 20_000
	MostCalls    = 500_000
)

// Untimed marks a time that is not given.
const Untimed unit.Time = -1

// None is the index of no station, class or train.
const None = world.None

// Timetable is what a reader has found.
type Timetable struct {
	// Source says what kind of file it was, as in "an OuDia timetable". Credit is the file's own word on its origin.
	Title, Source, Credit string
	Stations              []Station
	Links                 []Link
	Classes               []Class
	Trains                []Train
}

// Station is a place where trains stop or pass.
type Station struct {
	// English is given only beside a Japanese name.
	Name, English string
	// Line is where the file names it.
	Line int
	// Tracks has the names of its tracks, if the file lists them. MainTracks are the two that trains take unless told otherwise, counted from 1.
	Tracks     []string
	MainTracks [2]int
}

// Link is the railway between two neighbouring stations. Down trains run from Ends[0] to Ends[1].
type Link struct {
	Ends [2]int
	// Bearings are the directions, in radians, in which it leaves each end. They decide which end of a station it meets, where no train shows that.
	Bearings [2]float64
	// Length is 0 if it is not known. Measure then says how it was found.
	Length  unit.Length
	Measure string
	// LineName is that of the line that it is part of, if the file has one.
	LineName string
	// Metro is set for a railway that is taken to have double track.
	Metro bool
}

// Class is a kind of train. Its colour is like "#0080ff", or empty.
type Class struct{ Name, Colour string }

// Train is one journey.
type Train struct {
	// ID need not be its own.
	ID string
	// Called is how a warning speaks of it, and Remark goes into a comment.
	Called diagnosis.Words
	Remark string
	Line   int
	// Class and Forms are indexes, or None.
	Class, Forms int
	// Calls has every station that it stops at or passes. A link joins each to the next, and times have run on past midnight.
	Calls []Call
}

// Call is a stop or a pass.
type Call struct {
	Station        int
	Stops          bool
	Arrive, Depart unit.Time
	// Track counts from 1 in the station's Tracks, or is 0.
	Track int
}

// IsTimed reports whether it has either time.
func (c Call) IsTimed() bool { return c.Arrive != Untimed || c.Depart != Untimed }

// First returns its earlier time, or Untimed.
func (c Call) First() unit.Time {
	if c.Arrive == Untimed {
		return c.Depart
	}
	return c.Arrive
}

// Last returns its later time, or Untimed.
func (c Call) Last() unit.Time { return max(c.Arrive, c.Depart) }

// Joined makes one call of this and a later one at the same station.
func (c Call) Joined(later Call) Call {
	c.Stops = c.Stops || later.Stops
	if c.Arrive == Untimed {
		c.Arrive = later.Arrive
	}
	if c.Depart != Untimed || later.Depart != Untimed {
		c.Depart = max(c.Depart, later.Last())
	}
	if later.Track != 0 {
		c.Track = later.Track
	}
	return c
}

func times(n int) diagnosis.Words {
	if n == 1 {
		return diagnosis.Say("once", "1 回")
	}
	return diagnosis.Say("%d times", "%d 回", n)
}

// written leaves out seconds that are 0.
func written(t unit.Time) string { return strings.TrimSuffix(t.String(), ":00") }
