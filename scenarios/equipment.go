package scenarios

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// readEquipment reads the beacons and speed codes that a scenario places itself.
func (r *reader) readEquipment(top *tomldoc.Table) {
	for _, t := range top.Get("beacon").Tables() {
		r.readBeacon(t)
	}
	for _, t := range top.Get("speed_code").Tables() {
		r.readSpeedCode(t)
	}
}

func (r *reader) readCodeLevels(v tomldoc.Value) {
	for _, item := range v.List(diagnosis.Verbatim("[25, 45, 65, 90]")) {
		levels := r.line.SpeedCodes
		if speed, ok := readSpeed(item, unit.KMH); ok && len(levels) > 0 && speed <= levels[len(levels)-1] {
			item.Fail(diagnosis.Say("%s does not rise above the code before it", "%s が直前の速度信号より高くありません", speed),
				diagnosis.Say("list the codes from the lowest", "速度信号は低い順に並べてください"))
		} else if ok {
			r.line.SpeedCodes = append(r.line.SpeedCodes, speed)
		}
	}
	if r.line.SpeedCodes == nil {
		r.line.SpeedCodes = signaling.StandardCodes()
	}
}

// readServed reads the main signal that some equipment serves, and that
// equipment's place in rear of it.
func (r *reader) readServed(name, position tomldoc.Value) (world.Signal, unit.Length) {
	at, placed := r.readPosition(position)
	id := r.findSignal(name)
	if id == "" || r.signals.exact[id] >= len(r.allSignals) {
		return world.Signal{}, at
	}
	signal := r.allSignals[r.signals.exact[id]]
	if !signal.Kind.Main() {
		name.Fail(diagnosis.Say("%s is a %s signal, which stops no train", "%s は%s信号機で、列車を止めません", signal.ID, diagnosis.Term(signal.Kind)),
			diagnosis.Say("name the main signal ahead of it", "その前方の主信号機を指定してください"))
	} else if placed && sameAlignment(at, signal.At) && signal.Direction.Odometer(at-signal.At) > 0 {
		position.Fail(diagnosis.Say("%s is beyond %s, which stands at %s facing %s",
			"%[1]s は、%[3]s にある%[4]s向きの %[2]s の内方です", r.describe(at), signal.ID, r.describe(signal.At), diagnosis.Term(signal.Direction)),
			diagnosis.Say("move it in rear of the signal", "信号機の外方に移してください"))
	}
	return signal, at
}

// protectionAt returns that of the down trains at a position, on the first track that lies there.
func (r *reader) protectionAt(position unit.Length) signaling.System {
	for i, on := range r.rulers {
		if on.track != world.None && on.start <= position && position <= on.start+on.length {
			if own := r.plan.Network.Tracks[r.rulers[i].track].Protection; own != nil {
				return own[world.Down]
			}
			break
		}
	}
	return r.line.SectionAt(position).Protection
}

func (r *reader) readBeacon(t *tomldoc.Table) {
	kind, known := tomldoc.Choice(t.Require("kind", `"speed-check"`), signaling.PatternBeacon, signaling.AlarmBeacon, signaling.StopBeacon, signaling.SpeedCheck)
	if !known && t.Get("kind").Present() {
		t.Abandon()
		return
	}
	beacon, served := world.Beacon{Kind: kind}, t.Get("signal")
	if kind == signaling.SpeedCheck {
		beacon.Limit, _ = readSpeed(t.Require("speed_limit", `"80 km/h"`), unit.KMH)
	} else {
		served = t.Require("signal", `"S3"`)
	}
	signal, at := r.readServed(served, t.Require("at", `"3000 m"`))
	beacon.At, beacon.Signal, beacon.Direction = at, signal.ID, signal.Direction
	if direction, ok := tomldoc.Choice(t.Get("direction"), world.Down, world.Up); ok && (!served.Present() || !sameAlignment(at, signal.At)) {
		beacon.Direction = direction
	} else if ok && signal.ID != "" && direction != signal.Direction {
		t.Get("direction").Fail(diagnosis.Say("%s faces %s", "%s は%s向きです", signal.ID, diagnosis.Term(signal.Direction)),
			diagnosis.Say("remove direction: a beacon takes its signal's", "direction を削除してください。地上子の向きは信号機に従います"))
	}
	if known && !r.protectionAt(at).Hears(kind) {
		t.Get("kind").Warn(diagnosis.Say("%s does not answer to this kind of beacon", "%s はこの種類の地上子には応動しません", r.protectionAt(at)),
			diagnosis.Say("change the protection or the kind, or remove the beacon", "保安装置か kind を変えるか、地上子を削除してください"))
	}
	r.line.Beacons = append(r.line.Beacons, beacon)
}

func (r *reader) readSpeedCode(t *tomldoc.Table) {
	signal, from := r.readServed(t.Require("signal", `"S3"`), t.Require("from", `"3000 m"`))
	speed, _ := readSpeed(t.Require("speed_limit", `"45 km/h"`), 0)
	if system := r.protectionAt(from); system != signaling.ATCStep {
		t.Warn(diagnosis.Say("%s has no speed codes", "%s に速度信号はありません", system),
			diagnosis.Say(`set protection = "atc-step", or remove this`, `protection = "atc-step" にするか、これを削除してください`))
	}
	r.line.OwnCodes = append(r.line.OwnCodes, world.SpeedCode{Signal: signal.ID, From: from, Speed: speed})
}
