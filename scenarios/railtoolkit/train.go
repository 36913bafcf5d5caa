package railtoolkit

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

const (
	gravity = 9.80665
	// headwindKMH is added to the speed in the air resistance of all but freight cars.
	headwindKMH = 15
	// mostEffortPoints bounds the work of coupling, which goes over the sum so far for each powered vehicle.
	mostEffortPoints = 2_000_000
)

type vehicle struct {
	kind                              string
	metres, kmh                       float64
	emptyTonnes, tonnes, drivenTonnes float64
	rotation                          float64
	// base, rolling and air are in ‰ of the weight.
	base, rolling, air float64
	// brake is in m/s², or 0 if not given.
	brake  float64
	effort []effortPoint
}

type effortPoint struct{ kmh, newtons float64 }

func (v *vehicle) powered() bool { return v.kind == "traction unit" || v.kind == "multiple unit" }

// train is a formation summed up as one body.
type train struct {
	id, name            string
	metres, kmh, tonnes float64
	rotation, brake     float64
	effort              []effortPoint
	// resistance is A + Bv + Cv² in N, with v in m/s.
	resistance [3]float64
}

func readTrain(root node, id string) train {
	if root.get("paths").present() && !root.get("vehicles").present() {
		root.fail(diagnosis.Say("this is a running path, not rolling stock", "これは走行経路のファイルで、車両ではありません"),
			diagnosis.Say("give the path first and the train second", "走行経路、列車の順に指定してください"))
		return train{}
	}
	if root.get("trains").present() && !root.get("vehicles").present() {
		root.fail(diagnosis.Say("it lists trains, but not their vehicles", "列車はありますが、その車両が書かれていません"),
			diagnosis.Say("copy the vehicles into this file, under vehicles:", "車両をこのファイルの vehicles: の下にコピーしてください"))
		return train{}
	}
	catalogue := map[string]*vehicle{}
	var ids []string
	for _, item := range root.require("vehicles").items(1) {
		name := item.require("id").text()
		if catalogue[name] != nil && name != "" {
			item.get("id").fail(diagnosis.Say("%s is used twice", "%s が二度使われています", diagnosis.Quote(name)),
				diagnosis.Say("give each vehicle its own id", "車両ごとに別の id を付けてください"))
		}
		catalogue[name], ids = readVehicle(item), append(ids, name)
	}
	chosen, members := chooseTrain(root, id, ids)
	var formation []*vehicle
	for _, item := range members {
		if v := catalogue[item.text()]; v != nil {
			formation = append(formation, v)
		} else if item.isText() && !root.doc.full() {
			item.fail(diagnosis.Say("there is no vehicle %s", "車両 %s はありません", diagnosis.Quote(item.text())), diagnosis.Suggest(item.text(), ids))
		}
	}
	if root.doc.errors > 0 {
		return train{}
	}
	where := chosen
	if chosen.get("formation").present() {
		where = chosen.get("formation")
	}
	t, ok := couple(formation)
	if !ok {
		where.fail(diagnosis.Say("adding up the tractive efforts of its vehicles takes more than %d points", "各車両の引張力を合算すると、点の数が %d を超えます", mostEffortPoints),
			diagnosis.Say("use fewer vehicles, or shorter tables", "車両を減らすか、表を短くしてください"))
	} else if len(t.effort) == 0 {
		where.fail(diagnosis.Say("no vehicle in it can pull", "編成に動力車がありません"),
			diagnosis.Say("add a traction unit or multiple unit with a tractive_effort", `tractive_effort のある "traction unit" か "multiple unit" の車両を加えてください`))
	}
	t.id, t.name = cmp.Or(chosen.get("id").label(), "train"), cmp.Or(chosen.get("name").label(), chosen.get("id").label())
	return t
}

// chooseTrain returns a train and the ids of its vehicles. The schema lets a
// file have only vehicles, and one of those may then run by itself.
func chooseTrain(root node, id string, vehicleIDs []string) (chosen node, members []node) {
	if root.get("trains").present() || len(vehicleIDs) == 0 {
		chosen = root.get("trains").choose(id, "--train")
		return chosen, chosen.require("formation").items(1)
	}
	remedy := diagnosis.Say("add a line such as trains: [{id: mine, formation: [%s]}]",
		"trains: [{id: mine, formation: [%s]}] のような行を加えてください", diagnosis.Quote(vehicleIDs[0]))
	if id == "" && len(vehicleIDs) > 1 {
		root.fail(diagnosis.Say("it has only vehicles, and no train that is made of them", "車両だけがあり、それを組成した列車がありません"),
			diagnosis.Say("%s, or run one vehicle by itself with --train and its id", "%s。または、--train に id を指定して 1 両だけで走らせてください", remedy))
		return node{doc: root.doc}, nil
	}
	chosen = root.get("vehicles").choose(id, "--train")
	if id == "" {
		root.report(true, diagnosis.Say("it has no trains, so its one vehicle runs by itself", "列車がないため、ただ一つの車両を単独で走らせます"),
			diagnosis.Say("for a longer train, %s", "長い編成にするには、%s", remedy))
	}
	return chosen, []node{chosen.get("id")}
}

