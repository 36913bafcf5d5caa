package expand

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// signalling places the signals of a line.
type signalling struct {
	*expansion
	// byName indexes the signals that the plan lists. One that has the name and the kind of a
	// signal that a station or a section would add takes its place, and is then taken.
	byName map[string]int
	taken  map[string]bool
	// starting has the aspects of the starting signals at each end of a station.
	starting map[*yardEnd]signaling.Sequence
	placed   []plan.Signal
	// routed has the track of each signal that begins routes.
	routed map[string]int
}

// addSignals adds the signals that stations and sections call for, and sorts them all: down before up, each as its trains meet them.
func (x *expansion) addSignals() error {
	g := &signalling{expansion: x, byName: map[string]int{}, taken: map[string]bool{}, starting: map[*yardEnd]signaling.Sequence{}, routed: map[string]int{}}
	for i, signal := range x.Line.Signals {
		g.byName[signal.ID] = i
	}
	for direction := range plan.Direction(2) {
		var trains []*driving.Handling
		for i, s := range x.sections {
			if i == 0 || s.on != x.sections[i-1].on {
				trains = x.trainsAlong(s.on, direction)
			}
			g.signalSection(s, direction, trains)
		}
	}
	for _, y := range x.yards {
		g.addStartingSignals(y)
	}
	for _, signal := range x.Line.Signals {
		if g.taken[signal.ID] {
			continue
		}
		if signal.Aspects == 0 {
			return &plan.SignalError{Signal: signal.ID,
				Cause:  diagnosis.Say("no station has a signal called %s", "%s という信号機のある駅はありません", signal.ID),
				Remedy: diagnosis.Say("name one of a track that serves its direction", "その方向の列車が使う番線の信号機を指定してください")}
		}
		g.placed = append(g.placed, signal)
	}
	slices.SortStableFunc(g.placed, plan.CompareSignals)
	return g.standOnTracks()
}

func (g *signalling) add(name string, kind signaling.SignalKind, reading unit.Length, direction plan.Direction, aspects signaling.Sequence) {
	signal := plan.Signal{ID: name, Kind: kind, At: direction.Odometer(reading), Direction: direction, Aspects: aspects, Sighting: g.Line.Sighting}
	if i, found := g.byName[name]; found && g.Line.Signals[i].Kind == kind && g.Line.Signals[i].Direction == direction && (!kind.Absolute() || g.Line.Signals[i].At == signal.At) {
		g.taken[name], signal = true, g.Line.Signals[i]
		signal.Aspects = cmp.Or(signal.Aspects, aspects)
	}
	g.placed = append(g.placed, signal)
}

// signalSection adds, for one direction, a section's block signals, and the distant and home signals at its far end.
func (g *signalling) signalSection(s *section, direction plan.Direction, trains []*driving.Handling) {
	enter, leave := direction.Span(s.from, s.to)
	ahead, joints := s.toward[direction], g.evenJoints(s)
	if direction == plan.Up {
		slices.Reverse(joints)
	}
	blockName := func(i int) string { return fmt.Sprintf("%s.%s.%d", s.name, direction, i+1) }
	evenly := map[string]bool{}
	for i := range joints {
		evenly[blockName(i)] = true
	}
	// An outer home signal (第一場内信号機) leaves the rest of the section as it would be.
	firstHome, hasBlocks, hasDistant := leave, false, false
	for _, signal := range g.Line.Signals {
		at := direction.Odometer(signal.At)
		switch {
		case signal.Direction != direction || at <= enter || at >= leave:
			// It does not stand in this section, facing this way.
		case signal.Kind == signaling.HomeSignal && ahead != nil:
			firstHome = min(firstHome, at)
		case signal.Kind == signaling.Distant:
			hasDistant = true
		case signal.Kind.Main() && !evenly[signal.ID]:
			hasBlocks = true
		}
	}
	if hasBlocks {
		joints = nil
	}
	for i, joint := range joints {
		if at := direction.Odometer(joint); at < firstHome {
			g.add(blockName(i), signaling.BlockSignal, at, direction, g.Line.Aspects)
			hasBlocks = true
		}
	}
	warning := g.Line.Aspects.With(signaling.Caution)
	starting := warning
	if ahead != nil {
		// The path along an alignment reads 0 where that begins.
		origin := direction.Odometer(plan.Position(s.on, 0))
		distant := origin + (firstHome-origin-max(driving.Farthest(trains, firstHome-origin, (*driving.Handling).Lookahead), 400*unit.Metre))/unit.Metre*unit.Metre
		if !hasBlocks && distant > enter && g.Covers(direction.Odometer(distant-1), direction.Odometer(distant-1)) {
			starting = signaling.TwoAspect
			if !hasDistant {
				g.add(g.approachName(s, direction, "distant"), signaling.Distant, distant, direction, signaling.FourAspect)
			}
		}
		home := g.approachName(s, direction, "home")
		g.add(home, signaling.HomeSignal, leave, direction, warning)
		g.routed[home] = s.lines[direction]
	}
	if behind := s.toward[direction.Reverse()]; behind != nil {
		g.starting[behind] |= starting
	}
}

