package scenarios

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// shortfall is a warning about a distance, and by how much that is too short.
type shortfall struct {
	missing       unit.Length
	cause, remedy diagnosis.Words
}

// shortfalls keeps the worst of each key, since one key can place many signals.
type shortfalls map[tomldoc.Value]shortfall

// note asks for the cause only if the distance is the worst so far, since most are long enough.
func (s shortfalls) note(v tomldoc.Value, has, needs unit.Length, cause func() diagnosis.Words, remedy diagnosis.Words) {
	if needs-has > s[v].missing {
		s[v] = shortfall{needs - has, cause(), remedy}
	}
}

// reviewSignals warns of blocks and sighting that leave a driver no room to stop.
func (r *reader) reviewSignals(uses []use) {
	found := shortfalls{}
	for _, u := range uses {
		for id, signal := range r.layout.Line.Signals {
			if signal.Kind.Main() && signal.Direction == u.direction && u.covers(signal.At, signal.At) && !r.protectionAt(signal.At).CabSignalled() {
				r.reviewSighting(found, u, world.SignalID(id))
				r.reviewApproach(found, u, world.SignalID(id))
			}
		}
	}
	for v, s := range found {
		v.Warn(s.cause, s.remedy)
	}
}

// signalKey returns where a signal's key is given: in its own table, or else in [line].
func (r *reader) signalKey(id world.SignalID, own, onLine string) tomldoc.Value {
	t := r.signals.tables[r.signals.exact[r.layout.Line.Signals[id].ID]]
	if t != r.lineTable && (t.Get(own).Present() || !r.lineTable.Get(onLine).Present()) {
		return t.Get(own)
	}
	return r.lineTable.Get(onLine)
}

// noticeOf returns how far before a main signal a driver can learn what it shows.
func (r *reader) noticeOf(id world.SignalID) unit.Length {
	signals := r.layout.Line.Signals
	notice := signals[id].Sighting
	for _, aid := range r.layout.Aids(id) {
		if sameAlignment(signals[aid].At, signals[id].At) {
			notice = max(notice, distance(signals[aid].At, signals[id].At)+signals[aid].Sighting)
		}
	}
	return notice
}

// reviewSighting requires that a signal which drops or goes dark unannounced can still be stopped at.
func (r *reader) reviewSighting(found shortfalls, u use, id world.SignalID) {
	signal, notice := &r.layout.Line.Signals[id], r.noticeOf(id)
	fall, speed := r.approach(u, signal.At, notice)
	if needs, possible := u.slowing(speed, 0, u.stock.EmergencyBrake, fall, 0); possible {
		found.note(r.signalKey(id, "sighting", "sighting"), notice, needs, func() diagnosis.Words {
			return diagnosis.Say("the sighting of %s, %s, is too short to stop in: stock %s needs %s from %s, with the emergency brake",
				"%[1]s の見通し距離 %[2]s では止まれません: 車両 %[3]s は %[5]s から非常ブレーキで %[4]s を要します", signal.ID, notice, u.stock.ID, needs, speed)
		}, diagnosis.Say("lengthen the sighting, add a repeater, or lower the speed", "見通し距離を延ばすか、中継信号機を加えるか、速度を下げてください"))
	}
}

// reviewApproach follows the aspects back from a signal at stop.
func (r *reader) reviewApproach(found shortfalls, u use, stop world.SignalID) {
	signals, passAt := r.layout.Line.Signals, &r.plan.Rules.Driver.PassAt
	remedy := diagnosis.Say("lengthen the blocks, use more aspects, or lower the speed", "閉そく区間を長くするか、現示を増やすか、速度を下げてください")
	first, aspect := stop, signaling.Stop
	for rear := r.rearAlong(first); rear != world.None; rear = r.rearAlong(first) {
		shows := signals[rear].Aspects.Show(true, aspect)
		if shows == signaling.Proceed {
			break
		}
		block := distance(signals[rear].At, signals[first].At)
		fall, speed := r.approach(u, signals[first].At, block)
		if needs, possible := u.slowing(min(speed, passAt[shows]), passAt[aspect], u.stock.ServiceBrake, fall, 0); possible {
			found.note(r.signalKey(rear, "at", "block_length"), block, needs, func() diagnosis.Words {
				return diagnosis.Say("the block of %s, %s, is too short for its aspects: stock %s needs %s to slow from %s to %s",
					"%[1]s の閉そく区間 (%[2]s) は現示に対して短すぎます: 車両 %[3]s は %[5]s から %[6]s への減速に %[4]s を要します", signals[rear].ID, block, u.stock.ID, needs, shows, aspect)
			}, remedy)
		}
		first, aspect = rear, shows
	}
	rear := r.rearAlong(first)
	if rear == world.None {
		return
	}
	room := distance(signals[first].At, signals[stop].At) + min(r.noticeOf(first), distance(signals[rear].At, signals[first].At))
	fall, speed := r.approach(u, signals[stop].At, room)
	if needs, possible := u.slowing(speed, 0, u.stock.ServiceBrake, fall, world.SlowestReaction); possible {
		found.note(r.signalKey(r.rearAlong(stop), "at", "block_length"), room, needs, func() diagnosis.Words {
			return diagnosis.Say("the block before %s is too short for its aspects: a driver has %s of warning, and stock %s needs %s to stop from %s",
				"%[1]s の外方の閉そく区間は現示に対して短すぎます: 運転士への予告は %[2]s 手前ですが、車両 %[3]s は %[5]s からの停止に %[4]s を要します", signals[stop].ID, room, u.stock.ID, needs, speed)
		}, remedy)
	}
}

// rearAlong returns the main signal before another, if that is along the same alignment and so a known distance back, or else None.
func (r *reader) rearAlong(id world.SignalID) world.SignalID {
	signals, rear := r.layout.Line.Signals, r.layout.Rear(id)
	if rear == world.None || !sameAlignment(signals[rear].At, signals[id].At) || signals[id].Direction.Odometer(signals[rear].At-signals[id].At) >= 0 {
		return world.None
	}
	return rear
}

func distance(a, b unit.Length) unit.Length { return max(a-b, b-a) }
