package scenarios

import (
	"cmp"
	"errors"
	"math/bits"
	"path/filepath"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const defaultPlatform = 250 * unit.Metre

func (r *reader) readStations(tables []*tomldoc.Table) {
	for _, t := range tables {
		station := world.Station{Name: readText(t.Get("name"))}
		station.ID, _ = t.Require("id", `"A"`).Name()
		station.At, _ = r.readPosition(t.Require("at", `"2500 m"`))
		station.Length = tomldoc.Or(readLength(t.Get("length"), unit.Metre, world.MaxTrainLength))(defaultPlatform)
		if t.Get("tracks").Present() {
			station.Tracks = int(tomldoc.Or(t.Get("tracks").Integer(1, world.MostTracks))(2))
		}
		station.TracksFor = readTracksFor(t, station.Tracks)
		r.stations.add(station.ID, t)
		r.line.Stations = append(r.line.Stations, station)
	}
}

// readTracksFor reads which of a station's tracks serve each direction. Neither has any if the file leaves that out.
func readTracksFor(t *tomldoc.Table, tracks int) (serving [2]uint32) {
	keys := [2]string{world.Down: "down_tracks", world.Up: "up_tracks"}
	if !t.Get(keys[0]).Present() && !t.Get(keys[1]).Present() {
		return serving
	}
	t.Require("tracks", "4")
	for direction, key := range keys {
		for _, item := range t.Require(key, "[1, 2]").List(diagnosis.Verbatim("[1, 2]")) {
			if number, ok := item.Integer(1, int64(cmp.Or(tracks, world.MostTracks))); ok {
				serving[direction] |= 1 << (number - 1)
			}
		}
		if serving[direction] == 0 && t.Get(key).Present() {
			t.Get(key).Fail(diagnosis.Say("no track serves this direction", "この方向の番線がありません"), diagnosis.Say("list at least one", "番線を 1 つ以上書いてください"))
		}
	}
	if idle := bits.TrailingZeros32(^(serving[0] | serving[1])) + 1; idle <= tracks && serving[0] != 0 && serving[1] != 0 {
		t.Get(keys[0]).Fail(diagnosis.Say("track %d serves neither direction", "%d 番線がどちらの方向にも入っていません", idle),
			diagnosis.Say("list it in down_tracks, in up_tracks, or in both", "down_tracks か up_tracks、またはその両方に入れてください"))
	}
	return serving
}

// readCircuit reads system or circuit, and returns nil if neither is given.
func (r *reader) readCircuit(t *tomldoc.Table) *relay.Circuit {
	system, named := tomldoc.Choice(t.Get("system"), relay.Systems()...)
	if t.Get("circuit").IsTable() {
		text := t.Get("circuit").Table().Require("text", `"""…"""`)
		if source, ok := text.Text(); ok {
			return r.parseCircuit(t.StandIn(diagnosis.Say("the circuit on line %d", "%d 行目の回路", text.Line())), []byte(source))
		}
		return nil
	}
	path, own := t.Get("circuit").Text()
	if !own {
		if !named {
			return nil
		}
		circuit, _ := relay.Builtin(system) // It is one of the built-ins.
		return circuit
	}
	path = r.resolve(path)
	if circuit, read := r.circuits[path]; read {
		return circuit
	}
	data, err := textfile.Read(path)
	if err != nil {
		t.Get("circuit").Fail(diagnosis.Tell(err), diagnosis.Say("the path counts from the scenario's folder; `heisoku circuit automatic` prints one to start from",
			"パスはシナリオのフォルダーが基準です。`heisoku circuit automatic` でひな形を表示できます"))
		return nil
	}
	r.circuits[path] = r.parseCircuit(path, data)
	return r.circuits[path]
}

// resolve returns the path of a file that the scenario names.
func (r *reader) resolve(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(r.folder, filepath.FromSlash(path))
}

func (r *reader) parseCircuit(name string, data []byte) *relay.Circuit {
	circuit, err := relay.Parse(name, data)
	if problems, ok := errors.AsType[Problems](err); ok {
		r.foreign = append(r.foreign, problems...)
	}
	return circuit
}

func (r *reader) readSection(t *tomldoc.Table) {
	circuit := r.readCircuit(t)
	tracks, hasTracks := t.Get("tracks").Integer(1, 2)
	protection, hasProtection := tomldoc.Choice(t.Get("protection"), signaling.Systems()...)
	blocks, _ := t.Get("blocks").Integer(1, relay.MostBlocks)
	from, hasFrom := r.findYard(t.Require("from", `"A"`))
	to, hasTo := r.findYard(t.Require("to", `"B"`))
	if !hasFrom || !hasTo {
		return
	}
	s := world.Section{From: from, To: to, Blocks: int(blocks)}
	if _, _, found := r.line.Extent(s); !found {
		s.From, s.To = to, from
	}
	begins, ends, found := r.line.Extent(s)
	// What it leaves out is as on the line or the branch that it is part of.
	around := r.line.SectionAt(begins/2 + ends/2)
	s.Circuit, s.SingleTrack, s.Protection = cmp.Or(circuit, around.Circuit), around.SingleTrack, around.Protection
	if hasTracks {
		s.SingleTrack = tracks == 1
	}
	if hasProtection {
		s.Protection = protection
	}
	if blocks > 1 && s.SingleTrack && s.Circuit != nil && !s.Circuit.HasBlocks() {
		t.Get("blocks").Fail(diagnosis.Say("%s has one block between its stations", "%s では駅間が 1 閉そくです", s.Circuit.Name),
			diagnosis.Say(`remove blocks, or use system = "automatic"`, `blocks を削除するか、system = "automatic" にしてください`))
	}
	overlapped := slices.IndexFunc(r.line.Sections, func(other world.Section) bool {
		from, to, _ := r.line.Extent(other)
		return from < ends && begins < to
	})
	switch {
	case from == to:
		t.Get("to").Fail(diagnosis.Say("the section begins there", "区間の始点と同じ駅です"),
			diagnosis.Say("name the next station", "次の駅を指定してください"))
	case !found:
		t.Get("to").Fail(diagnosis.Say("no one line or branch runs there from %s", "%s からそこまでは、一つの本線や支線でつながっていません", r.stations.names[from]),
			diagnosis.Say("write a section for each", "それぞれに区間を書いてください"))
	case overlapped >= 0:
		t.Fail(diagnosis.Say("this section overlaps the one on line %d", "この区間は %d 行目の区間と重なっています", r.sectionTables[overlapped].Line()),
			diagnosis.Say("describe each stretch once", "同じ範囲は一度だけ書いてください"))
	default:
		r.line.Sections, r.sectionTables = append(r.line.Sections, s), append(r.sectionTables, t)
	}
}

func (r *reader) findYard(v tomldoc.Value) (world.StationID, bool) {
	i, ok := r.stations.find(v)
	if ok && r.line.Stations[i].Tracks == 0 {
		v.Fail(diagnosis.Say("%s is a halt, with no points or signals", "%s は停留所で、転てつ器も信号機もありません", r.stations.names[i]),
			diagnosis.Say("give that station tracks, or name one that has", "その駅に tracks を指定するか、着発線のある駅を指定してください"))
		return 0, false
	}
	return world.StationID(i), ok
}

// limits is the ground that a station with tracks takes up, between its home signals.
type limits struct {
	span
	station world.StationID
}

// surveyStations returns their limits in order, and requires room for each.
func (r *reader) surveyStations() (yards []limits) {
	for i := range r.line.Stations {
		if r.line.Stations[i].Tracks > 0 {
			from, to := r.plan.StationLimits(world.StationID(i))
			yards = append(yards, limits{span{from, to}, world.StationID(i)})
		}
	}
	slices.SortStableFunc(yards, func(a, b limits) int { return cmp.Compare(a.from, b.from) })
	for i, y := range yards {
		if i > 0 && y.from-yards[i-1].to < world.ShortestSection {
			r.refuseTooClose(yards[i-1], y)
		}
		for halt := range r.line.Stations {
			if from, to := r.line.Stations[halt].Platform(); r.line.Stations[halt].Tracks == 0 && from <= y.to && y.from <= to {
				r.stations.tables[halt].Get("at").Fail(y.describe(r,
					diagnosis.Say("the platform lies", "ホームが")),
					diagnosis.Say("move it, or shorten the stations", "位置を変えるか、駅を短くしてください"))
			}
		}
	}
	return r.withJunctions(yards)
}

func (r *reader) refuseTooClose(lower, upper limits) {
	missing, names := world.ShortestSection-(upper.from-lower.to), r.stations.names
	at, moved := r.movedEnd(upper.station, world.Up)
	if !moved {
		at, moved = r.movedEnd(lower.station, world.Down)
	}
	if moved {
		at.Fail(diagnosis.Say("this leaves %s too little room between stations %s and %s",
			"駅 %[2]s と %[3]s の間隔が %[1]s 足りなくなります", missing, names[lower.station], names[upper.station]),
			diagnosis.Say("move the signal nearer to its station", "信号機をその駅に近づけてください"))
		return
	}
	r.stations.tables[upper.station].Get("at").Fail(diagnosis.Say("it is %s too close to %s for their points and signals",
		"%[2]s に近すぎて、転てつ器と信号機を置くには %[1]s 足りません", missing, names[lower.station]),
		diagnosis.Say("move it, shorten the stations, or remove tracks to make one a halt", "位置を変えるか、駅を短くするか、tracks を削除して一方を停留所にしてください"))
}

func (y limits) describe(r *reader, what diagnosis.Words) diagnosis.Words {
	return diagnosis.Say("%s inside station %s, whose points and signals take up %s to %s",
		"%s駅 %s の構内 (転てつ器と信号機が占める %s から %s まで) にあります", what, r.stations.names[y.station], r.describe(y.from), r.describe(y.to))
}

// hasOneBlock reports whether a position lies in a section that can have no signal between its stations.
func (r *reader) hasOneBlock(at unit.Length) bool {
	s := r.line.SectionAt(at)
	between := slices.ContainsFunc(r.yards, func(y limits) bool { return y.to < at && sameAlignment(y.to, at) }) &&
		slices.ContainsFunc(r.yards, func(y limits) bool { return at < y.from && sameAlignment(y.from, at) })
	return between && s.SingleTrack && s.Circuit != nil && !s.Circuit.HasBlocks()
}

// checkSite refuses a listed signal where stations and sections leave no place for it.
func (r *reader) checkSite(signal *world.Signal, t *tomldoc.Table) {
	at := t.Get("at")
	if i := slices.IndexFunc(r.yards, func(y limits) bool { return y.from <= signal.At && signal.At <= y.to }); i >= 0 {
		at.Fail(r.yards[i].describe(r,
			diagnosis.Say("%s is", "%s は", r.describe(signal.At))),
			diagnosis.Say("move the signal; a station with tracks has its own, which a [[signal]] with the same id moves",
				"信号機を移してください。着発線のある駅には専用の信号機があり、同じ id の [[signal]] で位置を変えられます"))
	} else if signal.Kind.Main() && r.hasOneBlock(signal.At) {
		at.Fail(diagnosis.Say("%s has no signal between its stations", "%s では駅間に信号機を置けません", r.line.SectionAt(signal.At).Circuit.Name),
			diagnosis.Say(`remove it, or use system = "automatic"`, `削除するか、system = "automatic" にしてください`))
	} else if signal.Kind.Absolute() {
		r.warnOfSecondSignal(signal, t.Get("kind"))
	}
}
