package timetable

import (
	"cmp"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// takePositions fits the lengths of the hops between the positions that the list of stations gives.
func (r *railway) takePositions(notes *draft.Notes) {
	for _, l := range r.lines {
		var placed []int
		for i, s := range l.stations {
			if s.given.hasAt {
				placed = append(placed, i)
			}
		}
		if !l.checkOrder(placed, notes) {
			return
		}
		for i := 1; i < len(placed); i++ {
			from, to := placed[i-1], placed[i]
			if apart := l.distanceBetween(from, to, notes); apart > 0 {
				fit(l.hops[from:to], apart)
			}
		}
	}
}

// fit scales some hops to whole metres that add up to a length.
func fit(hops []*hop, length unit.Length) {
	scale(hops, length)
	for _, h := range hops {
		h.length, h.isSurveyed = max(h.length/unit.Metre, 1)*unit.Metre, true
	}
	last := hops[len(hops)-1]
	last.length = max(last.length+length-lengthOf(hops), unit.Metre)
}

// checkOrder requires positions to run one way from junction to junction. They may be counted from either end.
func (l *line) checkOrder(placed []int, notes *draft.Notes) bool {
	var run []*station
	for _, i := range placed {
		if !l.stations[i].isJunction {
			run = append(run, l.stations[i])
			continue
		}
		if !runsOneWay(run, notes) {
			return false
		}
		run = nil
	}
	return runsOneWay(run, notes)
}

func runsOneWay(run []*station, notes *draft.Notes) bool {
	// The first steps decide, since posts may count back from the far end of a second line.
	falls := 0
	for i := 1; i < min(len(run), 4); i++ {
		falls += cmp.Compare(run[i-1].given.at, run[i].given.at)
	}
	gone := func(s *station) unit.Length {
		if falls > 0 {
			return run[0].given.at - s.given.at
		}
		return s.given.at - run[0].given.at
	}
	for i := 1; i < len(run); i++ {
		switch s := run[i]; {
		case gone(s) <= gone(run[i-1]):
			notes.Fail(s.given.line, diagnosis.Say("%s is not beyond %s, which comes before it in the timetable", "%s が、ダイヤで手前にある %s より先になっていません", s.id, run[i-1].id),
				diagnosis.Say("count every position from one end of the whole line, even where the kilometre posts start again", "キロポストが途中で振り直されていても、位置は路線全体の一端から通しで数えてください"))
			return false
		case gone(s) > world.MaxLineLength:
			notes.Fail(s.given.line, diagnosis.Say("%s is %.0f km from %s", "%[1]s が %[3]s から %.0[2]f km も離れています", s.id, gone(s).Metres()/1000, run[0].id),
				diagnosis.Say(`check the unit; head the column "km" or "m"`, `単位を確かめ、列の見出しを "km" か "m" にしてください`))
			return false
		}
	}
	return true
}

// distanceBetween returns that of two stations that have positions, or 0 to keep the estimate. The posts of a branch may count on from its
// junction's, or from 0 there, or from a second row for it. The reading that suits the running times is taken.
func (l *line) distanceBetween(from, to int, notes *draft.Notes) unit.Length {
	a, b, estimate := l.stations[from], l.stations[to], lengthOf(l.hops[from:to])
	direct := distance(a.given.at, b.given.at)
	misfit := func(length unit.Length) float64 { return math.Abs(math.Log(length.Metres() / estimate.Metres())) }
	// No estimate is out by a factor of more than e to this power.
	const worstMisfit = 1.4
	hasOneRowEach := a.givenAgain == nil && b.givenAgain == nil
	if !a.isJunction && !b.isJunction || a.home == l && b.home == l && hasOneRowEach && misfit(direct) <= worstMisfit {
		return direct
	}
	var readings []unit.Length
	for _, p := range a.positions() {
		for _, q := range b.positions() {
			readings = append(readings, distance(p, q))
		}
	}
	best := slices.MinFunc(readings, func(a, b unit.Length) int { return cmp.Compare(misfit(a), misfit(b)) })
	line := max(a.given.line, b.given.line)
	remedy := diagnosis.Say("to be sure of it, give the junction a second row, with its position as that line counts", "確実にするには、分岐駅の行をもう 1 つ加え、その線での位置を書いてください")
	if misfit(best) > worstMisfit {
		notes.Warn(line, diagnosis.Say("the positions of %s and %s do not suit the running times, and their distance is estimated", "%s と %s の位置は運転時分と合わないため、その間の距離は推定します", a.id, b.id), remedy)
		return 0
	}
	if hasOneRowEach && slices.ContainsFunc(readings, func(other unit.Length) bool { return other != best && other > 0 }) {
		notes.Warn(line, diagnosis.Say("%s and %s are taken to be %s apart, which suits the running times best", "%s と %s の間は、運転時分に最も合う %s としました", a.id, b.id, best), remedy)
	}
	return best
}

// positions lists those from which a neighbour's may be counted.
func (s *station) positions() []unit.Length {
	positions := []unit.Length{s.given.at}
	for _, row := range s.givenAgain {
		if row.hasAt {
			positions = append(positions, row.at)
		}
	}
	if s.isJunction && len(positions) == 1 {
		positions = append(positions, 0)
	}
	return positions
}

func distance(a, b unit.Length) unit.Length { return max(a-b, b-a) }
