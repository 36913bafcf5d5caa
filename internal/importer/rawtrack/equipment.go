package rawtrack

import (
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// Length returns how long it is.
func (s Span) Length() unit.Length { return s.To - s.From }

// carry puts all that stands on another track onto this one, at the places that move gives.
// The other is turned round if heading is up.
func (t *Track) carry(other *Track, heading world.Direction, move func(unit.Length) unit.Length) {
	span := func(s Span) Span { return Span{min(move(s.From), move(s.To)), max(move(s.From), move(s.To))} }
	for _, signal := range other.Signals {
		signal.At, signal.Direction = move(signal.At), signal.Direction^heading
		t.Signals = append(t.Signals, signal)
	}
	for _, mark := range other.Detectors {
		t.Detectors = append(t.Detectors, Mark{mark.Origin, move(mark.At)})
	}
	for _, mark := range other.BufferStops {
		t.BufferStops = append(t.BufferStops, Mark{mark.Origin, move(mark.At)})
	}
	for _, limit := range other.Limits {
		t.Limits = append(t.Limits, Limit{span(limit.Span), limit.Speed, turned(limit.Applies, heading)})
	}
	for _, gradient := range other.Gradients {
		t.Gradients = append(t.Gradients, Gradient{span(gradient.Span), gradient.Slope * unit.Slope(heading.Odometer(1))})
	}
	for _, platform := range other.Platforms {
		platform.Span = span(platform.Span)
		t.Platforms = append(t.Platforms, platform)
	}
}

// turned swaps a value for each direction if heading is up.
func turned(each [2]bool, heading world.Direction) [2]bool {
	return [2]bool{each[heading], each[heading.Reverse()]}
}

// Cut parts a track at some places, which are in order, and returns one piece more than there are places.
// A signal at a cut stays on the piece that leads up to it.
func (t *Track) Cut(places []unit.Length) []Track {
	bounds := slices.Concat([]unit.Length{0}, places, []unit.Length{t.Length})
	parts := make([]Track, len(places)+1)
	first := func(at unit.Length) int { return sort.Search(len(places), func(i int) bool { return places[i] >= at }) }
	last := func(at unit.Length) int { return sort.Search(len(places), func(i int) bool { return places[i] > at }) }
	for _, signal := range t.Signals {
		i := [2]int{world.Down: first(signal.At), world.Up: last(signal.At)}[signal.Direction]
		parts[i].Signals = append(parts[i].Signals, signal)
	}
	for _, mark := range t.Detectors {
		parts[first(mark.At)].Detectors = append(parts[first(mark.At)].Detectors, mark)
	}
	for _, mark := range t.BufferStops {
		parts[first(mark.At)].BufferStops = append(parts[first(mark.At)].BufferStops, mark)
	}
	for _, limit := range t.Limits {
		for i := last(limit.From); i <= first(limit.To); i++ {
			parts[i].Limits = append(parts[i].Limits, limit)
		}
	}
	for _, gradient := range t.Gradients {
		for i := last(gradient.From); i <= first(gradient.To); i++ {
			parts[i].Gradients = append(parts[i].Gradients, gradient)
		}
	}
	for _, platform := range t.Platforms {
		// A platform of a layout lies along one track, so it goes with its middle.
		i := first(platform.From + platform.Length()/2)
		parts[i].Platforms = append(parts[i].Platforms, platform)
	}
	pieces := make([]Track, len(parts))
	for i := range pieces {
		length := bounds[i+1] - bounds[i]
		pieces[i] = Track{Origin: t.Origin, Name: t.Name, Length: length, Siding: t.Siding, Barred: t.Barred, Unusual: t.Unusual}
		pieces[i].carry(&parts[i], world.Down, func(at unit.Length) unit.Length { return min(max(at-bounds[i], 0), length) })
	}
	pieces[0].Open[world.Up], pieces[len(places)].Open[world.Down] = t.Open[world.Up], t.Open[world.Down]
	return pieces
}
