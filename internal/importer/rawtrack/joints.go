package rawtrack

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// joint has no origin if it is a guess.
type joint = Mark

const (
	// throatLength is how near to points a detector, or a signal that protects them, must be to end their track circuit.
	throatLength = 200 * unit.Metre
	// toeDistance is how far before a toe a joint is put.
	toeDistance = 10 * unit.Metre
	// shortestCircuit is longer than the gap between a vehicle's bogies, so that no vehicle can stand astride one unseen.
	shortestCircuit = 20 * unit.Metre
)

// placeJoints makes a joint of each detector, and adds one wherever a train should free points and would not.
// The layout itself puts one at each main signal.
func (n *network) placeJoints() {
	for _, t := range n.tracks {
		for _, detector := range t.Detectors {
			at, fits := t.offEnds(detector.At)
			if !fits {
				n.Add(detector.Origin, diagnosis.Say("this detector is on a track too short to hold a joint, and is left out", "線路が短すぎて軌道回路の境界を置けないため、この検知器は除きました"),
					diagnosis.Say("check where it is", "検知器の位置を確認してください"))
				continue
			}
			t.joints = append(t.joints, joint{detector.Origin, at})
		}
		for _, at := range t.missingJoints() {
			t.joints = append(t.joints, joint{At: at})
		}
		slices.SortStableFunc(t.joints, func(a, b joint) int { return cmp.Compare(a.At, b.At) })
		t.joints = slices.CompactFunc(t.joints, func(a, b joint) bool { return a.At == b.At })
	}
}

func (t *track) missingJoints() (places []unit.Length) {
	// Every move over two sets of points that stand toe to toe passes both.
	isToe := func(p port) bool { return p.crosses() && !p.isLeg() }
	if isToe(t.meets[world.Down]) && isToe(t.meets[world.Up]) && t.Length <= throatLength {
		return nil
	}
	var distances [2]unit.Length
	for _, heading := range directions {
		if t.meets[heading].crosses() {
			distances[heading] = max(t.foul[heading], toeDistance)
			if t.meets[heading].isLeg() {
				distances[heading] = max(t.foul[heading], unit.Metre)
			}
		}
	}
	gap := t.Length - distances[world.Down] - distances[world.Up]
	for _, heading := range directions {
		s := step{t, heading}
		if at := s.toEnd(distances[heading]); gap >= 0 && s.ahead().crosses() && !s.hasJointNear(distances[heading]) && 0 < at && at < t.Length {
			places = append(places, at)
		}
	}
	if len(places) == 2 && gap < shortestCircuit {
		return []unit.Length{rounded((places[0] + places[1]) / 2)}
	}
	return places
}

// hasJointNear reports whether a detector or a signal already does the work of a joint at some distance from the end.
func (s step) hasJointNear(distance unit.Length) bool {
	within := func(at, reach unit.Length) bool { return s.foul[s.heading] <= s.toEnd(at) && s.toEnd(at) <= reach }
	return slices.ContainsFunc(s.joints, func(j joint) bool { return within(j.At, throatLength) }) ||
		slices.ContainsFunc(s.signals, func(signal *signal) bool {
			return signal.isMain() && (within(signal.At, distance+shortestCircuit) || signal.Direction == s.heading && within(signal.At, throatLength))
		})
}
