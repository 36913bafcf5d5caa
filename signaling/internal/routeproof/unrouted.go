package routeproof

import (
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
)

// arrival is how a train can come onto a passage with no route.
type arrival struct {
	// how completes "a train comes …".
	how string
	// byBlock is set if a block signal lets it in, outside any single section.
	byBlock    bool
	fromBuffer bool
	// from is the passage before, or None.
	from interlocking.Passage
}

// findArrivals follows each train that no route lets in, up to the next main signal: from an end of the
// track, past a block signal, or along a single section. No row of a table can hold such a train back.
func (w *railway) findArrivals() {
	site := w.site
	w.arrivals = make([]arrival, 2*len(site.Pieces))
	follow := func(p interlocking.Passage, a arrival) {
		for queue := [][2]interlocking.Passage{{a.from, p}}; len(queue) > 0; queue = queue[1:] {
			p, side := queue[0][1], site.Side(queue[0][1])
			if !side.Permitted || w.arrivals[p].how != "" {
				continue
			}
			w.arrivals[p] = arrival{a.how, a.byBlock && site.Piece(p).Section == interlocking.None, a.fromBuffer, queue[0][0]}
			for i := 0; i < len(side.Links) && side.Exit == interlocking.None; i++ {
				queue = append(queue, [2]interlocking.Passage{p, side.Links[i].To})
			}
		}
	}
	for _, signal := range site.Signals {
		for _, link := range site.Side(signal.Passage).Links {
			if !signal.Routed {
				follow(link.To, arrival{how: "past block signal " + signal.Name, byBlock: true, from: signal.Passage})
			}
		}
	}
	for p := range interlocking.Passage(len(w.arrivals)) {
		if section := site.Piece(p).Section; section != interlocking.None {
			follow(p, arrival{how: "along section " + site.Sections[section].Name, from: interlocking.None})
		} else if len(site.Side(p.Reverse()).Links) == 0 {
			follow(p, arrival{how: "from the end of track " + site.Piece(p).Track, fromBuffer: site.Side(p.Reverse()).Buffer, from: interlocking.None})
		}
	}
}

// threatTo tells how a train with no route can foul a passage, or be let into it the other way. It is empty if none can.
// The passage is the one that this train is then on.
func (w *railway) threatTo(p interlocking.Passage) (on interlocking.Passage, how string) {
	if a := w.arrivals[p.Reverse()]; a.byBlock {
		return p.Reverse(), fmt.Sprintf("a second train comes %s, the other way along track %s", a.how, w.site.Piece(p).Track)
	}
	for _, near := range w.site.Piece(p).Fouls {
		for _, other := range near.Passages() {
			if a := w.arrivals[other]; a.how != "" {
				return other, fmt.Sprintf("a second train comes %s, and draws up on track %s to where it fouls track %s", a.how, w.site.Pieces[near].Track, w.site.Piece(p).Track)
			}
		}
	}
	return interlocking.None, ""
}

func (w *railway) isThreatened(p interlocking.Passage) bool {
	_, how := w.threatTo(p)
	return how != ""
}

// meetsAnother reports whether a train with no route can meet a second on a passage. That none comes from an end against another is assumed.
func (w *railway) meetsAnother(p interlocking.Passage) bool {
	opposed := w.arrivals[p.Reverse()].byBlock && !w.arrivals[p].byBlock
	return w.arrivals[p].how != "" && w.isThreatened(p) && !opposed
}

const layoutToBlame = "No table can hold it back: move a signal, or give a track a direction."

// meetUnrouted looks for a train with no route that can meet one of a route, on some of its passages.
func (w *railway) meetUnrouted(r *route, passages []interlocking.Passage) []string {
	i := slices.IndexFunc(passages, w.isThreatened)
	if i < 0 {
		return nil
	}
	t := w.newTrial()
	if !t.set(r.id) || !t.state.Proceeds(r.id) {
		return nil
	}
	t.advance(r, 0)
	_, threat := w.threatTo(passages[i])
	t.tell("%s", threat)
	return t.ending(layoutToBlame)
}

// unroutedMeet looks for two trains that can meet, neither of which has a route.
func (w *railway) unroutedMeet() []string {
	for p, a := range w.arrivals {
		if w.meetsAnother(interlocking.Passage(p)) {
			_, threat := w.threatTo(interlocking.Passage(p))
			return []string{"1. a train comes " + a.how, "2. " + threat, layoutToBlame}
		}
	}
	return nil
}

// Gaps lists what a proof leaves out, since the track gives no means to cover it.
type Gaps struct {
	// OpenEnd is set if a train could come in from an edge of the model, against another.
	OpenEnd bool
	// Directed is set if a single section lies between two signals, and Booked if one leads to an end of the track, and so has no direction circuit.
	Directed, Booked bool
	// Overruns names the home and starting signals beyond which some train has no overlap, or less than the whole.
	Overruns []string
}

func (w *railway) noteGaps(gaps *Gaps, hasOverlap bool) {
	for p := range interlocking.Passage(len(w.arrivals)) {
		end := w.site.Side(p.Reverse())
		for q := p; len(end.Links) == 0 && !end.Buffer && w.site.Side(q).Permitted; q = w.site.Side(q).Links[0].To {
			gaps.OpenEnd = gaps.OpenEnd || w.site.Side(q.Reverse()).Permitted && w.site.Piece(q).Section == interlocking.None
			if w.site.Side(q).Ends() {
				break
			}
		}
	}
	ends := make([]bool, len(w.site.Sections))
	for _, piece := range w.site.Pieces {
		if piece.Section != interlocking.None && (len(piece.Sides[0].Links) == 0 || len(piece.Sides[1].Links) == 0) {
			ends[piece.Section] = true
		}
	}
	gaps.Directed, gaps.Booked = gaps.Directed || slices.Contains(ends, false), gaps.Booked || slices.Contains(ends, true)
	short := map[interlocking.SignalID]bool{}
	for i := range w.routes {
		short[w.logic.Rows[i].Exit] = short[w.logic.Rows[i].Exit] || w.routes[i].overrunCut
	}
	for id, signal := range w.site.Signals {
		// A train that starts from a buffer stop is not running in.
		arrives := w.arrivals[signal.Passage].how != "" && !w.arrivals[signal.Passage].fromBuffer
		if hasOverlap && signal.Routed && (arrives || short[interlocking.SignalID(id)]) {
			gaps.Overruns = append(gaps.Overruns, signal.Name)
		}
	}
}
