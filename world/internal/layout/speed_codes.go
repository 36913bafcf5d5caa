package layout

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// longestCodeBlock is the most of a block that needlessly sends one low code.
const longestCodeBlock = 2 * unit.Kilometre

// ladder is the speed codes that step ATC sends in rear of one danger.
//
// A code is one from which every train, at the end of the stretch that sends it,
// can still brake for the danger. So a train is either under its code or braking,
// and in both cases under the brake curve.
type ladder []signaling.Code

// placeCodes works out the codes of step ATC for each fixed danger and each signal.
func (l *Layout) placeCodes(w *Way) {
	if !plan.Uses(l.Plan, plan.IsStepATC) {
		return
	}
	l.placeFixedCodes(w)
	var ahead ladder
	for i, id := range slices.Backward(w.mains) {
		signal := &w.Signals[id]
		signal.Codes = l.ownLadder(w, id)
		if signal.Codes == nil {
			ahead = w.whereSent(l.stopLadder(w, report.Signal(id), signal.At, w.mains[:i]).noHigherThan(ahead))
			signal.Codes = ahead
		}
	}
	var longest unit.Length
	measure := func(codes []signaling.Code) {
		for _, code := range codes {
			longest = max(longest, code.ForAt-code.From)
		}
	}
	for _, codes := range w.fixedCodes {
		measure(codes)
	}
	for _, id := range w.mains {
		measure(w.Signals[id].Codes)
	}
	// A driver needs notice of the first code as of any other limit.
	for i := range w.Handling {
		w.Handling[i].Reach += longest
	}
}

func (l *Layout) placeFixedCodes(w *Way) {
	w.fixedCodes = map[fixedDanger][]signaling.Code{}
	send := func(codes ladder) { w.fixedCodes[fixedDanger{codes[0].For.Kind, codes[0].ForAt}] = w.whereSent(codes) }
	atBuffer := l.stopLadder(w, report.Buffer(), w.End, nil)
	send(atBuffer)
	if stopCode, sent := w.Territories.FirstUnder(atBuffer[0].From, w.End, plan.IsStepATC); sent {
		w.lastMark = stopCode - signaling.StopShort
	}
	for i := 1; i < len(w.Profile); i++ {
		if s := &w.Profile[i]; s.Limit < w.Profile[i-1].Limit {
			send(ladder{{From: s.Start - w.codeDistance(s.Start, signaling.Unlimited, s.Limit), Speed: s.Limit, For: s.Landmark(), ForAt: s.Start}})
		}
	}
	for i := range w.Handling {
		for _, fall := range w.Handling[i].Barred {
			send(l.stopLadder(w, fall.Landmark, fall.Start, nil))
		}
	}
}

// whereSent makes each code begin where step ATC does, if that is later. A danger
// just beyond the end of step ATC keeps all its codes, for a train that has yet to change over.
func (w *Way) whereSent(codes ladder) (sent ladder) {
	earliest := slices.MinFunc(codes, func(a, b signaling.Code) int { return cmp.Compare(a.From, b.From) }).From
	for stretch := range w.Territories.Between(earliest, max(codes[0].ForAt, earliest+1), plan.IsStepATC) {
		for _, code := range codes {
			code.From = max(code.From, stretch.Start)
			sent = append(sent, code)
		}
	}
	return sent
}

// ownLadder returns the codes that the plan itself gives a signal, if any.
func (l *Layout) ownLadder(w *Way, id plan.SignalID) (codes ladder) {
	for _, own := range l.Line.OwnCodes {
		if from := w.Abreast(own.From, w.Signals[id].At-farthestServed); own.Signal == l.Line.Signals[id].ID && l.serves(w, id, from) {
			codes = append(codes, signaling.Code{From: from, Speed: own.Speed, For: report.Signal(id), ForAt: w.Signals[id].At})
		}
	}
	return codes
}

// stopLadder begins with the stop code, and gives each block behind a running
// code. Where no signal marks a joint soon enough, one is made at braking distance.
func (l *Layout) stopLadder(w *Way, danger signaling.Landmark, at unit.Length, behind []plan.SignalID) ladder {
	levels := l.Line.SpeedCodes
	codes := ladder{{From: at - w.codeDistance(at, levels[0], 0), For: danger, ForAt: at}}
	unchecked := at - w.codeDistance(at, signaling.Unlimited, 0)
	for end, level := at, 0; end > unchecked; {
		for level+1 < len(levels) && w.codeDistance(at, levels[level+1], 0) <= at-end {
			level++
		}
		for len(behind) > 0 && w.Signals[behind[len(behind)-1]].At >= end {
			behind = behind[:len(behind)-1]
		}
		if last := len(behind) - 1; last >= 0 && w.Signals[behind[last]].At >= min(unchecked, end-longestCodeBlock) {
			end = w.Signals[behind[last]].At
		} else {
			end = unchecked
		}
		codes = append(codes, signaling.Code{From: end, Speed: levels[level], For: danger, ForAt: at})
	}
	return codes
}

// noHigherThan adds the codes of the next signal that are lower, as a steeper
// fall can make them, so that a signal clearing never drops a train's code.
func (codes ladder) noHigherThan(ahead ladder) ladder {
	for _, later := range ahead {
		covered := slices.ContainsFunc(codes, func(c signaling.Code) bool { return c.From <= later.From && c.Speed <= later.Speed })
		if !covered {
			later.For, later.ForAt = codes[0].For, codes[0].ForAt
			codes = append(codes, later)
		}
	}
	return codes
}

// codeDistance returns the room that the worst train needs to slow before a point.
func (w *Way) codeDistance(point unit.Length, from, to unit.Speed) unit.Length {
	return w.farthest(point, func(h *driving.Handling, fall brake.Fall) unit.Length {
		return motion.CodeRoom(h.Patterns.Curve(brake.Service), min(from, h.Top), to, fall)
	})
}
