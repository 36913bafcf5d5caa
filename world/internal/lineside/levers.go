package lineside

import (
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/report"
)

// Work moves a lever or a button of a section's direction circuit.
func (ls *Lineside) Work(s *layout.Section, end relay.End, control relay.Input, up bool) report.Refusal {
	if s.Network == nil || s.Network.Input(end, control, 0) == relay.Absent {
		return report.Refusal{Reason: report.NoSuchControl, By: report.Section(s.ID)}
	}
	ls.feed(s, s.Network.Input(end, control, 0), up)
	return report.Refusal{}
}

// SetLever moves a station's direction lever to send or to receive. The lever
// always moves. The refusal says why the direction has not followed it.
func (ls *Lineside) SetLever(s *layout.Section, end relay.End, send bool) report.Refusal {
	refusal := ls.Work(s, end, relay.Lever, send)
	if refusal.Reason != report.NotRefused || ls.Sends(s, end) == send {
		return refusal
	}
	for holder := range relay.End(2) {
		if r, locked := ls.StartingRoute(s, holder); locked {
			return report.Refusal{Reason: report.LeverLockedByRoute, By: report.Signal(r.Signal)}
		}
	}
	reason := report.LineDead
	if ls.output(s, 0, relay.Locked) || ls.output(s, 1, relay.Locked) {
		reason = report.LeverLockedBySection
	} else if ls.Relays(s.ID).Up(s.Network.Input(end.Far(), relay.Lever, 0)) {
		reason = report.LeversDisagree
	}
	return report.Refusal{Reason: reason, By: report.Section(s.ID)}
}

// PressRelease presses and lets go of a station's set-back release button.
func (ls *Lineside) PressRelease(s *layout.Section, end relay.End) report.Refusal {
	refusal := ls.Work(s, end, relay.Release, true)
	if refusal.Reason != report.NotRefused {
		return refusal
	}
	ls.Work(s, end, relay.Release, false)
	if ls.output(s, end, relay.Locked) {
		return report.Refusal{Reason: report.NotProvedBack, By: report.Section(s.ID)}
	}
	return report.Refusal{}
}
