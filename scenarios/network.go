package scenarios

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// readNetwork reads the tracks of a layout, and all that stands on them but signals.
func (r *reader) readNetwork(top *tomldoc.Table) {
	r.plan.Network, r.rulerNames.kind = &world.Network{}, diagnosis.Say("track", "線路")
	for _, key := range []string{"length", "tracks", "block_length"} {
		if v := r.lineTable.Get(key); v.Present() {
			v.Fail(diagnosis.Say("a scenario with a [[track]] is a layout, in which each track and signal is listed", "[[track]] のあるシナリオは配線なので、線路と信号機は一つずつ書きます"),
				diagnosis.Say("remove %s, or every [[track]]", "%s を削除するか、[[track]] をすべて削除してください", key))
		}
	}
	points := roster{kind: diagnosis.Say("set of points", "転てつ器")}
	for _, list := range []struct {
		key  string
		read func(*tomldoc.Table)
	}{
		{"alignment", r.readAlignment}, {"track", r.readTrack}, {"points", func(t *tomldoc.Table) { r.readPoints(t, &points) }},
		{"joint", r.readJoint}, {"track_circuit", r.readCircuitName}, {"station", r.readPlatforms}, {"section", r.readTrackSection},
	} {
		r.sources[list.key] = top.Get(list.key).Tables()
		for _, t := range r.sources[list.key] {
			list.read(t)
		}
	}
	if tracks := top.Get("track"); tracks.IsList() && len(tracks.Items()) == 0 {
		tracks.Fail(diagnosis.Say("there is no track", "線路がありません"), diagnosis.Say("add a [[track]]", "[[track]] を加えてください"))
	}
}

func (r *reader) readAlignment(t *tomldoc.Table) {
	n := r.plan.Network
	var a world.Alignment
	a.ID, _ = t.Require("id", `"main"`).Name()
	a.Length = tomldoc.Or(readLength(t.Require("length", `"6 km"`), unit.Metre, world.MaxLineLength))(world.MaxLineLength)
	r.addRuler(a.ID, t, ruler{world.Position(world.AlignmentID(len(n.Alignments)), 0), a.Length, world.None})
	n.Alignments = append(n.Alignments, a)
}

func (r *reader) readTrack(t *tomldoc.Table) {
	n, along := r.plan.Network, t.Get("along")
	track := world.Track{Aligned: along.Present(), Permitted: readDirections(t.Get("direction"))}
	track.ID, _ = t.Require("id", `"loop"`).Name()
	track.From, _ = t.Require("from", `"21.reverse"`).Name()
	track.To, _ = t.Require("to", `"buffer"`).Name()
	shortest, longest := unit.Metre, world.MaxLineLength
	if start, ok := r.readPlaceOn(along, 2*world.MaxTrainLength); ok && start.track != world.None {
		along.Fail(diagnosis.Say("a track lies along an [[alignment]], and not along another track", "線路が沿えるのは [[alignment]] で、他の線路ではありません"),
			diagnosis.Say("name an alignment, or remove along", "基準線を指定するか、along を削除してください"))
	} else if track.Aligned {
		track.Start, shortest, longest = start.position(), 0, 2*longest
	}
	track.Length = tomldoc.Or(readLength(t.Require("length", `"400 m"`), shortest, longest))(world.MaxLineLength)
	track.SpeedLimit, _ = readSpeed(t.Get("speed_limit"), unit.KMH)
	track.Protection = r.readProtections(t.Get("protection"))
	n.Tracks = append(n.Tracks, track)
	r.addRuler(track.ID, t, ruler{n.Position(world.Spot{Track: len(n.Tracks) - 1}), track.Length, len(n.Tracks) - 1})
}

