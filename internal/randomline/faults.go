package randomline

import (
	"slices"

	"github.com/heisoku-sim/heisoku/sim"
)

// AddFaults adds faults of any kind that begin in the first 20 minutes. If
// mended is set, each also ends.
func (l *Line) AddFaults(most int, mended bool) {
	for range l.Int(1, most, "faults") {
		kind, from := Pick(l, "kind", sim.FaultKinds()...), l.Int(0, 1200, "from")
		var target string
		switch kind.Target() {
		case sim.TrainTarget:
			target = Pick(l, "train", l.Trains...)
		case sim.SectionTarget, sim.StationTarget:
			if len(l.SingleSections) == 0 {
				continue
			}
			section := Pick(l, "section", l.SingleSections...)
			if target = section[0]; kind.Target() == sim.SectionTarget {
				target += "-" + section[1]
			}
		case sim.PointsTarget:
			i := slices.IndexFunc(l.Stations, func(s Station) bool { return s.Tracks > 2 })
			if i < 0 {
				continue
			}
			target = l.Stations[i].ID + ".entry." + Pick(l, "end", "down", "up") + ".1"
		default:
			target = Pick(l, "signal", l.Signals...).ID
		}
		l.Printf("[[fault]]\nkind = %q\ntarget = %q\nfrom = %q\n", kind, target, Clock(from))
		switch kind {
		case sim.LampOut:
			l.Printf("lamp = %q\n", Pick(l, "lamp", "red", "yellow", "green"))
		case sim.StuckSignal:
			l.Printf("aspect = %q\n", Pick(l, "aspect", "G", "R", "Y", "YY", "YG"))
		case sim.WeakBrake:
			l.Printf("factor = %.1f\n", float64(l.Int(0, 9, "factor"))/10)
		case sim.RelayStuck:
			l.Printf("relay = %q\nstate = %q\n", Pick(l, "relay", "RR", "SR", "FREE", "LINE"), Pick(l, "state", "up", "down"))
		case sim.CTCDelay:
			l.Printf("delay = %d\n", l.Int(1, 30, "delay"))
		case sim.DriverMissesSignal:
			l.Printf("signal = %q\n", Pick(l, "missed", l.Signals...).ID)
		}
		if mended || l.OneIn(2, "mended") {
			l.Printf("until = %q\n", Clock(from+l.Int(1, 900, "lasts")))
		}
	}
}
