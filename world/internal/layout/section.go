package layout

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/survey"
)

// Section is a surveyed section, and its wiring. Its arrays are indexed by relay.End.
type Section struct {
	survey.Section
	ID plan.SectionID
	// Network is its direction circuit, or nil.
	Network *relay.Network

	// The rest is set only for a single section. Homes are the signals by which trains leave it, and
	// Throats the track circuits just beyond those. Both are None at an end of the track.
	Homes   [2]plan.SignalID
	Throats [2]plan.CircuitID
	// Starts are the routes that lead into it, and Tracks the circuits in which those of the home signals end.
	Starts [2][]interlocking.RouteID
	Tracks [2][]plan.CircuitID
	// Berths are those of the trains that come from each end.
	Berths [2]*Berth
}

// SectionEnd is one end of a single section.
type SectionEnd struct {
	*Section
	End relay.End
}

// TrackRelay is an input of a direction circuit that a track circuit works.
type TrackRelay struct {
	Section *Section
	Input   relay.Variable
	// UpWhenOccupied is set for an OT, an open track circuit (開電路). The others are up when the track is clear.
	UpWhenOccupied bool
	// Unless has the lies of a junction's points with which the circuit leads to another line. A train on it is then no concern of the section.
	Unless []interlocking.Hold
}

// IsBlind reports whether the section's direction circuit detects trains only as they pass its ends.
func (s *Section) IsBlind() bool { return s.Network != nil && !s.Wiring.Uses(relay.Track) }

// ComesFrom returns the end at which a train entered the section if it runs on one of its passages.
func (s *Section) ComesFrom(id PassageID) relay.End {
	if slices.Contains(s.Passages, id) {
		return 0
	}
	return 1
}

func (l *Layout) wireSections(found *survey.Survey) error {
	l.Sections = make([]Section, len(found.Sections))
	for i := range l.Sections {
		s := &l.Sections[i]
		*s = Section{Section: found.Sections[i], ID: plan.SectionID(i), Homes: [2]plan.SignalID{none, none}, Throats: [2]plan.CircuitID{none, none}}
		first, last := s.Passages[0], s.Passages[len(s.Passages)-1]
		if !s.Single {
			from, to := l.Passages[first].From, l.Passages[last].To()
			for _, piece := range l.piecesBetween(from+1, to-1) {
				l.Circuits[l.site.Pieces[piece].Circuit].Section = s
			}
			continue
		}
		for _, id := range s.Passages {
			l.Passages[id].Section, l.Passages[id.Reverse()].Section, l.Circuit(id).Section = s, s, s
		}
		for end, out := range [2]*Passage{&l.Passages[first.Reverse()], &l.Passages[last]} {
			if out.Next != none {
				s.Homes[end], s.Throats[end] = out.Exit, l.Passages[out.Next].Circuit
				l.Posts[out.Exit].Ends = SectionEnd{s, relay.End(end)}
			}
		}
		if err := l.buildDirectionCircuit(s); err != nil {
			return err
		}
	}
	return nil
}

func (l *Layout) buildDirectionCircuit(s *Section) (err error) {
	if s.Wiring == nil {
		return nil
	}
	if s.Blocks() > 1 && !s.Wiring.HasBlocks() || s.Blocks() > relay.MostBlocks && l.Plan.Network != nil {
		cause := diagnosis.Say("section %s has a signal between its stations, but %s has only one block",
			"区間 %s には駅間に信号機がありますが、%s は 1 閉そくだけです", s.Name, s.Wiring.Name)
		if s.Wiring.HasBlocks() {
			cause = diagnosis.Say("section %s has more than %d track circuits", "区間 %s の軌道回路が %d 個を超えています", s.Name, relay.MostBlocks)
		}
		return surveyError([]plan.NetworkError{{
			List: "track", Index: l.Passages[s.Passages[0]].track, Key: "id", Cause: cause, Remedy: diagnosis.Say("remove signals or joints from it, or use another system",
				"区間の信号機か軌道回路の境界を減らすか、別の閉そく方式にしてください"),
		}}, l.Plan.Network == nil)
	}
	s.Network, err = s.Wiring.Build(s.Blocks())
	if err != nil {
		return err
	}
	wire := func(id plan.CircuitID, input relay.Variable, upWhenOccupied bool, unless ...interlocking.Hold) {
		if input != relay.Absent {
			l.Circuits[id].Relays = append(l.Circuits[id].Relays, TrackRelay{s, input, upWhenOccupied, unless})
		}
	}
	for i, id := range s.Circuits {
		if input, end, short := s.ShortCircuit(i); short {
			wire(id, s.Network.Input(end, input, 0), input == relay.OT)
		} else {
			wire(id, s.Network.Input(0, relay.Track, i+1), false)
		}
		l.Circuits[id].Undetected = l.Circuits[id].Relays == nil
	}
	for end := range relay.End(2) {
		wire(s.Throats[end], s.Network.Input(end, relay.Points, 0), false, l.awayFrom(s.Homes[end])...)
	}
	return nil
}

// awayFrom lists the lies that turn trains away from a home signal's line, of the trailing points in the first track circuit beyond it.
func (l *Layout) awayFrom(home plan.SignalID) (lies []interlocking.Hold) {
	p := &l.Passages[l.Posts[home].Approach]
	throat := l.Passages[p.Next].Circuit
	// A ring may lie wholly within the circuit.
	for left := len(l.site.Circuits[throat].Pieces); left > 0 && len(p.Links) == 1 && l.Passages[p.Next].Circuit == throat; p, left = &l.Passages[p.Next], left-1 {
		for _, setting := range p.Links[0].Over {
			lies = append(lies, interlocking.Hold{Points: setting.Points, Lie: setting.Lie.Opposite()})
		}
	}
	return lies
}
