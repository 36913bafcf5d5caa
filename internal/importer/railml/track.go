package railml

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world"
)

// track is one of the file's, which may have switches along it.
type track struct {
	*reader
	rawtrack.Track
	source *element
	// start is the pos at which it begins.
	start float64
}

var directions = map[string]world.Direction{"up": world.Down, "down": world.Up}

func (x *reader) addTrack(e *element) {
	t := &track{reader: x, source: e, Track: rawtrack.Track{Origin: originOf(e), Name: x.nameOf(e), Siding: e.Get("type") == "sidingTrack"}}
	ends := [2]*element{world.Up: e.First("trackTopology", "trackBegin"), world.Down: e.First("trackTopology", "trackEnd")}
	if !t.measure(ends) {
		return
	}
	if isOutOfUse(e) {
		t.Add(t.Origin, diagnosis.Say("it is marked as out of use, but is kept, and trains may be sent over it", "使用停止中とされていますが、残しました。列車が通ることがあります"),
			diagnosis.Say("take it out of the layout if none should be", "通らせないのなら配線から除いてください"))
	}
	if usual, given := directions[e.Get("mainDir")]; given {
		t.Unusual[usual.Reverse()] = true
	}
	for toward, at := range [2]rawtrack.Mark{world.Up: {}, world.Down: {At: t.Length}} {
		if stop := ends[toward].First("bufferStop"); stop != nil {
			t.BufferStops = append(t.BufferStops, rawtrack.Mark{Origin: originOf(stop), At: at.At})
		}
		t.Open[toward] = ends[toward].First("openEnd") != nil || ends[toward].First("macroscopicNode") != nil
	}
	t.addSignals()
	for _, kind := range []string{"trainDetector", "trackCircuitBorder"} {
		for _, detector := range e.All("ocsElements", "trainDetectionElements", kind) {
			if mark, ok := t.mark(detector); ok {
				t.Detectors = append(t.Detectors, mark)
			}
		}
	}
	t.addLimits()
	t.addGradients()
	t.addPlatforms()
	t.cutAtSwitches(ends)
}

// measure finds the length, and reports whether the track has one.
func (t *track) measure(ends [2]*element) bool {
	finish, ok := numberIn(ends[world.Down], "pos")
	if ok && ends[world.Up].Get("pos") != "" {
		t.start, ok = numberIn(ends[world.Up], "pos")
	}
	if ok = ok && ends[world.Up] != nil; ok {
		t.Length, ok = rawtrack.Metres(finish - t.start)
	}
	if !ok || t.Length < 0 {
		t.notes.Fail(t.Line, diagnosis.Say("%s has no trackBegin or trackEnd, or a length that is not from 0 to %s", "%s に trackBegin か trackEnd がないか、長さが 0 から %s の範囲にありません", draft.Plain(t.ID), world.MaxLineLength),
			diagnosis.Say("give both in its trackTopology, with the higher pos at the end", "trackTopology に両方を書き、終点の pos を大きくしてください"))
		return false
	}
	t.allowForMileages(ends[world.Up])
	return true
}

// allowForMileages reads pos as a mileage if some objects would otherwise be off the track, and then none is.
// Some programs write the line's mileage there, which belongs in absPos.
func (t *track) allowForMileages(begin *element) {
	mileage, err := strconv.ParseFloat(begin.Get("absPos"), 64)
	var places []float64
	for _, e := range slices.Concat(t.source.All("ocsElements", "signals", "signal"), t.source.All("ocsElements", "trainDetectionElements", "trainDetector"), t.switches()) {
		if pos, err := strconv.ParseFloat(e.Get("pos"), 64); err == nil {
			places = append(places, pos)
		}
	}
	fits := func(start float64) bool {
		return !slices.ContainsFunc(places, func(pos float64) bool { return !(start-1 <= pos && pos <= start+t.Length.Metres()+1) })
	}
	if err == nil && !fits(t.start) && fits(mileage) {
		t.Add(t.Origin, diagnosis.Say("its objects lie beyond its end, so their pos is taken as a mileage, from %.10g m", "線路の外に出る設備があるため、pos を %.10g m から始まるキロ程として読みました", mileage),
			diagnosis.Say("count pos from the beginning of the track, and give the mileage as absPos", "pos は線路の始点から数え、キロ程は absPos に書いてください"))
		t.start = mileage
	}
}

// distance returns how many metres along the track an element is.
func (t *track) distance(e *element) (float64, bool) {
	pos, ok := t.number(e, "pos")
	return pos - t.start, ok
}

