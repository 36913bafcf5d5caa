package survey

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// shortCircuit is the length of a CT or an OT, the short track circuits that detect a train at each end of a section.
const shortCircuit = 25 * unit.Metre

// ShortestSection is the least room between the home signals of two stations.
const ShortestSection = 4*shortCircuit + 20*unit.Metre

// Section is plain track between the signals of two stations, or from those of one to an end of the track.
// Its arrays are indexed by relay.End.
type Section struct {
	Name string
	// Stations has None where there is no station. Ends then has the name of the signal there, if there is one.
	Stations [2]plan.StationID
	Ends     [2]string
	// Passages and Circuits run from the first end to the second.
	Passages []interlocking.Passage
	Circuits []interlocking.CircuitID
	// Inner is set unless it leads to an end of the track.
	Single, Inner bool
	// Wiring is its direction circuit. It is nil unless the section is single, and trains need a route to enter it and to leave it.
	Wiring *relay.Circuit
}

// Blocks returns how many of its track circuits a direction circuit counts as blocks.
func (s *Section) Blocks() int {
	if s.Wiring.Uses(relay.CT) {
		return len(s.Circuits) - 4
	}
	return len(s.Circuits)
}

// ShortCircuit tells whether one of the section's circuits is a CT or an OT, and at which end.
func (s *Section) ShortCircuit(index int) (input relay.Input, end relay.End, found bool) {
	depth := min(index, len(s.Circuits)-1-index)
	if s.Wiring == nil || !s.Wiring.Uses(relay.CT) || depth >= 2 {
		return "", 0, false
	}
	if depth < index {
		end = 1
	}
	return []relay.Input{relay.CT, relay.OT}[depth], end, true
}

func (s *Section) circuitNames() map[interlocking.CircuitID]string {
	names := map[interlocking.CircuitID]string{}
	for i, id := range s.Circuits {
		if input, end, short := s.ShortCircuit(i); short {
			names[id] = fmt.Sprintf("%s.%s.%s", s.Name, input, s.Ends[end])
		} else if s.Wiring != nil && s.Blocks() == 1 {
			names[id] = s.Name + ".T"
		}
	}
	return names
}

// findSections takes those that the network lists. It adds plain two-way track that lies between two home signals,
// or that has block signals. Other two-way track is left to the table, as a platform is.
func (s *surveyor) findSections() {
	crossings, taken := s.crossings(), map[interlocking.PieceID]bool{}
	names := map[string]bool{}
	for i, listed := range s.network.Sections {
		first := s.first[listed.Track]
		passages, ends := s.plainAround(first.Passages()[plan.Down], crossings)
		// A track may begin at points, and so outside the home signal that ends its section.
		for id := first + 1; !ends && id < s.first[listed.Track+1]; id++ {
			if exit := s.site.Side(id.Passages()[plan.Up]).Exit; exit != plan.None && s.site.Signals[exit].Routed {
				first = id
				passages, ends = s.plainAround(first.Passages()[plan.Down], crossings)
			}
		}
		if single := s.network.Tracks[listed.Track].Permitted == [2]bool{true, true}; !single {
			passages = nil
			for id := s.first[listed.Track]; id < s.first[listed.Track+1]; id++ {
				passages = append(passages, id.Passages()[plan.Down])
			}
		} else if !ends || taken[first] {
			s.fail("section", i, "track", diagnosis.Say("track %s is in another section, or is not plain track between two signals that begin routes",
				"線路 %s は別の区間に含まれているか、進路の始点となる二つの信号機に挟まれた分岐のない線路ではありません", s.network.Tracks[listed.Track].ID),
				diagnosis.Say("name a track that has a home signal, or an end of the track, each way", "どちらの方向にも場内信号機か線路の終端がある線路を指定してください"))
			continue
		}
		s.addSection(listed, passages, taken, names)
	}
	isHome := func(p interlocking.Passage) bool {
		exit := s.site.Side(p).Exit
		return exit != plan.None && s.network.Signals[s.found.Signals[exit]].Kind == signaling.HomeSignal
	}
	for _, signal := range s.site.Signals {
		if taken[signal.Passage.Piece()] {
			continue
		}
		passages, ends := s.plainAround(signal.Passage.Piece().Passages()[plan.Down], crossings)
		if ends && (!signal.Routed || isHome(passages[0].Reverse()) && isHome(passages[len(passages)-1]) && !s.hasNumberedPlatform(passages)) {
			s.addSection(plan.TrackSection{}, passages, taken, names)
		}
		if !signal.Routed {
			for _, p := range passages {
				taken[p.Piece()] = true
			}
		}
	}
}