// approachName names a station's home or distant signal for its direction or, at a junction, for the branch on which it stands.
func (g *signalling) approachName(s *section, direction plan.Direction, job string) string {
	station := s.toward[direction]
	if station.sections[0] != s {
		return station.ID + "." + job + "." + g.network.Alignments[s.on].ID
	}
	return plan.SignalName(station.Station, job, direction)
}

func (g *signalling) addStartingSignals(y *yard) {
	for direction := range plan.Direction(2) {
		_, leave := direction.Span(y.from, y.to)
		for i, track := range y.tracks {
			if name := fmt.Sprintf("%s.%d", plan.SignalName(y.Station, "start", direction), i+1); y.serves[i][direction] {
				g.add(name, signaling.StartingSignal, leave, direction, g.starting[&y.ends[direction]])
				g.routed[name] = track
			}
		}
	}
}

// evenJoints cuts a section into its number of blocks, clear of platforms where there is room.
func (g *signalling) evenJoints(s *section) (joints []unit.Length) {
	for i := 1; i < s.working.Blocks; i++ {
		length := (s.to - s.from) / unit.Length(s.working.Blocks)
		at := (s.from + length*unit.Length(i)) / unit.Metre * unit.Metre
		for j := range g.Line.Stations {
			from, to := g.Line.Stations[j].Platform()
			from, to = from-signaling.StopShort, to+signaling.StopShort
			nearer := min(at-from, to-at)
			if nearer <= 0 || nearer >= length/2 {
				continue
			}
			if nearer == at-from {
				at = from
			} else {
				at = to
			}
		}
		if len(joints) == 0 || at > joints[len(joints)-1] {
			joints = append(joints, at)
		}
	}
	return joints
}

// standOnTracks puts each signal into the network, on the track of its station or its section.
func (g *signalling) standOnTracks() error {
	names := map[string]bool{}
	for i, signal := range g.placed {
		if names[signal.ID] {
			return diagnosis.Errorf("two signals are called %s", "%s という名前の信号機が二つあります", signal.ID)
		}
		names[signal.ID] = true
		track, routed := g.routed[signal.ID]
		if !routed {
			n, _ := slices.BinarySearchFunc(g.sections, signal.At, func(s *section, at unit.Length) int { return cmp.Compare(s.to, at) })
			if n == len(g.sections) || signal.At <= g.sections[n].from || signal.At == g.sections[n].to {
				return &plan.SignalError{Signal: signal.ID,
					Cause:  diagnosis.Say("signal %s stands inside a station", "信号機 %s が駅の構内にあります", signal.ID),
					Remedy: diagnosis.Say("move it beyond the home signals", "場内信号機より外側に移してください")}
			}
			track = g.sections[n].lines[signal.Direction]
		}
		if before := g.placed[max(i-1, 0)]; i > 0 && !routed && before.Kind.Main() && signal.Kind.Main() && plan.CompareSignals(before, signal) == 0 {
			moved, other := signal.ID, before.ID
			if _, isListed := g.byName[moved]; !isListed {
				moved, other = other, moved
			}
			return &plan.SignalError{Signal: moved,
				Cause:  diagnosis.Say("signal %s already stands at %s", "%[2]s には信号機 %[1]s がすでにあります", other, g.Describe(signal.At)),
				Remedy: diagnosis.Say("move one of them", "どちらかを移してください")}
		}
		g.network.Signals = append(g.network.Signals, plan.TrackSignal{
			ID: signal.ID, Kind: signal.Kind, Spot: plan.Spot{Track: track, At: signal.At - g.network.Tracks[track].Start}, Direction: signal.Direction,
			Sighting: signal.Sighting, Aspects: signal.Aspects, Automatic: signal.Kind.Absolute() && !routed,
		})
	}
	return nil
}
