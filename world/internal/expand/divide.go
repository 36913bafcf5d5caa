package expand

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/survey"
)

// overhang is how far track is laid beyond a buffer stop, so that a signal or a head may stand right at that.
const overhang = unit.Metre

// yard is a station with tracks.
type yard struct {
	*plan.Station
	id plan.StationID
	// from and to bound its tracks. The throats lie outside them, up to the home signals at outerFrom and outerTo.
	from, to, outerFrom, outerTo unit.Length
	// ends is indexed by the direction that leaves.
	ends [2]yardEnd
	// serves tells, for each track, the directions that use it, and tracks gives its place in the network.
	serves [][2]bool
	tracks []int
}

// yardEnd is the points at one end of a station.
type yardEnd struct {
	*yard
	leaving plan.Direction
	// sections has that of the station's own line, and then those of any branches.
	sections []*section
}

// section is the line between two stations with tracks, or beyond the outermost.
type section struct {
	// name has nothing for a side with no station, as in "-A". trackName, which routes are named for, has "end" there.
	name, trackName string
	on              plan.AlignmentID
	from, to        unit.Length
	working         plan.Section
	// toward gives, for each direction, the station that it leads to, or nil.
	toward [2]*yardEnd
	// lines are the tracks of each direction, which may be one.
	lines [2]int
}

// label names the line of a section that the trains of a direction use.
func (s *section) label(direction plan.Direction) string {
	if s.working.SingleTrack {
		return "single"
	}
	return direction.String()
}

// outward returns the direction in which a section leads away from one end of a station.
func (s *section) outward(e *yardEnd) plan.Direction {
	if s.toward[plan.Up] == e {
		return plan.Down
	}
	return plan.Up
}

// reach returns the distance from the station's centre to the home signals at this end.
func (e *yardEnd) reach() unit.Length {
	return [2]unit.Length{e.outerTo - e.At, e.At - e.outerFrom}[e.leaving]
}

func (x *expansion) findYards() error {
	for i := range x.Line.Stations {
		id, station := plan.StationID(i), &x.Line.Stations[i]
		if station.Tracks == 0 {
			continue
		}
		up, upErr := plan.EndOf(x.Plan, id, plan.Up)
		down, downErr := plan.EndOf(x.Plan, id, plan.Down)
		if err := cmp.Or(upErr, downErr); err != nil {
			return err
		}
		y := &yard{Station: station, id: id, from: -up.Starting, to: down.Starting, outerFrom: -up.Home, outerTo: down.Home}
		y.ends = [2]yardEnd{{yard: y, leaving: plan.Down}, {yard: y, leaving: plan.Up}}
		x.yards, x.yardOf[id] = append(x.yards, y), y
	}
	slices.SortStableFunc(x.yards, func(a, b *yard) int { return cmp.Compare(a.from, b.from) })
	return nil
}

// divide cuts the main line, and then each branch, into sections.
func (x *expansion) divide() error {
	yards, names := x.yards, map[string]bool{}
	for i, alignment := range x.network.Alignments {
		on := plan.AlignmentID(i)
		s := &section{on: on, from: plan.Position(on, -overhang)}
		first, last, err := x.junctionsOf(on)
		if err != nil {
			return err
		}
		if first != nil {
			s.toward[plan.Up], s.from = first, plan.Position(on, first.reach())
		}
		for ; len(yards) > 0 && yards[0].At <= plan.Position(on, alignment.Length); yards = yards[1:] {
			s.toward[plan.Down], s.to = &yards[0].ends[plan.Up], yards[0].outerFrom
			if err := x.addSection(s, names); err != nil {
				return err
			}
			s = &section{on: on, from: yards[0].outerTo, toward: [2]*yardEnd{plan.Up: &yards[0].ends[plan.Down]}}
		}
		s.to = plan.Position(on, alignment.Length+overhang)
		if last != nil {
			s.toward[plan.Down], s.to = last, plan.Position(on, alignment.Length-last.reach())
		}
		if err := x.addSection(s, names); err != nil {
			return err
		}
	}
	return nil
}