func (s *surveyor) hasNumberedPlatform(passages []interlocking.Passage) bool {
	return slices.ContainsFunc(passages, func(p interlocking.Passage) bool { return s.stationBeside(p) != plan.None })
}

func (s *surveyor) addSection(listed plan.TrackSection, passages []interlocking.Passage, taken map[interlocking.PieceID]bool, names map[string]bool) {
	first := s.site.Piece(passages[0])
	section := Section{Passages: passages, Single: first.Sides[0].Permitted && first.Sides[1].Permitted, Circuits: s.site.CircuitsOf(interlocking.Course{Passages: passages})}
	var exits [2]string
	inner := true
	for end, out := range [2]interlocking.Passage{passages[0].Reverse(), passages[len(passages)-1]} {
		section.Stations[end], exits[end] = s.stationBeyond(out), s.site.ExitName(out)
		section.Ends[end], inner = exits[end], inner && len(s.site.Side(out).Links) > 0
		if id := section.Stations[end]; id != plan.None {
			section.Ends[end] = s.line.Stations[id].ID
		}
	}
	if listed.ID == "" && (section.Ends[0] == section.Ends[1] || names[section.Ends[0]+"-"+section.Ends[1]] || names[section.Ends[1]+"-"+section.Ends[0]]) {
		section.Ends = exits
	}
	section.Name = cmp.Or(listed.ID, section.Ends[0]+"-"+section.Ends[1])
	names[section.Name] = true
	for _, p := range passages {
		taken[p.Piece()] = true
		if section.Single {
			s.site.Piece(p).Section = interlocking.SectionID(len(s.site.Sections))
		}
	}
	if section.Single {
		s.site.Sections = append(s.site.Sections, interlocking.Section{Name: section.Name})
	}
	if section.Inner = inner; section.Single && inner && s.isGuarded(passages[0]) && s.isGuarded(passages[len(passages)-1].Reverse()) {
		section.Wiring = cmp.Or(listed.Circuit, s.line.Circuit)
	}
	s.found.Sections = append(s.found.Sections, section)
}

// isGuarded reports whether every train that comes to a passage has had a route to it. Only then can a direction circuit hold trains back.
func (s *surveyor) isGuarded(first interlocking.Passage) bool {
	seen := map[interlocking.Passage]bool{}
	for queue := []interlocking.Passage{first}; len(queue) > 0; queue = queue[1:] {
		links := s.site.Side(queue[0].Reverse()).Links
		if len(links) == 0 {
			return false
		}
		for _, link := range links {
			switch before := s.site.Side(link.To.Reverse()); {
			case !before.Permitted || seen[link.To]:
			case before.Exit == plan.None:
				seen[link.To], queue = true, append(queue, link.To.Reverse())
			case !s.site.Signals[before.Exit].Routed:
				return false
			}
		}
	}
	return true
}

// stationBeside returns the station that has a numbered platform beside a passage, or None.
func (s *surveyor) stationBeside(p interlocking.Passage) plan.StationID {
	if s.platforms == nil {
		s.platforms = map[int][]plan.Platform{}
		for _, platform := range s.network.Platforms {
			s.platforms[platform.Track] = append(s.platforms[platform.Track], platform)
		}
	}
	piece, on := s.site.Piece(p), s.found.Tracks[p.Piece()]
	from := s.network.Position(plan.Spot{Track: on, At: piece.Offset})
	for _, platform := range s.platforms[on] {
		if platform.From < from+piece.Length && from < platform.To && platform.Number > 0 {
			return platform.Station
		}
	}
	return plan.None
}

