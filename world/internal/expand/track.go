package expand

import (
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

var bothWays = [2]bool{true, true}

// only permits one direction.
func only(direction plan.Direction) (permitted [2]bool) {
	permitted[direction] = true
	return permitted
}

// tip is one end of a track, named by the direction that arrives there.
type tip struct {
	track     int
	direction plan.Direction
}

// throat is the track circuit of the points at one end of a station. Its ladders have no length.
type throat struct {
	name  string
	track int
	links int
}

// layTrack lays the sections and then the stations, which is the order of a line's track circuits.
func (x *expansion) layTrack() error {
	for _, s := range x.sections {
		x.laySection(s)
	}
	for _, y := range x.yards {
		x.layYard(y)
	}
	for id, station := range x.Line.Stations {
		platform := plan.Platform{Station: plan.StationID(id), Track: none}
		platform.From, platform.To = station.Platform()
		if station.Tracks == 0 {
			x.network.Platforms = append(x.network.Platforms, platform)
		}
		for i := range station.Tracks {
			platform.Number, platform.Track = i+1, x.yardOf[id].tracks[i]
			x.network.Platforms = append(x.network.Platforms, platform)
		}
	}
	return nil
}

func (x *expansion) lay(id, label string, from, to unit.Length, permitted [2]bool, protection [2]signaling.System) int {
	t := plan.Track{ID: id, From: "buffer", To: "buffer", Length: to - from, Permitted: permitted, Aligned: true, Start: from}
	if on, _ := plan.Split(from); on > 0 {
		t.SpeedLimit = x.Line.Branches[on-1].SpeedLimit
	}
	if protection != [2]signaling.System{x.Line.Protection, x.Line.Protection} {
		t.Protection = &protection
	}
	x.network.Tracks, x.network.Labels = append(x.network.Tracks, t), append(x.network.Labels, label)
	return len(x.network.Tracks) - 1
}

func (s *section) protection() [2]signaling.System {
	return [2]signaling.System{s.working.Protection, s.working.Protection}
}

func (x *expansion) laySection(s *section) {
	for direction := range plan.Direction(2) {
		id := s.trackName + "." + s.label(direction)
		switch {
		case !s.working.SingleTrack:
			s.lines[direction] = x.lay(id, s.label(direction), s.from, s.to, only(direction), s.protection())
		case direction == plan.Down:
			s.lines[direction] = x.lay(id, s.label(direction), s.from, s.to, bothWays, s.protection())
		default:
			s.lines[direction] = s.lines[plan.Down]
		}
	}
	listed := plan.TrackSection{ID: s.name, Track: s.lines[plan.Down]}
	if s.working.Circuit != x.Line.Circuit {
		listed.Circuit = s.working.Circuit
	}
	x.network.Sections = append(x.network.Sections, listed)
}

func (x *expansion) layYard(y *yard) {
	// The protection changes at the starting signals.
	inRear := [2]signaling.System{y.ends[plan.Up].sections[0].working.Protection, y.ends[plan.Down].sections[0].working.Protection}
	shared := 0
	for i, serves := range y.serves {
		name := fmt.Sprintf("%s.%d", y.ID, i+1)
		y.tracks = append(y.tracks, x.lay(name, name, y.from, y.to, serves, inRear))
		x.nameCircuit(y.tracks[i])
		if serves == bothWays {
			shared++
		}
	}
	// Routes to and from double track cross only at a junction, or where several tracks serve both directions.
	var entries, exits [2]*throat
	for _, leaving := range []plan.Direction{plan.Up, plan.Down} {
		end := &y.ends[leaving]
		if end.sections[0].working.SingleTrack || shared > 1 || len(end.sections) > 1 {
			entries[leaving] = x.layThroat(end, "entry", leaving.Reverse(), bothWays)
			exits[leaving] = entries[leaving]
		} else {
			entries[leaving] = x.layThroat(end, "entry", leaving.Reverse(), only(leaving.Reverse()))
			exits[leaving] = x.layThroat(end, "exit", leaving, only(leaving))
		}
	}
	for _, leaving := range []plan.Direction{plan.Up, plan.Down} {
		x.connectTracks(&y.ends[leaving], entries[leaving], exits[leaving])
		x.connectSections(&y.ends[leaving], entries[leaving], exits[leaving])
	}
}

func (x *expansion) nameCircuit(track int) {
	t := &x.network.Tracks[track]
	x.network.Circuits = append(x.network.Circuits, plan.CircuitName{ID: t.ID + "T", Spot: plan.Spot{Track: track, At: t.Length / 2}})
}

func (x *expansion) layThroat(e *yardEnd, job string, direction plan.Direction, permitted [2]bool) *throat {
	t := &throat{name: fmt.Sprintf("%s.%s.%s", e.ID, job, direction)}
	from, to := [2]unit.Length{e.to, e.outerFrom}[e.leaving], [2]unit.Length{e.outerTo, e.from}[e.leaving]
	t.track = x.lay(t.name, e.sections[0].label(direction), from, to, permitted, e.sections[0].protection())
	x.nameCircuit(t.track)
	return t
}

// link lays a track of no length at one end of a throat.
func (x *expansion) link(t *throat, at tip, permitted [2]bool) int {
	own := x.network.Tracks[t.track]
	if at.direction == plan.Down {
		own.Start += own.Length
	}
	t.links++
	own.ID, own.Length, own.Permitted = fmt.Sprintf("%s/%d", t.name, t.links), 0, permitted
	x.network.Tracks, x.network.Labels = append(x.network.Tracks, own), append(x.network.Labels, x.network.Labels[t.track])
	return len(x.network.Tracks) - 1
}

// meet gives an end of a track the name of what it meets.
func (x *expansion) meet(at tip, name string) {
	if t := &x.network.Tracks[at.track]; at.direction == plan.Down {
		t.To = name
	} else {
		t.From = name
	}
}

// join joins two tracks, under a name that is taken from the first.
func (x *expansion) join(a, b tip) {
	name := x.network.Tracks[a.track].ID + [2]string{".end", ".start"}[a.direction]
	x.meet(a, name)
	x.meet(b, name)
}

func (x *expansion) addJoint(at tip) {
	spot := plan.Spot{Track: at.track}
	if at.direction == plan.Down {
		spot.At = x.network.Tracks[at.track].Length
	}
	x.network.Joints = append(x.network.Joints, spot)
}

// addPoints lays some as a line has them: they move at once, need no room, and may be run through.
func (x *expansion) addPoints(name string, sprung bool, toe, normal, reverse tip) {
	x.meet(toe, name+".toe")
	x.meet(normal, name+".normal")
	x.meet(reverse, name+".reverse")
	x.network.Points = append(x.network.Points, plan.Points{ID: name, Sprung: sprung, Trailable: true})
}

// connectTracks gathers a station's tracks into the throats at one end, which may be one.
func (x *expansion) connectTracks(e *yardEnd, entry, exit *throat) {
	leaving, arriving := e.leaving, e.leaving.Reverse()
	stubs := map[*throat][]tip{}
	for i, track := range e.tracks {
		var ways []tip
		for _, t := range slices.Compact([]*throat{exit, entry}) {
			var permitted [2]bool
			permitted[leaving], permitted[arriving] = t == exit && e.serves[i][leaving], t == entry && e.serves[i][arriving]
			if permitted != [2]bool{} {
				stub := x.link(t, tip{t.track, arriving}, permitted)
				ways, stubs[t] = append(ways, tip{stub, arriving}), append(stubs[t], tip{stub, leaving})
			}
		}
		x.addJoint(tip{track, leaving})
		if len(ways) == 1 {
			x.join(tip{track, leaving}, ways[0])
		} else {
			x.addPoints(fmt.Sprintf("%s.%s", x.network.Tracks[track].ID, leaving), true, tip{track, leaving}, ways[leaving], ways[arriving])
		}
	}
	for _, t := range slices.Compact([]*throat{exit, entry}) {
		// With all its points normal, a ladder leads to the lowest track or, on the up line, the highest.
		if exit != entry && x.network.Tracks[t.track].Permitted[plan.Up] {
			slices.Reverse(stubs[t])
		}
		x.addLadder(t, t.name, stubs[t], tip{t.track, arriving})
	}
}

// addLadder gathers some ends into one end of a throat. The last leaves the ladder first, so that no leg crosses another.
func (x *expansion) addLadder(t *throat, name string, ends []tip, whole tip) {
	gathered := ends[0]
	if len(ends) == 1 {
		x.join(whole, gathered)
	}
	for i, end := range ends[1:] {
		toe := whole
		if i < len(ends)-2 {
			toe.track = x.link(t, whole, x.network.Tracks[t.track].Permitted)
		}
		x.addPoints(fmt.Sprintf("%s.%d", name, len(ends)-1-i), false, toe, gathered, end)
		gathered = tip{toe.track, toe.direction.Reverse()}
	}
}

// connectSections leads the throats at one end of a station out to its line, and to any branches.
func (x *expansion) connectSections(e *yardEnd, entry, exit *throat) {
	leaving, arriving := e.leaving, e.leaving.Reverse()
	whole := tip{exit.track, leaving}
	var ends []tip
	for _, s := range e.sections {
		outward := s.outward(e)
		lines := [2]tip{}
		lines[leaving], lines[arriving] = tip{s.lines[outward], outward.Reverse()}, tip{s.lines[outward.Reverse()], outward.Reverse()}
		for _, line := range slices.Compact(slices.Clone(lines[:])) {
			x.addJoint(line)
		}
		switch {
		case exit != entry:
			x.join(whole, lines[leaving])
			x.join(tip{entry.track, leaving}, lines[arriving])
			return
		case s.working.SingleTrack && len(e.sections) == 1:
			x.join(whole, lines[leaving])
			return
		}
		// A link keeps each home signal clear of the points.
		near := whole
		if len(e.sections) > 1 {
			near.track = x.link(exit, whole, bothWays)
			ends = append(ends, tip{near.track, arriving})
		}
		if s.working.SingleTrack {
			x.join(near, lines[leaving])
			continue
		}
		for direction := range plan.Direction(2) {
			link := x.link(exit, whole, only(direction))
			x.join(tip{link, leaving}, lines[direction])
			lines[direction] = tip{link, arriving}
		}
		x.addPoints(fmt.Sprintf("%s.%s", s.name, outward.Reverse()), true, near, lines[plan.Down], lines[plan.Up])
	}
	if ends != nil {
		x.addLadder(exit, fmt.Sprintf("%s.junction.%s", e.ID, leaving), ends, whole)
	}
}
