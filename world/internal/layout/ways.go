package layout

import (
	"cmp"
	"encoding/binary"
	"slices"
	"sync"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// mostKeptSpans bounds the memory of the ways that are kept for reuse.
const mostKeptSpans = 2_000_000

// ways makes each way when it is first needed, and keeps it. A way depends only on its legs, so which run made it does not matter.
type ways struct {
	// layout is the one that was compiled, and not a copy with another plan.
	layout *Layout
	// runs tells, for each direction of a straight railway, which stocks move that way. Elsewhere both are the same.
	runs [2][]bool
	// straight has the two ways of a straight railway.
	straight [2]*Way

	guard sync.Mutex
	kept  map[string]*Way
}

// WayOver returns the way that leads over some passages, and then on as the track does. Its readings at the start are distances along the alignment.
func (l *Layout) WayOver(passages []PassageID) *Way {
	_, distance := plan.Split(l.Passages[passages[0]].From)
	return l.WayOnFrom(passages, DirectionOf(passages[0]).Odometer(distance))
}

// WayOnFrom is WayOver for a train under way, which has a reading where the first passage begins.
func (l *Layout) WayOnFrom(passages []PassageID, reading unit.Length) *Way {
	if w := l.ways.straight[DirectionOf(passages[0])]; w != nil {
		return w
	}
	legs, last := l.legsOver(passages, reading)
	key := binary.AppendVarint(nil, int64(last))
	for _, leg := range legs {
		for _, n := range [...]unit.Length{unit.Length(leg.Direction), leg.From, leg.To, leg.Start} {
			key = binary.AppendVarint(key, int64(n))
		}
	}
	l.ways.guard.Lock()
	defer l.ways.guard.Unlock()
	w, known := l.ways.kept[string(key)]
	if !known {
		if len(l.ways.kept)*len(l.Passages) > mostKeptSpans {
			clear(l.ways.kept)
		}
		w = l.ways.layout.makeWay(legs, last)
		l.ways.layout.measureNotice(w, l.ways.layout.influenceOn(w))
		l.ways.kept[string(key)] = w
	}
	return w
}

// Along returns the path that follows the whole alignment of a position in one direction.
func (l *Layout) Along(position unit.Length, direction plan.Direction) *path.Path {
	if l.Straight {
		return l.ways.straight[direction].Path
	}
	on, _ := plan.Split(position)
	return path.Flatten([]path.Leg{{Direction: direction, From: plan.Position(on, 0), To: plan.Position(on, 0)}}, &l.Line, nil)
}

// legsOver lays passages end to end, and goes on beyond them. It returns the last passage, or None if it had to cut the way short.
func (l *Layout) legsOver(passages []PassageID, reading unit.Length) (legs []path.Leg, last PassageID) {
	for i, id := 0, passages[0]; id != none; i++ {
		p := &l.Passages[id]
		from, to := p.Direction.Odometer(p.From), p.Direction.Odometer(p.To())
		if i > len(l.Passages) || slices.ContainsFunc(legs, func(leg path.Leg) bool {
			return leg.Direction == p.Direction && from < p.Direction.Odometer(leg.To) && p.Direction.Odometer(leg.From) < to
		}) {
			last = none
			break
		}
		if i > 0 && l.runsOn(last, id) {
			legs[len(legs)-1].To = p.To()
		} else {
			legs = append(legs, path.Leg{Direction: p.Direction, From: p.From, To: p.To(), Start: reading})
		}
		reading, last = reading+p.Length, id
		if i+1 < len(passages) {
			id = passages[i+1]
		} else {
			id = l.onward(id)
		}
	}
	l.reachBack(legs)
	return legs, last
}

// onward returns the passage that a way takes where nothing chooses: along its alignment if it may, and by normal legs.
func (l *Layout) onward(id PassageID) PassageID {
	best, merit := l.Passages[id].Next, 0
	for _, link := range l.Passages[id].Links {
		// A ladder has no length, so the alignment is told by what lies beyond it.
		beyond := link.To
		for steps := 0; l.Passages[beyond].Length == 0 && l.Passages[beyond].Next != none && steps < plan.MostTracks; steps++ {
			beyond = l.Passages[beyond].Next
		}
		if l.Passages[link.To].Permitted && merit < 2 && (merit == 0 || l.runsOn(id, beyond)) {
			best, merit = link.To, 1
			if l.runsOn(id, beyond) {
				merit = 2
			}
		}
	}
	return best
}

// reachBack has the first leg begin where its alignment does, so that more trains share the way, unless a later leg lies there.
func (l *Layout) reachBack(legs []path.Leg) {
	first := &legs[0]
	on, _ := plan.Split(first.From)
	for _, leg := range legs[1:] {
		if other, _ := plan.Split(leg.From); other == on && leg.Direction == first.Direction && first.Reading(leg.From) < first.Start {
			return
		}
	}
	start := first.From
	for _, id := range l.along[on] {
		if from := l.Passages[id.Passages()[first.Direction]].From; first.Reading(from) < first.Reading(start) {
			start = from
		}
	}
	first.From, first.Start = start, first.Reading(start)
}

func (l *Layout) makeWay(legs []path.Leg, last PassageID) *Way {
	w := &Way{End: motion.Beyond, Edge: motion.Beyond, Cut: last == none}
	w.Path = path.Flatten(legs, &l.Line, l.readOff(w, legs))
	if end := &legs[len(legs)-1]; !w.Cut && l.site.Side(last).Buffer {
		w.End = end.Reading(l.Clamp(end.To))
	} else if !w.Cut {
		w.Edge = end.End()
	}
	w.lastMark = w.End
	if w.Territories.AnyBetween(w.End-signaling.StopShort-driving.CloseEnough, w.End, signaling.System.HasPatterns) {
		w.lastMark -= signaling.StopShort
	}
	railway := driving.Railway{Path: w.Path, SpeedLimit: l.Line.SpeedLimit, HasPatterns: plan.Uses(l.Plan, signaling.System.HasPatterns)}
	w.Handling = make([]driving.Handling, len(l.Stocks))
	for i := range l.Stocks {
		w.Handling[i] = driving.Learn(&l.Stocks[i], railway)
		if l.ways.runs[legs[0].Direction][i] {
			w.trains = append(w.trains, &w.Handling[i])
		}
	}
	l.placeBeacons(w)
	l.placeCodes(w)
	return w
}

// readOff finds where along some legs each passage and signal lies, and returns the protection on them.
func (l *Layout) readOff(w *Way, legs []path.Leg) (territories path.Territories) {
	w.Spans = slices.Repeat([]Span{{path.Off, path.Off}}, len(l.Passages))
	w.Signals = slices.Repeat([]WaysideSignal{{At: path.Off, Rear: none, Next: none, AlarmAt: motion.Beyond}}, len(l.Posts))
	var met []PassageID
	for i := range legs {
		leg := &legs[i]
		for _, piece := range l.piecesBetween(min(leg.From, leg.To), max(leg.From, leg.To)) {
			id := piece.Passages()[leg.Direction]
			p := &l.Passages[id]
			if span := (Span{leg.Reading(p.From), leg.Reading(p.To())}); leg.Start <= span.Enter && span.Leave <= leg.End() && w.Spans[id].Enter == path.Off {
				w.Spans[id], met = span, append(met, id)
			}
		}
	}
	slices.SortStableFunc(met, func(a, b PassageID) int { return cmp.Compare(w.Spans[a].Enter, w.Spans[b].Enter) })
	for _, id := range met {
		p := &l.Passages[id]
		if p.Permitted && p.Length > 0 || territories == nil {
			territories = territories.Change(w.Spans[id].Enter, p.Protection)
		}
		if p.Exit != none {
			w.Signals[p.Exit].At, w.mains = w.Spans[id].Leave, append(w.mains, p.Exit)
		}
		if p.Next == none {
			w.Spans[id].Leave = motion.Beyond
		}
	}
	slices.SortFunc(w.mains, func(a, b plan.SignalID) int {
		return cmp.Or(cmp.Compare(w.Signals[a].At, w.Signals[b].At), cmp.Compare(a, b))
	})
	for i, id := range w.mains {
		signal := &w.Signals[id]
		if i > 0 {
			before := w.mains[i-1]
			if signal.Rear = w.Signals[before].Rear; w.Signals[before].At < signal.At {
				signal.Rear = before
			}
		}
		for j := i - 1; j >= 0 && w.Signals[w.mains[j]].Next == none && w.Signals[w.mains[i-1]].At < signal.At; j-- {
			w.Signals[w.mains[j]].Next = id
		}
		for _, aid := range l.Posts[id].Aids {
			if approach := l.Posts[aid].Approach; w.Spans[approach].Enter != path.Off {
				w.Signals[aid].At = w.Spans[approach].Enter + l.Passages[approach].Into(l.Line.Signals[aid].At)
			}
		}
	}
	return territories
}