// readProtections takes one protection, or a table with one for each direction. It is nil if none is given.
func (r *reader) readProtections(v tomldoc.Value) *[2]signaling.System {
	read := func(v tomldoc.Value) signaling.System {
		return tomldoc.Or(tomldoc.Choice(v, signaling.Systems()...))(r.line.Protection)
	}
	if v.IsTable() {
		t := v.Table()
		return &[2]signaling.System{read(t.Get("down")), read(t.Get("up"))}
	}
	if both := read(v); v.Present() {
		return &[2]signaling.System{both, both}
	}
	return nil
}

func (r *reader) readPoints(t *tomldoc.Table, listed *roster) {
	points := world.Points{ReverseSpeed: world.UsualReverseSpeed, Sprung: t.Get("sprung").Bool(false), Trailable: t.Get("trailable").Bool(false)}
	points.ID, _ = t.Require("id", `"21"`).Name()
	t.Get("reverse_speed").Offer("none")
	if text, _ := t.Get("reverse_speed").AsText(); text == "none" {
		points.ReverseSpeed = 0
	} else if speed, ok := readSpeed(t.Get("reverse_speed"), unit.KMH); ok {
		points.ReverseSpeed = speed
	}
	points.ThrowTime = tomldoc.Or(readDuration(t.Get("throw_time"), 0, world.MaxThrowTime))(world.UsualThrowTime)
	points.Clearance = tomldoc.Or(readLength(t.Get("clearance"), 0, world.MaxClearance))(world.UsualClearance)
	with := []tomldoc.Value{t.Get("with")}
	if with[0].IsList() {
		with = with[0].List(diagnosis.Verbatim(`["22"]`))
	}
	for _, v := range with {
		if name, ok := v.Name(); ok {
			points.With = append(points.With, name)
		}
	}
	listed.add(points.ID, t)
	r.plan.Network.Points = append(r.plan.Network.Points, points)
}

// readSpot reads a place on one track.
func (r *reader) readSpot(v tomldoc.Value) world.Spot {
	p, ok := r.readPlaceOn(v, 0)
	if ok && p.track == world.None {
		v.Fail(diagnosis.Say("several tracks may lie along an alignment, so it does not say on which this stands", "基準線には複数の線路が沿うことがあるため、どの線路の上か決まりません"),
			diagnosis.Say(`name the track, as in "loop+250 m"`, `"loop+250 m" のように線路を指定してください`))
		return world.Spot{}
	}
	return world.Spot{Track: p.track, At: p.at}
}

func (r *reader) readJoint(t *tomldoc.Table) {
	spot := r.readSpot(t.Require("at", `"loop+250 m"`))
	r.plan.Network.Joints = append(r.plan.Network.Joints, spot)
}

func (r *reader) readCircuitName(t *tomldoc.Table) {
	var c world.CircuitName
	c.ID, _ = t.Require("id", `"21T"`).Name()
	c.Spot = r.readSpot(t.Require("at", `"loop+250 m"`))
	r.plan.Network.Circuits = append(r.plan.Network.Circuits, c)
}

func (r *reader) readTrackSection(t *tomldoc.Table) {
	s := world.TrackSection{Circuit: r.readCircuit(t)}
	s.ID, _ = t.Get("id").Name()
	if i, ok := r.rulerNames.find(t.Require("track", `"west"`)); ok && r.rulers[i].track == world.None {
		t.Get("track").Fail(diagnosis.Say("that is an alignment", "これは基準線です"),
			diagnosis.Say("name one of the tracks along it", "それに沿う線路のどれかを指定してください"))
	} else if ok {
		s.Track = r.rulers[i].track
	}
	r.plan.Network.Sections = append(r.plan.Network.Sections, s)
}

func (r *reader) readTrackSignal(t *tomldoc.Table) {
	signal := world.TrackSignal{Automatic: t.Get("automatic").Bool(false), Sighting: readSighting(t.Get("sighting"), r.line.Sighting)}
	signal.ID, _ = t.Require("id", `"S1"`).Name()
	signal.Spot = r.readSpot(t.Require("at", `"1200 m"`))
	signal.Direction, _ = tomldoc.Choice(t.Get("direction"), world.Down, world.Up)
	signal.Kind, _ = readSignalKind(t.Get("kind"))
	signal.Aspects = readSignalAspects(t, signal.Kind, usualAspects(signal.Kind, r.line.Aspects))
	r.signals.add(signal.ID, t)
	r.plan.Network.Signals = append(r.plan.Network.Signals, signal)
}

