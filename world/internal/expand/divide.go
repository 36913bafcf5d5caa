package expand

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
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
		return nil, nil, branchError(on, "to",
			diagnosis.Say("it rejoins the station that it leaves", "分岐した駅と同じ駅に合流しています"),
			diagnosis.Say("name another station, or write a ring as a layout", "別の駅を指定するか、環状線なら配線として書いてください"))
	}
	meet := func(key string, id plan.StationID, side plan.Direction) *yardEnd {
		if id == none {
			return nil
		}
		y := x.yardOf[id]
		if own, _ := plan.Split(y.At); own == on {
			err = branchError(on, key,
				diagnosis.Say("%s stands on this very branch", "%s はこの支線自身の上にあります", y.ID),
				diagnosis.Say("name a station of another line", "別の線の駅を指定してください"))
		} else if !x.Covers([2]unit.Length{y.At, y.outerFrom}[side], [2]unit.Length{y.outerTo, y.At}[side]) {
			err = branchError(on, key,
				diagnosis.Say("the %s end of %s lies beyond the buffer stop of its line", "%[2]s の%[1]s方の端が、その線の車止めを越えています", diagnosis.Term(side), y.ID),
				diagnosis.Say("move the station in, or lengthen its line", "駅を内側に移すか、その線を長くしてください"))
		}
		return &y.ends[side]
	}
	first, last = meet("from", b.From, b.Side), meet("to", b.To, b.ToSide())
	return first, last, err
}

func branchError(on plan.AlignmentID, key string, cause, remedy diagnosis.Words) error {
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
		return diagnosis.Errorf("stations %s and %s are too close for their points and signals", "駅 %s と %s が近すぎて、転てつ器と信号機を置けません", names[0], names[1])
	default:
		return branchError(s.on, "length", diagnosis.Say("it leaves too little room beyond the points and signals of %s", "%s の転てつ器と信号機の先に、十分な長さが残りません", names[0]),
			diagnosis.Say("lengthen the branch or move its stations; distances on it count from the centre of its from",
				"支線を長くするか、その駅を移してください。支線上の距離は from の駅の中心から測ります"))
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

// shareTracks gives each direction the tracks that the plan does, or else half of them, and an odd one to both.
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
			serves := [2]bool{plan.Down: 2*i < y.Tracks, plan.Up: 2*i+1 >= y.Tracks}
			if allBoth {
				serves = bothWays
			} else if y.TracksFor != [2]uint32{} {
				serves = [2]bool{y.TracksFor[plan.Down]>>i&1 == 1, y.TracksFor[plan.Up]>>i&1 == 1}
			}
			y.serves = append(y.serves, serves)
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
