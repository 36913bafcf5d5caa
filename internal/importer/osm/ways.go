package osm

import (
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// chooseWays returns those of the extract's main kind of railway, and of any other that leads on from it.
// A city's trams and metro would otherwise bury its railway.
func (x *extract) chooseWays() (chosen []*object, kind string) {
	ways := slices.DeleteFunc(slices.Clone(x.ways), func(way *object) bool { return !way.tags.isTrack() })
	kind = mainKind(ways)
	taken, others := map[*object]bool{}, map[id][]*object{}
	for _, way := range ways {
		if way.tags["railway"] == kind {
			taken[way], chosen = true, append(chosen, way)
		} else if slices.Contains(trainKinds, way.tags["railway"]) {
			for _, p := range way.points {
				others[p.id] = append(others[p.id], way)
			}
		}
	}
	for i := 0; i < len(chosen) && len(others) > 0; i++ {
		for _, p := range chosen[i].points {
			for _, way := range others[p.id] {
				if !taken[way] && p.position != nowhere {
					taken[way], chosen = true, append(chosen, way)
				}
			}
			delete(others, p.id)
		}
	}
	for _, other := range slices.Concat(trainKinds, otherKinds) {
		left := slices.DeleteFunc(slices.Clone(ways), func(way *object) bool { return taken[way] || way.tags["railway"] != other })
		if len(left) > 0 {
			x.Add(left[0].origin(), diagnosis.Say("railway=%s is left out, since the layout is of railway=%s: %d ways in all", "railway=%[2]s の配線を作るため、railway=%[1]s は除きました（計 %[3]d 本）", other, kind, len(left)),
				diagnosis.Say("to import those, make an extract that has only them", "取り込むには、その種類だけを抽出してください"))
		}
	}
	return chosen, kind
}

// mainKind is the longest, but an ordinary railway is preferred unless it only touches the area.
func mainKind(ways []*object) string {
	const railWeight = 10
	lengths := map[string]metres{}
	for _, way := range ways {
		for i := 1; i < len(way.points); i++ {
			if a, b := way.points[i-1].position, way.points[i].position; a != nowhere && b != nowhere {
				lengths[way.tags["railway"]] += a.vector().distance(b.vector())
			}
		}
	}
	lengths["rail"] *= railWeight
	best := "rail"
	for _, kinds := range [][]string{trainKinds, otherKinds} {
		if lengths[best] > 0 {
			break
		}
		for _, kind := range kinds {
			if lengths[kind] > lengths[best] {
				best = kind
			}
		}
	}
	return best
}

// describe returns what the tags of a way say of each track that is made of it. The spans are still to be given a length.
func (x *extract) describe(way *object) rawtrack.Track {
	t := way.tags
	track := rawtrack.Track{Origin: way.origin(), Name: t["railway:track_ref"], Siding: t.isSiding()}
	track.Barred = [2]bool{world.Up: t["oneway"] == "yes", world.Down: t["oneway"] == "-1"}
	track.Unusual = [2]bool{world.Up: t["railway:preferred_direction"] == "forward", world.Down: t["railway:preferred_direction"] == "backward"}
	for direction, key := range [2]string{world.Down: "maxspeed:forward", world.Up: "maxspeed:backward"} {
		if t[key] == "" {
			key = "maxspeed"
		}
		if speed := x.speedOf(way, key); speed > 0 {
			track.Limits = append(track.Limits, rawtrack.Limit{Speed: speed, Applies: [2]bool{direction == 0, direction == 1}})
		}
	}
	if slope, ok := parseIncline(t["incline"]); ok {
		track.Gradients = []rawtrack.Gradient{{Slope: slope}}
	} else if strings.ContainsAny(t["incline"], "0123456789") {
		x.Add(way.origin(), diagnosis.Say("incline=%s is not a gradient that a layout can have, so the way is taken as level", "incline=%s は勾配として使えないため、水平としました", diagnosis.Quote(t["incline"])),
			diagnosis.Say("write it like 2.5%%, up to 15%%", "2.5%% のように、15%% 以内で書いてください"))
	}
	return track
}

// speedOf returns 0 if an object has no such tag, or one that gives no speed.
func (x *extract) speedOf(o *object, key string) unit.Speed {
	speed, ok := parseSpeed(o.tags[key])
	if !ok && o.tags[key] != "" {
		x.Add(o.origin(), diagnosis.Say("%s=%s is not a speed, so the limit there is a guess", "%s=%s は速度として読めないため、制限速度は推定です", key, diagnosis.Quote(o.tags[key])),
			diagnosis.Say("write it like 80 or 50 mph", "80 や 50 mph のように書いてください"))
	}
	return speed
}
