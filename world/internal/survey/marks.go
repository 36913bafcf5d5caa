package survey

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/track"
)

// mark is a place at which a track is cut into pieces.
type mark struct {
	joint bool
	// signals holds, for each heading, the main signal that stands there, or None.
	signals [2]interlocking.SignalID
}

func (s *surveyor) markAt(id track.ID, offset unit.Length) *mark {
	if s.marks[id][offset] == nil {
		s.marks[id][offset] = &mark{signals: [2]interlocking.SignalID{plan.None, plan.None}}
	}
	return s.marks[id][offset]
}

// markSignals puts each signal, and a joint, at the end of the track that leads up to it.
func (s *surveyor) markSignals() {
	s.marks = make([]map[unit.Length]*mark, len(s.network.Tracks))
	for i, t := range s.network.Tracks {
		s.marks[i] = map[unit.Length]*mark{}
		s.markAt(track.ID(i), 0)
		s.markAt(track.ID(i), t.Length)
	}
	for i, signal := range s.network.Signals {
		// A repeater or a distant signal stops no train, and so has no part in the interlocking.
		if !signal.Kind.Main() {
			continue
		}
		s.site.Signals = append(s.site.Signals, interlocking.Signal{Name: signal.ID, Routed: signal.Kind.Absolute() && !signal.Automatic, Sighting: signal.Sighting})
		s.found.Signals = append(s.found.Signals, i)
		if !s.clearOfPoints("signal", i, signal.Spot) {
			continue
		}
		step := track.Step{Track: track.ID(signal.Spot.Track), Heading: track.Heading(signal.Direction)}
		offset := signal.Spot.At
		if s.offset(step, offset) == 0 {
			before := s.graph.Next(step.Reverse())
			if len(before) == 0 {
				s.fail("signal", i, "at",
					diagnosis.Say("%s has no track in rear of it", "%s の外方に線路がありません", signal.ID),
					diagnosis.Say("move it further in, or change its direction", "線路の内側へ移すか、向きを変えてください"))
				continue
			}
			step = before[0].Reverse()
			offset = s.offset(step, s.length(step.Track))
		}
		m := s.markAt(step.Track, offset)
		switch other := m.signals[step.Heading]; {
		case !s.network.Tracks[step.Track].Permitted[step.Heading]:
			s.fail("signal", i, "direction", diagnosis.Say("%s faces %s, and no train is sent that way on track %s",
				"%s は%s向きですが、線路 %s ではその向きに列車を運転しません", signal.ID, diagnosis.Term(signal.Direction), s.network.Tracks[step.Track].ID),
				diagnosis.Say("change the direction of the signal, or of the track", "信号機か線路の向きを変えてください"))
		case other != plan.None:
			s.fail("signal", i, "at",
				diagnosis.Say("signal %s already stands there, facing the same way", "そこには同じ向きの信号機 %s がすでにあります", s.site.Signals[other].Name),
				diagnosis.Say("move one of them, or change its direction", "どちらかを移すか、向きを変えてください"))
		}
		m.joint, m.signals[step.Heading] = true, interlocking.SignalID(len(s.site.Signals)-1)
	}
}

// clearOfPoints refuses a joint or a signal right on points or a diamond, which must lie inside one track circuit.
func (s *surveyor) clearOfPoints(list string, index int, spot plan.Spot) bool {
	if t := &s.network.Tracks[spot.Track]; t.Length == 0 {
		s.fail(list, index, "at",
			diagnosis.Say("track %s has no length", "線路 %s には長さがありません", t.ID),
			diagnosis.Say("move it to the end of the track beside that", "隣の線路の端に移してください"))
		return false
	}
	for _, heading := range []track.Heading{track.Forward, track.Backward} {
		step := track.Step{Track: track.ID(spot.Track), Heading: heading}
		if n := s.nodeAhead(step); n.crosses() && s.offset(step, spot.At) == s.length(step.Track) && !s.isSprungToe(n, step) {
			s.fail(list, index, "at",
				diagnosis.Say("it stands right on %s", "%s の真上にあります", n.title()),
				diagnosis.Say("move it along the track, best beyond their clearance of %s", "線路に沿って、できれば車両接触限界 (%s) の外へ移してください", n.clearance.String()))
			return false
		}
	}
	return true
}

// isSprungToe reports whether a step arrives at the toe of sprung points, which need no track circuit to lock them.
func (s *surveyor) isSprungToe(n *node, step track.Step) bool {
	return n.Kind == track.Points && s.site.Points[n.points].Sprung && n.Ends[0] == track.End(step)
}

// stationThroat is how near to points a signal, or more points, must be to share their track circuit.
// Home signals commonly stand 100 to 200 m out. Any length is safe, and a longer one only frees points later.
const stationThroat = 200 * unit.Metre

// markJoints places the network's own joints or, if it has none, one at the clearance of each leg,
// toe and arm. So a train frees points as soon as it is clear of them.
func (s *surveyor) markJoints() {
	for i, spot := range s.network.Joints {
		if s.clearOfPoints("joint", i, spot) {
			s.markAt(track.ID(spot.Track), spot.At).joint = true
		}
	}
	for _, spot := range s.shortJoints {
		s.markAt(track.ID(spot.Track), spot.At).joint = true
	}
	if len(s.network.Joints) > 0 {
		return
	}
	for i := range s.nodes {
		n := &s.nodes[i]
		for port := 0; n.crosses() && port < len(n.Ends); port++ {
			s.jointAtClearance(n, leaving(n.Ends[port]), n.Kind == track.Points && port == 0)
		}
	}
}

// jointAtClearance looks along the plain track that leads away from a node. It places no joint if that at
// a signal guarding the node will do, or if more points follow a toe so closely that every move passes both.
func (s *surveyor) jointAtClearance(n *node, step track.Step, isToe bool) {
	// A joint cannot stand on the points themselves.
	clearance := max(n.clearance, unit.Metre)
	var joint *plan.Spot
	for run := unit.Length(0); run <= max(stationThroat, clearance); step = s.graph.Next(step)[0] {
		length, ahead := s.length(step.Track), s.nodeAhead(step)
		if rest := clearance - run; rest > 0 && (rest < length || rest == length && ahead.Kind == track.Join) {
			joint = &plan.Spot{Track: int(step.Track), At: s.offset(step, rest)}
		}
		if distance, guards, found := s.nearestSignal(step); found && run+distance <= stationThroat && (isToe || run+distance >= clearance) {
			if guards {
				return
			}
			// A train may wait at a signal that faces away, and should free the points as it does.
			isToe = false
			if joint != nil {
				break
			}
		}
		run += length
		if ahead.Kind != track.Join {
			if isToe && ahead.crosses() && run <= stationThroat {
				return
			}
			break
		}
	}
	if joint != nil {
		s.markAt(track.ID(joint.Track), joint.At).joint = true
	}
}

// nearestSignal returns how far into a step the first main signal stands, and whether one there faces the other way.
func (s *surveyor) nearestSignal(step track.Step) (distance unit.Length, opposes, found bool) {
	for offset, m := range s.marks[step.Track] {
		if at := s.offset(step, offset); m.signals != [2]interlocking.SignalID{plan.None, plan.None} && (!found || at < distance) {
			distance, opposes, found = at, m.signals[1-step.Heading] != plan.None, true
		}
	}
	return distance, opposes, found
}
