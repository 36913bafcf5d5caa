// Package survey turns the tracks, joints and signals of a network into a site: pieces
// of track and the links between them, track circuits, points and single sections.
package survey

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/track"
)

// surveyor holds what the stages of a survey hand on to each other.
type surveyor struct {
	network *plan.Network
	line    *plan.Line
	// shortJoints are those that direction circuits call for.
	shortJoints []plan.Spot

	site  interlocking.Site
	found Survey
	errs  []plan.NetworkError

	graph *track.Graph
	nodes []node
	// meets gives the node at the end of each track, by the heading that arrives there.
	meets [][2]int

	// marks gives, for each track, the offsets at which it is cut into pieces.
	marks []map[unit.Length]*mark
	// first gives the first piece of each track, and then the number of pieces.
	first []interlocking.PieceID
	// platforms lists those of each track, once any is looked for.
	platforms map[int][]plan.Platform
}

// Survey is a network as it was found.
type Survey struct {
	Site *interlocking.Site
	// Tracks gives the track of each piece, and Signals the place in the network's list of each of the site's signals.
	Tracks, Signals []int
	// Points matches the site's.
	Points   []plan.Points
	Sections []Section
}

// Make surveys a network. The line gives the names of stations, and the usual direction circuit.
func Make(network *plan.Network, line *plan.Line) (*Survey, []plan.NetworkError) {
	s := &surveyor{network: network, line: line}
	s.run()
	// The short circuits at the ends of a section can be placed only once that is found.
	if joints := s.missingJoints(); len(s.errs) == 0 && joints != nil {
		s = &surveyor{network: network, line: line, shortJoints: joints}
		s.run()
	}
	if len(s.errs) > 0 {
		return nil, s.errs
	}
	s.nameCircuits()
	if len(s.errs) > 0 {
		return nil, s.errs
	}
	s.found.Site = &s.site
	return &s.found, nil
}

// run stops after the first stage that finds errors, since the next would find more of their making.
func (s *surveyor) run() {
	for _, stage := range []func(){
		s.checkRanges, s.findNodes, s.readPoints, s.markSignals, s.markJoints, s.findZones,
		s.cutPieces, s.linkPieces, s.noteFouling, s.joinCircuits, s.findSections, s.checkProtection,
	} {
		if len(s.errs) == 0 {
			stage()
		}
	}
}

func (s *surveyor) fail(list string, index int, key string, cause, remedy diagnosis.Words) {
	s.errs = append(s.errs, plan.NetworkError{List: list, Index: index, Key: key, Cause: cause, Remedy: remedy})
}

// failAt reports an error in one end of a track.
func (s *surveyor) failAt(end track.End, cause, remedy diagnosis.Words) {
	s.fail("track", int(end.Track), [...]string{track.Forward: "to", track.Backward: "from"}[end.Heading], cause, remedy)
}

func (s *surveyor) checkRanges() {
	n := s.network
	// A line has limits of its own.
	if len(n.Tracks) > plan.MostNetworkTracks && n.Labels == nil {
		s.fail("track", plan.MostNetworkTracks, "id",
			diagnosis.Say("this makes more than %d tracks", "線路が %d 本を超えます", plan.MostNetworkTracks),
			diagnosis.Say("split the layout", "配線を分割してください"))
	}
	for i, t := range n.Tracks {
		if t.Length < 0 || t.Length == 0 && !t.Aligned || t.Length > 2*plan.MaxLineLength || t.Length > plan.MaxLineLength && !t.Aligned {
			s.fail("track", i, "length",
				diagnosis.Say("track %s has no length, or is longer than %s", "線路 %s は長さがないか、%s を超えています", t.ID, plan.MaxLineLength),
				diagnosis.Say("give it a length within that", "その範囲内の長さにしてください"))
		}
	}
	for i, p := range n.Points {
		if p.Clearance < 0 || p.Clearance > plan.MaxClearance {
			s.fail("points", i, "clearance",
				diagnosis.Say("the clearance of %s is not from 0 to %s", "%s の車両接触限界が 0 から %s の範囲にありません", p.ID, plan.MaxClearance),
				diagnosis.Say("give one within that", "その範囲内の値にしてください"))
		}
		if p.ThrowTime < 0 || p.ThrowTime > plan.MaxThrowTime || p.ReverseSpeed < 0 {
			s.fail("points", i, "throw_time",
				diagnosis.Say("points %s take longer than %s to move, or have no speed", "転てつ器 %s の転換時間が %s を超えているか、通過速度がありません", p.ID, plan.MaxThrowTime),
				diagnosis.Say("give less", "もっと短くしてください"))
		}
	}
	for i, spot := range n.Joints {
		s.checkSpot("joint", i, spot)
	}
	for i, signal := range n.Signals {
		s.checkSpot("signal", i, signal.Spot)
		if signal.Kind > signaling.Distant || signal.Direction > plan.Up {
			s.fail("signal", i, "kind",
				diagnosis.Say("%s is of no known kind, or faces neither down nor up", "%s の種類が不明か、向きが下りでも上りでもありません", signal.ID),
				diagnosis.Say("give it a kind and a direction", "種類と向きを指定してください"))
		}
	}
	for i, circuit := range n.Circuits {
		s.checkSpot("track_circuit", i, circuit.Spot)
	}
	for i, section := range n.Sections {
		s.checkSpot("section", i, plan.Spot{Track: section.Track})
	}
}

func (s *surveyor) checkSpot(list string, index int, spot plan.Spot) {
	if tracks := s.network.Tracks; spot.Track < 0 || spot.Track >= len(tracks) || spot.At < 0 || spot.At > tracks[spot.Track].Length {
		s.fail(list, index, "at",
			diagnosis.Say("it is on no track", "どの線路の上にもありません"),
			diagnosis.Say("move it onto one", "線路の上に移してください"))
	}
}

func (s *surveyor) length(id track.ID) unit.Length { return s.network.Tracks[id].Length }

// offset turns a distance into a step into a distance from the track's From end, and back.
func (s *surveyor) offset(step track.Step, distance unit.Length) unit.Length {
	if step.Heading == track.Backward {
		return s.length(step.Track) - distance
	}
	return distance
}

// nodeAhead returns the node at which a step ends.
func (s *surveyor) nodeAhead(step track.Step) *node {
	return &s.nodes[s.meets[step.Track][step.Heading]]
}

// leaving returns the step that sets out from an end of a track.
func leaving(end track.End) track.Step { return track.Step(end).Reverse() }
