package scenarios

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	defaultSighting  = 600 * unit.Metre
	longestSighting  = 10 * unit.Kilometre
	farthestPosition = 2 * world.MaxLineLength
	shortestBlock    = 50 * unit.Metre
)

func (r *reader) readSignals(tables []*tomldoc.Table) {
	usual := world.Signal{Aspects: r.line.Aspects, Sighting: r.line.Sighting}
	type spot struct {
		direction world.Direction
		at        unit.Length
	}
	taken := map[spot]string{}
	listed := make([][2]bool, len(r.rulers))
	var sites []func()
	for _, t := range tables {
		signal, placed, isStations := r.readSignal(t, usual)
		if other, clash := taken[spot{signal.Direction, signal.At}]; clash && placed && !isStations {
			t.Get("at").Fail(diagnosis.Say("signal %s already stands at %s, facing %s",
				"%[2]s には%[3]s向きの信号機 %[1]s がすでにあります", other, r.describe(signal.At), diagnosis.Term(signal.Direction)),
				diagnosis.Say("move one of them, or change its direction", "どちらかを移すか、向きを変えてください"))
		} else if placed && !isStations {
			taken[spot{signal.Direction, signal.At}] = signal.ID
			sites = append(sites, func() { r.checkSite(&signal, t) })
		}
		moves := isStations || r.isAdded(signal.ID) && r.line.SectionAt(signal.At).Blocks > 1
		on, _ := world.Split(signal.At)
		listed[on][signal.Direction] = listed[on][signal.Direction] || signal.Kind.Main() && !moves
		r.signals.add(signal.ID, t)
		r.line.Signals = append(r.line.Signals, signal)
	}
	// A station's ground depends on where its signals have been moved to.
	r.yards = r.surveyStations()
	for _, check := range sites {
		check()
	}
	usualSpacing, _ := readLength(r.lineTable.Get("block_length"), shortestBlock, world.MaxLineLength)
	for on := range r.rulers {
		spacing := usualSpacing
		if on > 0 {
			spacing = tomldoc.Or(readLength(r.rulerNames.tables[on].Get("block_length"), shortestBlock, world.MaxLineLength))(spacing)
		}
		for _, usual.Direction = range []world.Direction{world.Down, world.Up} {
			if spacing > 0 && !listed[on][usual.Direction] {
				r.spaceSignals(usual, on, spacing)
			}
		}
	}
}

// readSignal also reports whether the signal has a place, and whether it is a station's own home or starting signal.
func (r *reader) readSignal(t *tomldoc.Table, usual world.Signal) (signal world.Signal, placed, isStations bool) {
	signal = usual
	signal.ID, _ = t.Require("id", `"S1"`).Name()
	signal.At, placed = r.readPosition(t.Require("at", `"1200 m"`))
	direction, hasDirection := tomldoc.Choice(t.Get("direction"), world.Down, world.Up)
	kind, hasKind := readSignalKind(t.Get("kind"))
	signal.Direction, signal.Kind = direction, kind
	if kind == signaling.Distant {
		signal.Aspects = signaling.ThreeAspect
	}

	if own, named := r.addedSignal(signal.ID); named {
		isStations = own.Kind.Absolute()
		if isStations && hasKind && kind != own.Kind {
			t.Get("kind").Fail(diagnosis.Say("%s is the name of a station's %s signal", "%s は駅の%s信号機の名前です", signal.ID, diagnosis.Term(own.Kind)),
				diagnosis.Say("remove kind to move that signal, or give this one another id", "その信号機を移すなら kind を削除し、別の信号機なら別の id を付けてください"))
		}
		if isStations && hasDirection && direction != own.Direction {
			t.Get("direction").Fail(diagnosis.Say("%s faces %s", "%s は%s向きです", signal.ID, diagnosis.Term(own.Direction)),
				diagnosis.Say("remove direction to move that signal, or give this one another id", "その信号機を移すなら direction を削除し、別の信号機なら別の id を付けてください"))
		}
		if isStations || !hasDirection {
			signal.Direction = own.Direction
		}
		if isStations || !hasKind && own.Kind == signaling.Distant {
			signal.Kind, signal.Aspects = own.Kind, own.Aspects
		}
	}
	signal.Aspects, signal.Sighting = readSignalAspects(t, signal.Kind, signal.Aspects), readSighting(t.Get("sighting"), usual.Sighting)
	return signal, placed, isStations
}

