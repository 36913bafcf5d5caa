package osm

import (
	"cmp"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world"
)

// addEquipment puts the signals, buffer stops and detectors on their tracks.
func (t *tracer) addEquipment() {
	elsewhere := map[id]bool{}
	for _, way := range t.ways {
		for _, p := range way.points {
			elsewhere[p.id] = elsewhere[p.id] || way.tags.isTrack() && t.vertices[p.id] == nil
		}
	}
	var minor []*object
	for _, node := range t.nodes {
		what, v := node.tags["railway"], t.vertexOf(node)
		isDetector := slices.Contains([]string{"vacancy_detection", "axle_counter", "insulated_joint", "isolated_track_section"}, what)
		switch {
		case what != "signal" && !isDetector && !isBufferStop(node.tags) && !isJunction(node.tags) || elsewhere[node.id]:
		case v == nil:
			t.Add(node.origin(), diagnosis.Say("it is marked railway=%s, but lies on no track, and is left out", "railway=%s とされていますが、線路上にないため除きました", what),
				diagnosis.Say("make it a node of the way that it belongs to", "対応するウェイのノードにしてください"))
		case what == "signal":
			if signal, counts := signalOf(node); counts {
				t.addSignal(signal, node, v)
			} else {
				minor = append(minor, node)
			}
		case isDetector:
			track := &t.railway.Tracks[v.spots[0].track]
			track.Detectors = append(track.Detectors, rawtrack.Mark{Origin: node.origin(), At: v.spots[0].at})
		case isBufferStop(node.tags):
			track := &t.railway.Tracks[v.spots[0].track]
			track.BufferStops = append(track.BufferStops, rawtrack.Mark{Origin: node.origin(), At: v.spots[0].at})
		}
	}
	if minor != nil {
		t.MinorSignals(minor[0].origin(), len(minor))
	}
}

// signalOf reports whether a signal governs trains. Boards and shunting signals are mapped as signals too.
func signalOf(node *object) (s rawtrack.Signal, counts bool) {
	t := node.tags
	has := func(category string) bool {
		key := "railway:signal:" + category
		return t[key] != "" && t[key] != "no" && t[key+":deactivated"] != "yes"
	}
	s = rawtrack.Signal{Mark: rawtrack.Mark{Origin: node.origin()}, Name: t["ref"]}
	switch {
	case has("main") || has("combined"):
		kinds := map[string]signaling.SignalKind{"entry": signaling.HomeSignal, "exit": signaling.StartingSignal, "block": signaling.BlockSignal}
		s.Kind, s.KindKnown = kinds[cmp.Or(t["railway:signal:main:function"], t["railway:signal:combined:function"])]
	case has("main_repeated") || has("distant") && t["railway:signal:distant:repeated"] == "yes":
		s.Kind, s.KindKnown = signaling.Repeater, true
	case has("distant") && t["railway:signal:distant:form"] != "sign":
		s.Kind, s.KindKnown = signaling.Distant, true
	default:
		// In many countries signals are mapped with no category at all.
		for key := range t {
			detail, isDetail := strings.CutPrefix(key, "railway:signal:")
			if isDetail && !slices.Contains([]string{"direction", "position", "catenary_mast"}, detail) {
				return s, false
			}
		}
	}
	return s, true
}

func (t *tracer) addSignal(signal rawtrack.Signal, node *object, v *vertex) {
	faces := map[string][]world.Direction{"forward": {world.Down}, "backward": {world.Up}, "both": {world.Down, world.Up}}[cmp.Or(node.tags["railway:signal:direction"], node.tags["direction"])]
	if faces == nil {
		t.Add(node.origin(), diagnosis.Say("this signal does not say which way it faces, and is left out", "向きが分からないため、この信号機は除きました"),
			diagnosis.Say("tag it with railway:signal:direction", "railway:signal:direction を付けてください"))
	}
	for _, signal.Direction = range faces {
		// Where ways meet, it belongs to the one that leads up to it.
		leading := slices.DeleteFunc(slices.Clone(v.spots), func(s spot) bool {
			return s.at == 0 && signal.Direction == world.Down || s.at == t.railway.Tracks[s.track].Length && signal.Direction == world.Up
		})
		if len(v.spots) > 1 && len(leading) != 1 {
			t.Add(node.origin(), diagnosis.Say("this signal stands where ways meet, so the track that it governs is a guess", "ウェイの接続点にあるため、この信号機がどの線路のものかは推定です"),
				diagnosis.Say("give it a node of its own, inside one way", "一つのウェイの途中のノードに置いてください"))
		}
		on := slices.Concat(leading, v.spots)[0]
		signal.At = on.at
		t.railway.Tracks[on.track].Signals = append(t.railway.Tracks[on.track].Signals, signal)
	}
}
