package testline

import (
	"slices"
	"testing"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Line is a compiled plan whose equipment is found by name. A wrong name fails the test.
type Line struct {
	tb       testing.TB
	compiled *layout.Layout
}

// Compile lays out a plan, or fails the test.
func Compile(tb testing.TB, p *plan.Plan) (*layout.Layout, Line) {
	tb.Helper()
	l, err := layout.Compile(p)
	if err != nil {
		tb.Fatal(err)
	}
	return l, Line{tb, l}
}

// Signal returns the signal with a name, such as "S1", "B.home.down" or "A.start.down.1".
func (l Line) Signal(name string) plan.SignalID {
	l.tb.Helper()
	id, found := l.compiled.SignalNamed(name)
	if !found {
		l.tb.Fatalf("no signal is called %s", name)
	}
	return id
}

// Beyond returns the first track circuit beyond a signal. At a station that is the points.
func (l Line) Beyond(signal string) plan.CircuitID {
	l.tb.Helper()
	return l.compiled.Posts[l.Signal(signal)].Circuits[0]
}

// Before returns the berth that ends at a signal.
func (l Line) Before(signal string) *layout.Berth {
	l.tb.Helper()
	return l.compiled.Passages[l.compiled.Posts[l.Signal(signal)].Approach].Berth
}

// Circuit returns the track circuit with a name, such as "B.1T".
func (l Line) Circuit(name string) plan.CircuitID {
	l.tb.Helper()
	return plan.CircuitID(find(l.tb, l.compiled.Circuits, name, func(c *layout.Circuit) string { return c.Name }))
}

// Section returns the section with a name, such as "A-B".
func (l Line) Section(name string) *layout.Section {
	l.tb.Helper()
	return &l.compiled.Sections[find(l.tb, l.compiled.Sections, name, func(s *layout.Section) string { return s.Name })]
}

// Points returns the points with a name.
func (l Line) Points(name string) interlocking.PointsID {
	l.tb.Helper()
	return interlocking.PointsID(find(l.tb, l.compiled.Points, name, func(p *layout.Points) string { return p.ID }))
}

func find[T any](tb testing.TB, list []T, name string, nameOf func(*T) string) int {
	tb.Helper()
	for i := range list {
		if nameOf(&list[i]) == name {
			return i
		}
	}
	tb.Fatalf("no %T is called %s", *new(T), name)
	return plan.None
}

// Equal ends the test unless a value is the one wanted.
func Equal[T comparable](tb testing.TB, what string, got, want T) {
	tb.Helper()
	if got != want {
		tb.Fatalf("%s: got %+v, want %+v", what, got, want)
	}
}

// EqualLists is [Equal] for a list.
func EqualLists[T comparable](tb testing.TB, what string, got []T, want ...T) {
	tb.Helper()
	if !slices.Equal(got, want) {
		tb.Fatalf("%s: got %+v, want %+v", what, got, want)
	}
}