func readSignalAspects(t *tomldoc.Table, kind signaling.SignalKind, usual signaling.Sequence) signaling.Sequence {
	aspects := readAspects(t.Get("aspects"), usual)
	if kind == signaling.Distant && !aspects.Has(signaling.Caution) {
		t.Get("aspects").Fail(diagnosis.Say("a distant signal needs Y", "遠方信号機には Y 現示が必要です"),
			diagnosis.Say("remove aspects, or add Y to them", "aspects を削除するか、Y を加えてください"))
	}
	return aspects
}

func readSignalKind(v tomldoc.Value) (signaling.SignalKind, bool) {
	return tomldoc.Choice(v, signaling.BlockSignal, signaling.HomeSignal, signaling.StartingSignal, signaling.Repeater, signaling.Distant)
}

func readSighting(v tomldoc.Value, fallback unit.Length) unit.Length {
	return tomldoc.Or(readLength(v, signaling.StopShort*2, longestSighting))(fallback)
}

// checkAids requires of each repeater and distant signal a main signal to tell
// of, and a place of its own.
func (r *reader) checkAids() {
	var mains [2][]unit.Length
	for _, signal := range r.line.Signals {
		if signal.Kind.Main() {
			mains[signal.Direction] = append(mains[signal.Direction], signal.Direction.Odometer(signal.At))
		}
	}
	for direction := range world.Direction(2) {
		for _, y := range r.yards {
			home, _ := direction.Span(y.from, y.to)
			mains[direction] = append(mains[direction], home)
		}
		slices.Sort(mains[direction])
	}
	for i, aid := range r.line.Signals {
		if aid.Kind.Main() || aid.At == 0 {
			continue
		}
		next, here := farthestPosition, aid.Direction.Odometer(aid.At)
		if ahead, _ := slices.BinarySearch(mains[aid.Direction], here); ahead < len(mains[aid.Direction]) {
			next = min(mains[aid.Direction][ahead]-here, farthestPosition)
		}
		switch at := r.signals.tables[i].Get("at"); next {
		case 0:
			at.Fail(diagnosis.Say("a main signal stands at this very place", "同じ位置に主信号機があります"),
				diagnosis.Say("move this one in rear of it", "その外方に移してください"))
		case farthestPosition:
			at.Fail(diagnosis.Say("no main signal facing %s stands beyond this %s signal",
				"この%[2]s信号機の前方に、%[1]s向きの主信号機がありません", diagnosis.Term(aid.Direction), diagnosis.Term(aid.Kind)),
				diagnosis.Say("move it in rear of one, or change its direction", "主信号機の外方に移すか、向きを変えてください"))
		}
	}
}

// spaceSignals places signals like the given one along the line or a branch, at each multiple of the
// spacing. One that would stand on a platform moves to just outside its nearer end.
func (r *reader) spaceSignals(signal world.Signal, on int, spacing unit.Length) {
	var positions []unit.Length
	start, end := r.rulers[on].start, r.rulers[on].start+r.rulers[on].length
	platforms := r.platformsWithClearance()
	for at := start + spacing; at < end; at += spacing {
		for len(platforms) > 0 && platforms[0].to <= at {
			platforms = platforms[1:]
		}
		moved := at
		if len(platforms) > 0 && platforms[0].from < at {
			moved = platforms[0].to
			if at-platforms[0].from < platforms[0].to-at {
				moved = platforms[0].from
			}
		}
		crowded := len(positions) > 0 && moved-positions[len(positions)-1] < spacing/4
		if moved > start && moved < end && !crowded && r.takesSpacedSignal(moved) {
			positions = append(positions, moved)
		}
	}
	prefix := "D"
	if signal.Direction == world.Up {
		prefix = "U"
		slices.Reverse(positions)
	}
	if on > 0 {
		prefix = r.rulerNames.names[on] + "." + prefix
	}
	for i, at := range positions {
		signal.ID, signal.At = fmt.Sprintf("%s%d", prefix, i+1), at
		if clash, taken := r.signals.exact[signal.ID]; taken {
			r.signals.tables[clash].Get("id").Fail(
				diagnosis.Say("block_length gives the name %s to another signal", "%s という名前は、block_length で置かれる信号機が使います", signal.ID),
				diagnosis.Say("rename this one", "この信号機の名前を変えてください"))
			return
		}
		r.signals.add(signal.ID, r.lineTable)
		r.line.Signals = append(r.line.Signals, signal)
	}
}