func (t *track) mark(e *element) (rawtrack.Mark, bool) {
	if distance, ok := t.distance(e); ok {
		return t.MarkOn(&t.Track, originOf(e), distance)
	}
	return rawtrack.Mark{}, false
}

func (t *track) addSignals() {
	for _, e := range t.source.All("ocsElements", "signals", "signal") {
		signal, counts := signalOf(e)
		if !counts {
			t.minor = append(t.minor, originOf(e))
			continue
		}
		faces := map[string][]world.Direction{"up": {world.Down}, "down": {world.Up}, "both": {world.Down, world.Up}}[e.Get("dir")]
		if faces == nil || isOutOfUse(e) {
			t.Add(originOf(e), diagnosis.Say("this signal is out of use, or does not say which way it faces, and is left out", "使用停止中か向きが分からないため、この信号機は除きました"),
				diagnosis.Say(`if it is in use, give it dir="up" or "down"`, `使用中なら dir="up" か "down" を付けてください`))
			continue
		}
		mark, ok := t.mark(e)
		for i := 0; ok && i < len(faces); i++ {
			signal.Mark, signal.Name, signal.Direction = mark, t.nameOf(e), faces[i]
			t.Signals = append(t.Signals, signal)
		}
	}
}

// signalOf reports whether a signal governs trains. One with no type is a board if it has an element that says what for.
func signalOf(e *element) (s rawtrack.Signal, counts bool) {
	switch e.Get("type") {
	case "distant":
		return rawtrack.Signal{Kind: signaling.Distant, KindKnown: true}, true
	case "repeater":
		return rawtrack.Signal{Kind: signaling.Repeater, KindKnown: true}, true
	case "main", "combined":
		counts = true
	case "":
		boards := []string{"speed", "milepost", "braking", "catenary", "line", "levelCrossing", "trainRadio", "etcs", "trainProtectionElementGroup"}
		counts = !slices.ContainsFunc(e.Children, func(child *element) bool { return slices.Contains(boards, child.Name) })
	}
	kinds := map[string]signaling.SignalKind{"home": signaling.HomeSignal, "exit": signaling.StartingSignal, "blocking": signaling.BlockSignal}
	s.Kind, s.KindKnown = kinds[e.Get("function")]
	return s, counts
}

// addPlatforms takes each platform edge. A station that has none on this track has its cross-section there, as a place to stop.
func (t *track) addPlatforms() {
	stops := slices.Concat(t.source.All("trackTopology", "crossSections", "crossSection"), t.source.All("ocsElements", "stopPosts", "stopPost"))
	stops = slices.DeleteFunc(stops, func(e *element) bool { return e.Get("ocpRef") == "" || t.stopless[e.Get("ocpRef")] })
	for _, e := range stops {
		if mark, ok := t.mark(e); ok {
			t.addPlatform(e, rawtrack.Span{From: mark.At, To: mark.At}, t.stationOf(e), e.Get("ocpTrackID"))
		}
	}
	slices.SortStableFunc(t.Platforms, func(a, b rawtrack.Platform) int { return cmp.Compare(a.From, b.From) })
	marked := slices.Clone(t.Platforms)
	for _, e := range t.source.All("trackElements", "platformEdges", "platformEdge") {
		mark, ok := t.mark(e)
		span := rawtrack.Span{From: mark.At, To: mark.At}
		if ok && e.Get("length") != "" {
			// It reaches toward a higher pos, whichever way it serves.
			if length, given := t.number(e, "length"); given {
				span, ok = t.SpanOn(&t.Track, mark.Origin, mark.At.Metres(), mark.At.Metres()+length)
			}
		}
		if ok {
			t.addPlatform(e, span, cmp.Or(t.stationOf(e), nearestStation(marked, span), t.nameOf(e), t.Name), e.Get("name"))
		}
	}
}

func (t *track) stationOf(e *element) string {
	return cmp.Or(t.stations[e.Get("ocpRef")], e.Get("ocpRef"))
}

// nearestStation returns that of a stop beside or near a span, or "". The stops are in order.
func nearestStation(stops []rawtrack.Platform, span rawtrack.Span) string {
	i, _ := slices.BinarySearchFunc(stops, span, func(stop rawtrack.Platform, span rawtrack.Span) int {
		return cmp.Compare(stop.From, span.From-span.Length())
	})
	if i < len(stops) && stops[i].From <= span.To+span.Length() {
		return stops[i].Station
	}
	return ""
}

func (t *track) addPlatform(e *element, span rawtrack.Span, station, number string) {
	t.Platforms = append(t.Platforms, rawtrack.Platform{Origin: originOf(e), Span: span, Station: station, Number: number})
}