func readVehicle(n node) *vehicle {
	n.allow("name", "id", "UUID", "picture", "vehicle_type", "power_type", "length", "mass", "load_limit", "mass_traction",
		"speed_limit", "a_braking", "rotation_mass", "base_resistance", "rolling_resistance", "air_resistance", "tractive_effort")
	kind, kinds := n.require("vehicle_type"), []string{"traction unit", "multiple unit", "freight", "passenger"}
	v := &vehicle{kind: diagnosis.Fold(kind.text())}
	if kind.isText() && !slices.Contains(kinds, v.kind) {
		kind.fail(diagnosis.Say("unknown value %s", "%s は不明な値です", diagnosis.Quote(kind.text())), diagnosis.Suggest(v.kind, kinds))
	}
	v.metres = n.require("length").number(0.1, 10000, 1)
	v.emptyTonnes = n.require("mass").number(0.1, 10000, 10000)
	v.tonnes = v.emptyTonnes + n.get("load_limit").number(0, 10000, 0)
	v.drivenTonnes = n.get("mass_traction").number(0, v.tonnes, v.emptyTonnes)
	v.kmh = n.get("speed_limit").number(1, 600, 600)
	v.brake = math.Abs(n.get("a_braking").number(-3, 3, 0))
	v.base = n.get("base_resistance").number(0, 100, 0)
	v.rolling = n.get("rolling_resistance").number(0, 100, 0)
	v.air = n.get("air_resistance").number(0, 100, 0)
	v.rotation = 1.06
	if v.powered() {
		v.rotation = 1.09
	}
	v.rotation = n.get("rotation_mass").number(1, 2, v.rotation)
	for _, row := range n.get("tractive_effort").items(1) {
		pair := row.items(2)
		if len(pair) > 2 {
			row.fail(diagnosis.Say("a row has more than two values", "一つの行に値が 3 個以上あります"),
				diagnosis.Say("write [km/h, N], with a point for decimals", "[km/h, N] の形で書き、小数点にはピリオドを使ってください"))
		}
		if len(pair) != 2 {
			continue
		}
		point := effortPoint{pair[0].number(0, 600, math.NaN()), pair[1].number(0, 2e7, 0)}
		if len(v.effort) > 0 && point.kmh <= v.effort[len(v.effort)-1].kmh {
			row.fail(diagnosis.Say("its speed does not rise above the one before", "速度が直前の点より高くありません"),
				diagnosis.Say("list the points in order of speed", "点は速度の低い順に並べてください"))
		}
		v.effort = append(v.effort, point)
	}
	return v
}

// couple reports false if it passes mostEffortPoints.
func couple(formation []*vehicle) (train, bool) {
	t := train{kmh: math.Inf(1), brake: math.Inf(1)}
	var emptyTonnes, cars float64
	var meanCar vehicle
	passenger, points := false, 0
	for _, v := range formation {
		t.metres, t.tonnes, t.kmh = t.metres+v.metres, t.tonnes+v.tonnes, min(t.kmh, v.kmh)
		t.rotation, emptyTonnes = t.rotation+v.rotation*v.emptyTonnes, emptyTonnes+v.emptyTonnes
		passenger = passenger || v.kind == "passenger" || v.kind == "multiple unit"
		if v.brake > 0 {
			t.brake = min(t.brake, v.brake)
		}
		if v.powered() {
			t.resist(v.base*v.drivenTonnes+v.rolling*max(v.emptyTonnes-v.drivenTonnes, 0), 0, v.air*v.emptyTonnes, headwindKMH)
			points += len(t.effort) + len(v.effort)
			if points > mostEffortPoints {
				return t, false
			}
			t.effort = addEffort(t.effort, v.effort)
			continue
		}
		cars++
		meanCar.tonnes += v.tonnes
		meanCar.base, meanCar.rolling, meanCar.air = meanCar.base+v.base, meanCar.rolling+v.rolling, meanCar.air+v.air
	}
	t.rotation /= emptyTonnes
	weight, usualBrake := meanCar.tonnes/max(cars, 1), 0.225
	if passenger {
		usualBrake = 0.375
		t.resist(meanCar.base*weight, meanCar.rolling*weight, meanCar.air*weight, headwindKMH)
	} else {
		t.resist(meanCar.base*weight, 0, meanCar.air*weight, 0)
	}
	if math.IsInf(t.brake, 1) {
		t.brake = usualBrake
	}
	return t, true
}

// resist adds g (constant + linear V/100 + square ((V + wind)/100)²), with V in
// km/h and each coefficient in ‰ times tonnes.
func (t *train) resist(constant, linear, square, wind float64) {
	const hundredKMHPerMetrePerSecond = 0.036
	v, w := hundredKMHPerMetrePerSecond, wind/100
	t.resistance[0] += gravity * (constant + square*w*w)
	t.resistance[1] += gravity * (linear*v + square*2*v*w)
	t.resistance[2] += gravity * square * v * v
}

// addEffort sums two curves at every speed that either gives.
func addEffort(a, b []effortPoint) []effortPoint {
	sum := slices.Concat(a, b)
	slices.SortFunc(sum, func(p, q effortPoint) int { return cmp.Compare(p.kmh, q.kmh) })
	sum = slices.CompactFunc(sum, func(p, q effortPoint) bool { return p.kmh == q.kmh })
	for i := range sum {
		sum[i].newtons = effortAt(a, sum[i].kmh) + effortAt(b, sum[i].kmh)
	}
	return sum
}

func effortAt(curve []effortPoint, kmh float64) float64 {
	above := sort.Search(len(curve), func(i int) bool { return curve[i].kmh > kmh })
	switch {
	case len(curve) == 0:
		return 0
	case above == 0 || above == len(curve):
		return curve[max(above-1, 0)].newtons
	}
	low, high := curve[above-1], curve[above]
	return low.newtons + (high.newtons-low.newtons)*(kmh-low.kmh)/(high.kmh-low.kmh)
}