// takesSpacedSignal keeps block_length from stations, and from sections that have their own blocks.
func (r *reader) takesSpacedSignal(at unit.Length) bool {
	const shortest = 200 * unit.Metre
	nearStation := slices.ContainsFunc(r.yards, func(y limits) bool { return y.from-shortest < at && at < y.to+shortest })
	return !nearStation && !r.hasOneBlock(at) && r.line.SectionAt(at).Blocks == 0
}

type span struct{ from, to unit.Length }

// platformsWithClearance returns, in order and merged, where no signal is placed.
func (r *reader) platformsWithClearance() []span {
	var spans []span
	for i := range r.line.Stations {
		from, to := r.line.Stations[i].Platform()
		spans = append(spans, span{from - signaling.StopShort, to + signaling.StopShort})
	}
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.from, b.from) })
	var merged []span
	for _, s := range spans {
		if last := len(merged) - 1; last >= 0 && s.from < merged[last].to {
			merged[last].to = max(merged[last].to, s.to)
		} else {
			merged = append(merged, s)
		}
	}
	return merged
}

var litAspects = []signaling.Aspect{signaling.Stop, signaling.Restricted, signaling.Caution, signaling.Reduced, signaling.Proceed}

// readAspects takes a count, a text such as "G-Y-YY-R", or a list of aspects.
func readAspects(v tomldoc.Value, fallback signaling.Sequence) signaling.Sequence {
	remedy := diagnosis.Say(`use 2, 3, 4 or 5, or name the aspects, as in "G-Y-YY-R"`, `2、3、4、5 のいずれかにするか、"G-Y-YY-R" のように現示を並べてください`)
	var sequence signaling.Sequence
	v.AllowText(`Aspects by name, such as "G-Y-YY-R".`)
	text, isText := v.AsText()
	_, isNumber := v.AsNumber()
	switch {
	case v.IsList():
		for _, item := range v.Items() {
			aspect, ok := tomldoc.Choice(item, litAspects...)
			if !ok {
				return fallback
			}
			sequence = sequence.With(aspect)
		}
	case isText && !isNumber:
		for _, name := range strings.FieldsFunc(diagnosis.Fold(text), func(r rune) bool { return strings.ContainsRune("-, /", r) }) {
			i := slices.IndexFunc(litAspects, func(a signaling.Aspect) bool { return strings.EqualFold(a.String(), name) })
			if i < 0 {
				v.Fail(diagnosis.Say("%s is not one of the aspects R, YY, Y, YG and G", "%s は現示 R、YY、Y、YG、G のいずれでもありません", diagnosis.Quote(name)), remedy)
				return fallback
			}
			sequence = sequence.With(litAspects[i])
		}
	default:
		if count, ok := v.Integer(2, 5); ok {
			return []signaling.Sequence{signaling.TwoAspect, signaling.ThreeAspect, signaling.FourAspect, signaling.FiveAspect}[count-2]
		}
		return fallback
	}
	if !sequence.Has(signaling.Stop) || !sequence.Has(signaling.Proceed) {
		v.Fail(diagnosis.Say("a signal needs both G and R", "信号機には G と R の両方の現示が必要です"), remedy)
		return fallback
	}
	return sequence
}
