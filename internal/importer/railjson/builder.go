package railjson

import (
	"cmp"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world"
)

// builder makes raw track of a file. Down along each track is from its BEGIN to its END.
type builder struct {
	notes *draft.Notes
	rawtrack.Doubts
	railway *rawtrack.Railway
	tracks  map[reference]int
}

func (b *builder) build(f *file) {
	for i := range f.sections {
		b.addTrack(&f.sections[i])
	}
	if b.notes.Failed() {
		return
	}
	b.addSwitches(f)
	for i := range f.signals {
		b.addSignal(&f.signals[i])
	}
	for _, d := range f.detectors {
		if track, mark := b.locate(d.origin, d.place); track != nil {
			track.Detectors = append(track.Detectors, mark)
		}
	}
	for _, stop := range f.bufferStops {
		if track, mark := b.locate(stop.origin, stop.place); track != nil {
			track.BufferStops = append(track.BufferStops, mark)
		}
	}
	for i := range f.speedSections {
		b.addLimits(&f.speedSections[i])
	}
	for _, point := range f.operationalPoints {
		for _, part := range point.Parts {
			if track, mark := b.locate(point.origin, part.place); track != nil {
				track.Platforms = append(track.Platforms, rawtrack.Platform{
					Origin: point.origin, Span: rawtrack.Span{From: mark.At, To: mark.At},
					Station: cmp.Or(point.Name, point.Extensions.Identifier.Name, string(point.ID)), Number: part.TrackName,
				})
			}
		}
	}
}

func (b *builder) addTrack(s *trackSection) {
	track, valid := rawtrack.Track{Origin: s.origin, Name: string(s.ID)}, s.Length != nil
	if valid {
		track.Length, valid = rawtrack.Metres(*s.Length)
	}
	if !valid || track.Length < 0 {
		b.notes.Fail(s.origin.Line, diagnosis.Say("%s has no length, or one that is not from 0 to %s", "%s の length がないか、0 から %s の範囲にありません", draft.Plain(s.origin.ID), world.MaxLineLength),
			diagnosis.Say("give its length in metres", "長さをメートルで書いてください"))
		return
	}
	if first, taken := b.tracks[s.ID]; taken {
		b.notes.Fail(s.origin.Line, diagnosis.Say("the track on line %d is already called %s", "%d 行目の線路がすでに %s という id です", b.railway.Tracks[first].Line, diagnosis.Quote(string(s.ID))),
			diagnosis.Say("give each its own id", "別々の id を付けてください"))
		return
	}
	for _, slope := range s.Slopes {
		if span, ok := b.span(&track, s.origin, slope.extent); ok && b.has(s.origin, "gradient", slope.Gradient) {
			b.AddGradient(&track, s.origin, span, *slope.Gradient)
		}
	}
	b.tracks[s.ID], b.railway.Tracks = len(b.railway.Tracks), append(b.railway.Tracks, track)
}

// track returns the index of the one that an object names, and warns if there is none.
func (b *builder) track(of rawtrack.Origin, name reference) (int, bool) {
	index, known := b.tracks[name]
	if !known {
		b.Add(of, diagnosis.Say("it names track %s, which the file does not have, so that part is left out", "ファイルにない線路 %s を指しているため、その部分は除きました", diagnosis.Quote(string(name))),
			diagnosis.Say("check the id, or export a larger area", "id を確認するか、範囲を広げて出力してください"))
	}
	return index, known
}

// has reports whether a number is given, and warns if not. One that is missing must not be read as 0.
func (b *builder) has(of rawtrack.Origin, key string, number *float64) bool {
	if number == nil {
		b.Add(of, diagnosis.Say("it has no %s, so that part is left out", "%s がないため、その部分は除きました", key), diagnosis.Say("give it as a number", "数値で書いてください"))
	}
	return number != nil
}

func (b *builder) span(track *rawtrack.Track, of rawtrack.Origin, e extent) (rawtrack.Span, bool) {
	if !b.has(of, "begin", e.Begin) || !b.has(of, "end", e.End) {
		return rawtrack.Span{}, false
	}
	return b.SpanOn(track, of, *e.Begin, *e.End)
}

// locate returns no track for an object that is left out.
func (b *builder) locate(of rawtrack.Origin, p place) (*rawtrack.Track, rawtrack.Mark) {
	if index, known := b.track(of, p.Track); b.has(of, "position", p.Position) && known {
		track := &b.railway.Tracks[index]
		if mark, ok := b.MarkOn(track, of, *p.Position); ok {
			return track, mark
		}
	}
	return nil, rawtrack.Mark{}
}

var directions = map[string]world.Direction{"START_TO_STOP": world.Down, "STOP_TO_START": world.Up}

func (b *builder) doubtWord(of rawtrack.Origin, key, word, valid string) {
	b.Add(of, diagnosis.Say("its %s cannot be %s, so that part is left out", "%s を %s にはできないため、その部分は除きました", key, diagnosis.Quote(word)),
		diagnosis.Say("use one of %s", "%s のどれかにしてください", valid))
}

func (b *builder) addSignal(s *signal) {
	direction, known := directions[s.Direction]
	if !known {
		b.doubtWord(s.origin, "direction", s.Direction, "START_TO_STOP, STOP_TO_START")
		return
	}
	if track, mark := b.locate(s.origin, s.place); track != nil {
		begins, told := s.beginsRoutes()
		track.Signals = append(track.Signals, rawtrack.Signal{Mark: mark, Name: s.name(), Direction: direction, Kind: signaling.BlockSignal, KindKnown: told && !begins})
	}
}

// name is the id, by which the file's routes know an object. An id that a machine made is too long to read, and gives way to the label.
func (o *object) name() string {
	const uuidLength = 36
	if label := o.Extensions.SNCF.Label; label != "" && len(o.ID) >= uuidLength {
		return label
	}
	return string(o.ID)
}

func (b *builder) addLimits(s *speedSection) {
	const kmhPerMetrePerSecond = 3.6
	if s.SpeedLimit == nil {
		return
	}
	if len(s.OnRoutes) > 0 {
		b.Add(s.origin, diagnosis.Say("this limit holds only on some routes, and is left out", "特定の進路だけの制限速度のため、除きました"),
			diagnosis.Say("give the points of those routes a reverse_speed", "その進路の転てつ器に reverse_speed を指定してください"))
		return
	}
	speed, ok := b.Speed(s.origin, *s.SpeedLimit*kmhPerMetrePerSecond)
	for i := 0; ok && i < len(s.Ranges); i++ {
		part, applies := s.Ranges[i], rawtrack.BothWays
		if direction, oneWay := directions[part.Directions]; oneWay {
			applies[direction.Reverse()] = false
		} else if part.Directions != "BOTH" && part.Directions != "" {
			b.doubtWord(s.origin, "applicable_directions", part.Directions, "BOTH, START_TO_STOP, STOP_TO_START")
			continue
		}
		index, known := b.track(s.origin, part.Track)
		if !known {
			continue
		}
		track := &b.railway.Tracks[index]
		if span, onTrack := b.span(track, s.origin, part.extent); onTrack {
			track.Limits = append(track.Limits, rawtrack.Limit{Span: span, Speed: speed, Applies: applies})
		}
	}
}
