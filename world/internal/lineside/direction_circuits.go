package lineside

import (
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// SectionFailure is all that is wrong with a direction circuit.
type SectionFailure struct {
	Cut []relay.Input
	// Stuck holds each relay that cannot move, and whether it is up.
	Stuck map[relay.Variable]bool
}

// Relays returns the live direction circuit of a section, or nil. Do not change it.
func (ls *Lineside) Relays(id plan.SectionID) *relay.State { return ls.sections[id].relays }

// Sends reports whether a section's direction is set away from one of its ends.
func (ls *Lineside) Sends(s *layout.Section, end relay.End) bool {
	return ls.output(s, end, relay.Sends)
}

func (ls *Lineside) output(s *layout.Section, end relay.End, output relay.Output) bool {
	return ls.sections[s.ID].relays.Up(s.Network.Output(end, output, 0))
}

// CircuitAllows reports whether the direction circuit, if there is one, would let a signal clear.
func (ls *Lineside) CircuitAllows(lead *layout.Lead) bool {
	return !lead.HasDirectionCircuit() || ls.interlocking.Permits(lead.Conditions, ls.sections[lead.ID].relays)
}

func allUp(relays *relay.State, variables []relay.Variable) bool {
	for _, v := range variables {
		if !relays.Up(v) {
			return false
		}
	}
	return true
}

// feed changes one input of a direction circuit.
func (ls *Lineside) feed(s *layout.Section, input relay.Variable, up bool) {
	changed := ls.sections[s.ID].relays.Set(input, up, ls.journal.Now)
	if changed {
		ls.relaysMoved(s)
	}
}

// feedAt is feed for an input of the station at one end of a section, which may have no direction circuit.
func (ls *Lineside) feedAt(at layout.SectionEnd, input relay.Input, up bool) {
	if at.Section != nil && at.Network != nil {
		ls.feed(at.Section, at.Network.Input(at.End, input, 0), up)
	}
}

// relaysMoved tells the signals and the trains, and reports a direction that has just been set.
func (ls *Lineside) relaysMoved(s *layout.Section) {
	ls.SectionChanged(s)
	ls.noteTimers(s.ID)
	state := &ls.sections[s.ID]
	for end := range relay.End(2) {
		sends := ls.Sends(s, end)
		if sends && !state.sends[end] {
			ls.journal.Record(report.Event{Kind: report.DirectionSet, Train: none, Landmark: report.Section(s.ID), End: end})
		}
		state.sends[end] = sends
	}
}

// SectionChanged tells the signals of a single section, and the trains that it concerns.
func (ls *Lineside) SectionChanged(s *layout.Section) {
	ls.Review(s)
	for _, b := range s.Berths {
		if b != nil {
			ls.traffic.PanelChanged(b.Concerns)
		}
	}
}

// setListed adds a section to a sorted list, or takes it out.
func setListed(list []plan.SectionID, id plan.SectionID, listed bool) []plan.SectionID {
	switch i, found := slices.BinarySearch(list, id); {
	case listed && !found:
		return slices.Insert(list, i, id)
	case found && !listed:
		return slices.Delete(list, i, i+1)
	}
	return list
}

// FailSection sets all that is wrong with a direction circuit. The zero value mends it.
func (ls *Lineside) FailSection(s *layout.Section, failure SectionFailure) {
	ls.repairs++
	relays := ls.sections[s.ID].relays
	relays.Stick(failure.Stuck, ls.journal.Now)
	for _, wire := range relay.Wires() {
		relays.Set(s.Network.Input(0, wire, 0), !slices.Contains(failure.Cut, wire), ls.journal.Now)
	}
	ls.relaysMoved(s)
}

// OutOfUse reports whether staff hold the starting signals of a section at stop.
func (ls *Lineside) OutOfUse(s *layout.Section) bool { return slices.Contains(ls.disused, s.ID) }

// Disused lists the sections that are out of use, in order. One is so when a train has been where its circuit could not
// follow it, until staff find it empty and reset the relays. Do not change or keep the list.
func (ls *Lineside) Disused() []plan.SectionID { return ls.disused }

// AnyOutOfUse reports whether there is such a section.
func (ls *Lineside) AnyOutOfUse() bool { return len(ls.disused) > 0 }

// TakeOutOfUse holds the starting signals of a section at stop until its relays are reset.
func (ls *Lineside) TakeOutOfUse(s *layout.Section) {
	ls.disused = setListed(ls.disused, s.ID, true)
	ls.SectionChanged(s)
}

// Restore resets the relays of a section, and puts its block back into use.
func (ls *Lineside) Restore(s *layout.Section) {
	ls.disused = setListed(ls.disused, s.ID, false)
	ls.sections[s.ID].relays.Reset(ls.journal.Now)
	ls.journal.Record(report.Event{Kind: report.BlockRestored, Train: none, Landmark: report.Section(s.ID)})
	ls.relaysMoved(s)
}

// DroppedBy lists, in order, the clear signals that their direction circuits would put
// to stop if a train were put down, head first, on some passages.
func (ls *Lineside) DroppedBy(under []layout.PassageID) (signals []plan.SignalID) {
	trials := map[*layout.Section]*relay.State{}
	for _, id := range slices.Backward(under) {
		for _, r := range ls.layout.Circuit(id).Relays {
			if trials[r.Section] == nil {
				trials[r.Section] = ls.sections[r.Section.ID].relays.Clone()
			}
			trials[r.Section].Set(r.Input, r.UpWhenOccupied, ls.journal.Now)
		}
	}
	for section, trial := range trials {
		for _, circuit := range section.Circuits {
			for _, id := range ls.layout.Circuits[circuit].Guards {
				if s := &ls.signals[id]; s.Clear && s.Lead != nil && s.Lead.Section == section && !allUp(trial, s.Lead.Conditions) {
					signals = append(signals, id)
				}
			}
		}
	}
	slices.Sort(signals)
	return slices.Compact(signals)
}