// stationBeyond returns the nearest station that can be reached from the end of a passage without passing another signal, or None.
func (s *surveyor) stationBeyond(from interlocking.Passage) plan.StationID {
	seen := map[interlocking.Passage]bool{}
	for queue := []interlocking.Passage{from}; len(queue) > 0; queue = queue[1:] {
		for _, link := range s.site.Side(queue[0]).Links {
			if station := s.stationBeside(link.To); station != plan.None {
				return station
			}
			if !seen[link.To] && !s.site.Side(link.To).Ends() {
				seen[link.To], queue = true, append(queue, link.To)
			}
		}
	}
	return plan.None
}

// plainAround lists the plain two-way track before and beyond a passage, and reports whether both its ends are as a section's must be.
func (s *surveyor) plainAround(p interlocking.Passage, crossings map[interlocking.Passage]*node) (passages []interlocking.Passage, ends bool) {
	ahead, endsAhead := s.plainFrom(p, crossings)
	behind, endsBehind := s.plainFrom(p.Reverse(), crossings)
	for i := len(behind) - 1; i > 0; i-- {
		passages = append(passages, behind[i].Reverse())
	}
	passages = append(passages, ahead...)
	// A signal that begins routes into the track stands inside it, and so parts it.
	for i := 0; i < len(passages)-1; i++ {
		for _, inner := range []interlocking.Passage{passages[i], passages[i+1].Reverse()} {
			exit := s.site.Side(inner).Exit
			endsAhead = endsAhead && (exit == plan.None || !s.site.Signals[exit].Routed)
		}
	}
	return passages, endsAhead && endsBehind
}

// plainFrom follows plain two-way track. It reports whether that ends as a section must: at a home
// or starting signal that faces the same way, or at an end of the track.
func (s *surveyor) plainFrom(start interlocking.Passage, crossings map[interlocking.Passage]*node) (passages []interlocking.Passage, ends bool) {
	for p := start; s.site.Side(p).Permitted && s.site.Side(p.Reverse()).Permitted; {
		passages = append(passages, p)
		side := s.site.Side(p)
		if len(side.Links) == 0 || side.Exit != plan.None && s.site.Signals[side.Exit].Routed {
			return passages, true
		}
		p = side.Links[0].To
		if crossings[passages[len(passages)-1]] != nil || p == start {
			break
		}
	}
	return passages, false
}

// missingJoints lists where the sections that need short circuits at their ends have no joint for them.
func (s *surveyor) missingJoints() (joints []plan.Spot) {
	for i := range s.found.Sections {
		section := &s.found.Sections[i]
		if section.Wiring == nil || !section.Wiring.Uses(relay.CT) {
			continue
		}
		var length unit.Length
		for _, p := range section.Passages {
			length += s.site.Piece(p).Length
		}
		if length < ShortestSection {
			s.fail("track", s.found.Tracks[section.Passages[0].Piece()], "length",
				diagnosis.Say("section %s is shorter than the %s that %s needs", "区間 %[1]s は、%[3]s に必要な %[2]s より短くなっています", section.Name, ShortestSection, section.Wiring.Name),
				diagnosis.Say("lengthen it, or use another system", "区間を長くするか、別の閉そく方式にしてください"))
			continue
		}
		for _, distance := range []unit.Length{shortCircuit, 2 * shortCircuit, length - 2*shortCircuit, length - shortCircuit} {
			joints = append(joints, s.spotAlong(section.Passages, distance))
		}
	}
	return joints
}

func (s *surveyor) spotAlong(passages []interlocking.Passage, distance unit.Length) plan.Spot {
	for ; distance > s.site.Piece(passages[0]).Length; passages = passages[1:] {
		distance -= s.site.Piece(passages[0]).Length
	}
	piece := s.site.Piece(passages[0])
	if plan.Direction(passages[0].Heading()) == plan.Up {
		distance = piece.Length - distance
	}
	return plan.Spot{Track: s.found.Tracks[passages[0].Piece()], At: piece.Offset + distance}
}