// junctionsOf returns the ends of the stations that a branch leaves and rejoins. Either may be nil.
func (x *expansion) junctionsOf(on plan.AlignmentID) (first, last *yardEnd, err error) {
	if on == 0 {
		return nil, nil, nil
	}
	b := &x.Line.Branches[on-1]
	if b.From != none && b.From == b.To {
		return nil, nil, branchError(on, "to", "it rejoins the station that it leaves", "name another station, or write a ring as a layout")
	}
	meet := func(key string, id plan.StationID, side plan.Direction) *yardEnd {
		if id == none {
			return nil
		}
		y := x.yardOf[id]
		if own, _ := plan.Split(y.At); own == on {
			err = branchError(on, key, y.ID+" stands on this very branch", "name a station of another line")
		} else if !x.Covers([2]unit.Length{y.At, y.outerFrom}[side], [2]unit.Length{y.outerTo, y.At}[side]) {
			err = branchError(on, key, fmt.Sprintf("the %s end of %s lies beyond the buffer stop of its line", side, y.ID), "move the station in, or lengthen its line")
		}
		return &y.ends[side]
	}
	first, last = meet("from", b.From, b.Side), meet("to", b.To, b.Side.Reverse())
	return first, last, err
}

func branchError(on plan.AlignmentID, key, cause, remedy string) error {
	return &plan.NetworkError{List: "branch", Index: int(on) - 1, Key: key, Cause: cause, Remedy: remedy}
}

func (x *expansion) addSection(s *section, taken map[string]bool) error {
	var names [2]string
	for direction, end := range s.toward {
		if end == nil {
			continue
		}
		names[1-direction] = end.ID
		if on, _ := plan.Split(end.At); on == s.on {
			end.sections = slices.Insert(end.sections, 0, s)
		} else {
			end.sections = append(end.sections, s)
		}
	}
	// A station may reach right up to the buffer stop, or past it.
	switch {
	case s.toward[plan.Up] == nil:
		s.from = min(s.from, s.to-overhang)
	case s.toward[plan.Down] == nil && (s.on == 0 || s.toward[plan.Up].sections[0] == s):
		s.to = max(s.to, s.from+overhang)
	case s.to-s.from >= survey.ShortestSection:
	case s.on == 0:
		return fmt.Errorf("stations %s and %s are too close for their points and signals", names[0], names[1])
	default:
		return branchError(s.on, "length", fmt.Sprintf("it leaves too little room beyond the points and signals of %s", names[0]),
			"lengthen the branch or move its stations; distances on it count from the centre of its from")
	}
	s.working, s.name = x.Line.SectionAt(s.from+(s.to-s.from)/2), names[0]+"-"+names[1]
	s.trackName = cmp.Or(names[0], "end") + "-" + cmp.Or(names[1], "end")
	if taken[s.name] || taken[s.trackName] {
		on := "/" + x.network.Alignments[s.on].ID
		s.name, s.trackName = s.name+on, s.trackName+on
	}
	x.sections, taken[s.name], taken[s.trackName] = append(x.sections, s), true, true
	if names[0] != "" && names[1] != "" {
		taken[names[1]+"-"+names[0]] = true
	}
	return nil
}

// yardAt returns the station between whose home signals a position lies, or nil.
func (x *expansion) yardAt(position unit.Length) *yard {
	i, _ := slices.BinarySearchFunc(x.yards, position, func(y *yard, at unit.Length) int { return cmp.Compare(y.outerTo, at) })
	if i < len(x.yards) && x.yards[i].outerFrom <= position {
		return x.yards[i]
	}
	return nil
}

// shareTracks gives each direction half of a station's tracks, and an odd one to both.
// All serve both next to single track, at a junction, and where trains turn round.
func (x *expansion) shareTracks() error {
	turnsRound := map[*yard]bool{}
	for i := range x.Services {
		if s := &x.Services[i]; s.Forms != "" && !s.Parked() {
			turnsRound[x.yardOfPlace(s.Calls[len(s.Calls)-1].Place)] = true
		}
	}
	for _, y := range x.yards {
		allBoth := turnsRound[y]
		for _, end := range y.ends {
			allBoth = allBoth || len(end.sections) > 1 || end.sections[0].working.SingleTrack
		}
		for i := range y.Tracks {
			y.serves = append(y.serves, [2]bool{plan.Down: allBoth || 2*i < y.Tracks, plan.Up: allBoth || 2*i+1 >= y.Tracks})
		}
	}
	return nil
}

func (x *expansion) yardOfPlace(place plan.Place) *yard {
	if place.Station != none {
		return x.yardOf[place.Station]
	}
	return x.yardAt(place.At)
}