// usualAspects returns those of a layout's signal that gives none.
func usualAspects(kind signaling.SignalKind, line signaling.Sequence) signaling.Sequence {
	switch {
	case kind == signaling.Distant:
		return signaling.ThreeAspect
	case kind.Absolute():
		// It must be able to warn of the next signal, and of a diverging route.
		return line.With(signaling.Caution)
	}
	return line
}

func (r *reader) readPlatforms(t *tomldoc.Table) {
	n, id := r.plan.Network, world.StationID(len(r.line.Stations))
	station := world.Station{Name: readText(t.Get("name"))}
	station.ID, _ = t.Require("id", `"A"`).Name()
	r.stations.add(station.ID, t)
	lines, list := map[int64]int{}, t.Require("platform", `[{ track = 1, from = "P1+50 m", to = "P1+250 m" }]`)
	if list.IsList() && len(list.Items()) == 0 {
		list.Fail(diagnosis.Say("the station has none", "この駅にはホームがありません"),
			diagnosis.Say(`write it like [{ track = 1, from = "P1+50 m", to = "P1+250 m" }]`, `[{ track = 1, from = "P1+50 m", to = "P1+250 m" }] のように書いてください`))
	}
	for _, p := range list.Tables() {
		from, to, ok := r.readPlatformEnds(p)
		number := int64(0)
		if from.track != world.None || p.Get("track").Present() {
			var numbered bool
			number, numbered = p.Require("track", "1").Integer(1, mostPlatforms)
			if line, taken := lines[number]; taken && numbered {
				p.Get("track").Fail(diagnosis.Say("the platform on line %d already has the number %d", "%d 行目のホームがすでに %d 番線です", line, number),
					diagnosis.Say("give each its own", "それぞれに別の番号を付けてください"))
			} else if ok && from.track == world.None {
				p.Get("track").Fail(diagnosis.Say("a platform along an alignment serves every track there, and has no number",
					"基準線に沿うホームはそこのすべての線路に面するため、番線を持ちません"),
					diagnosis.Say("name a track in from and to, or remove track", "from と to で線路を指定するか、track を削除してください"))
			}
			lines[number] = p.Line()
			station.Tracks++
		}
		platform := world.Platform{Station: id, Number: int(number), Track: from.track, From: min(from.position(), to.position()), To: max(from.position(), to.position())}
		if station.Length == 0 {
			station.At, station.Length = platform.From+(platform.To-platform.From)/2, platform.To-platform.From
		}
		n.Platforms = append(n.Platforms, platform)
	}
	r.line.Stations = append(r.line.Stations, station)
}

// readPlatformEnds lets a platform overhang the ends of an alignment, as a line's may, but not those of a track.
func (r *reader) readPlatformEnds(t *tomldoc.Table) (from, to place, ok bool) {
	read := func(v tomldoc.Value) (place, bool) {
		name, _, _ := splitPlace(v)
		if i, known := r.rulerNames.lookup(name); known && r.rulers[i].track == world.None {
			return r.readPlaceOn(v, world.MaxTrainLength)
		}
		return r.readPlaceOn(v, 0)
	}
	from, hasFrom := read(t.Require("from", `"P1+50 m"`))
	to, hasTo := read(t.Require("to", `"P1+250 m"`))
	if hasFrom && hasTo && (from.ruler != to.ruler || from.at == to.at) {
		t.Get("to").Fail(diagnosis.Say("the platform does not run along one track", "ホームが一本の線路に沿っていません"),
			diagnosis.Say("give two different places on the same track", "同じ線路の上の異なる二地点を指定してください"))
	}
	return from, to, hasFrom && hasTo
}
