package scenarios

import (
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// ruler is something that a place can be measured along: the main line, a branch, an alignment or a track.
type ruler struct {
	// start is the position at which it begins.
	start, length unit.Length
	// track indexes the tracks of a layout, or is None.
	track int
}

// place is a distance along a ruler.
type place struct {
	ruler
	at unit.Length
}

func (p place) position() unit.Length { return p.start + p.at }

func (r *reader) addRuler(name string, t *tomldoc.Table, on ruler) {
	r.rulerNames.add(name, t)
	r.rulers = append(r.rulers, on)
}

// splitPlace parts a name from a distance at the last plus sign. A bare length has no name.
func splitPlace(v tomldoc.Value) (name, distance string, named bool) {
	text, _ := v.AsText()
	plus := strings.LastIndexAny(text, "+＋")
	if plus < 0 || quantity.Length.Accepts(text) {
		return "", "", false
	}
	return strings.TrimSpace(text[:plus]), strings.TrimLeft(text[plus:], "+＋"), true
}

// readPlaceOn reads a ruler and a distance along it, which may lie up to some distance beyond either end.
func (r *reader) readPlaceOn(v tomldoc.Value, overhang unit.Length) (place, bool) {
	remedy := diagnosis.Say(`write a track or a branch and a distance along it, as in "loop+250 m"`, `"loop+250 m" のように、線路か支線の名前とその上の距離を書いてください`)
	v.AllowText(`A track or a branch and a distance along it, such as "loop+250 m".`)
	name, distance, named := splitPlace(v)
	if !named {
		return r.readBarePosition(v, remedy)
	}
	i, known := r.rulerNames.lookup(name)
	if !known {
		v.Fail(diagnosis.Say("there is no %s %s", "%s %s はありません", r.rulerNames.kind, diagnosis.Quote(name)), diagnosis.Suggest(name, r.rulerNames.names))
		return place{}, false
	}
	at, err := quantity.Length.Parse(distance)
	if err != nil {
		v.Fail(err.Cause, remedy)
		return place{}, false
	}
	on := r.rulers[i]
	if at < -overhang || at > on.length+overhang {
		kind := r.rulerNames.kind
		v.Fail(diagnosis.Say("%s is off %s %s, which runs from 0 to %s",
			"%s は%s %s (0 から %s まで) の範囲外です", quantity.Length.Format(at), kind, r.rulerNames.names[i], quantity.Length.Format(on.length)),
			diagnosis.Say("move it, or make the %s longer", "位置を変えるか、%sを長くしてください", kind))
		return place{}, false
	}
	return place{on, at}, true
}

func (r *reader) readBarePosition(v tomldoc.Value, remedy diagnosis.Words) (place, bool) {
	i, hasMain := r.rulerNames.exact[world.MainLine]
	if !hasMain || r.rulers[i].track != world.None {
		if v.Present() {
			v.Fail(diagnosis.Say("it names no track", "線路が指定されていません"), remedy)
		}
		return place{}, false
	}
	main := r.rulers[i]
	at, ok := readLength(v, -world.MaxLineLength, 1000*world.MaxLineLength)
	if ok && at < 0 {
		v.Fail(diagnosis.Say("%s is off the line, which begins at 0", "%s は線区 (起点は 0) の範囲外です", quantity.Length.Format(at)),
			diagnosis.Say("move it", "位置を変えてください"))
		return place{}, false
	}
	if ok && at > main.length {
		v.Fail(diagnosis.Say("%s is off the line, which runs from 0 to %s", "%s は線区 (0 から %s まで) の範囲外です", quantity.Length.Format(at), quantity.Length.Format(main.length)),
			diagnosis.Say("move it, or make the line longer", "位置を変えるか、線区を長くしてください"))
		return place{}, false
	}
	if n, bare := v.AsNumber(); ok && bare && at%unit.Metre != 0 && 1000*at <= main.length {
		v.Warn(diagnosis.Say("a bare number is in metres, so this is %s from the start", "単位のない数はメートルとみなすため、これは起点から %s の位置です", quantity.Length.Format(at)),
			diagnosis.Say(`write "%g km" or "%[1]g m"`, `"%[1]g km" か "%[1]g m" と書いてください`, n))
	}
	return place{main, at}, ok
}

func (r *reader) readPosition(v tomldoc.Value) (unit.Length, bool) {
	p, ok := r.readPlaceOn(v, 0)
	return p.position(), ok
}

func (r *reader) readSpan(t *tomldoc.Table) (from, to unit.Length, ok bool) {
	from, hasFrom := r.readPosition(t.Require("from", `"2000 m"`))
	to, hasTo := r.readPosition(t.Require("to", `"3000 m"`))
	switch {
	case !hasFrom || !hasTo:
	case !sameAlignment(from, to):
		t.Get("to").Fail(diagnosis.Say("it is not along the same %s as from", "from と同じ%sの上にありません", r.rulerNames.kind),
			diagnosis.Say("write one entry for each", "それぞれに分けて書いてください"))
	case to <= from:
		t.Get("to").Fail(diagnosis.Say("%s is not beyond from, %s", "%s が from の %s より先にありません", r.describe(to), r.describe(from)),
			diagnosis.Say("give the lower position as from, whichever way trains run", "列車の向きにかかわらず、起点に近いほうを from にしてください"))
	default:
		return from, to, true
	}
	return from, to, false
}

func sameAlignment(a, b unit.Length) bool {
	first, _ := world.Split(a)
	second, _ := world.Split(b)
	return first == second
}

// describe writes a position for a message.
func (r *reader) describe(position unit.Length) string {
	on, distance := world.Split(position)
	if on == 0 && r.plan.Network == nil || int(on) >= len(r.rulers) {
		return distance.String()
	}
	return r.rulerNames.names[on] + "+" + distance.String()
}
