package randomlayout

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

var protections = []string{"none", "ats-s", "ats-sn", "ats-p", "ats-p", "atc-step", "atc-onboard", "moving-block"}

// Timetabled is a railway, and trains for it that were drawn with no thought of whether they have a way.
type Timetabled struct {
	// Railway ends with the stock. Each train is a [[train]], or two of which one forms the other.
	Railway string
	Trains  []string
}

// String returns the scenario.
func (t *Timetabled) String() string { return t.Railway + strings.Join(t.Trains, "") }

// AnyWithTrains returns a layout like those of Any, with platforms on its longer tracks.
func AnyWithTrains(seed uint64) *Timetabled {
	r := rand.New(rand.NewPCG(seed, 1))
	s, locking := anyShape(r, []int{20, 60, 120, 400, 400, 700, 1500})
	var stations, places []string
	for id, length := range s.lengths {
		if length < 400 {
			continue
		}
		places = append(places, fmt.Sprintf("t%d+%d m", id, 130+r.IntN(length-260)))
		if from := 60 + r.IntN(length-340); r.IntN(3) > 0 {
			stations = append(stations, fmt.Sprintf(`{ track = %d, from = "t%d+%d m", to = "t%[2]d+%[4]d m" }`, len(stations)+1, id, from, from+160))
		}
	}
	var text strings.Builder
	var names []string
	text.WriteString(locking + "station = [\n")
	for len(stations) > 0 {
		platforms := min(1+r.IntN(2), len(stations))
		names = append(names, fmt.Sprint("S", len(names)))
		fmt.Fprintf(&text, "  { id = %q, platform = [%s] },\n", names[len(names)-1], strings.Join(stations[:platforms], ", "))
		stations = stations[platforms:]
	}
	fmt.Fprintf(&text, "]\n[line]\nspeed_limit = %d\nprotection = %q\nsystem = %q\n", 40+5*r.IntN(10), pick(r, protections), pick(r, systems))
	return withTrains(r, string(s.text(text.String())), names, places, 24)
}

var systems = []string{"automatic", "automatic", "automatic-special", "special-automatic"}

// Branched returns a line with up to three branches, which may leave each other, rejoin, or stand apart.
func Branched(seed uint64) *Timetabled {
	r := rand.New(rand.NewPCG(seed, 2))
	var text strings.Builder
	var names, yards, places []string
	row := func(on string, first int) (length int) {
		for range 1 + r.IntN(3) {
			length += first + r.IntN(2000)
			id := string(rune('A' + len(names)))
			names, first = append(names, id), 2400
			fmt.Fprintf(&text, "[[station]]\nid = %q\nat = \"%s+%d m\"\n", id, on, length)
			if r.IntN(6) > 0 || len(yards) == 0 {
				yards = append(yards, id)
				fmt.Fprintf(&text, "tracks = %d\n", 1+r.IntN(3))
			}
		}
		places = append(places, fmt.Sprintf("%s+%d m", on, length+1000))
		return length + 2400
	}
	working := func() string {
		return fmt.Sprintf("tracks = %d\nspeed_limit = %d\nsystem = %q\n%s", 1+r.IntN(3)/2, 45+5*r.IntN(10), pick(r, systems), pick(r, []string{"", "block_length = 900\n"}))
	}
	fmt.Fprintf(&text, "[line]\nlength = %d\nprotection = %q\nsighting = 1000\n%s", row("main", 1200), pick(r, protections), working())
	for i := range 1 + r.IntN(3) {
		id, ends := fmt.Sprint("b", i), fmt.Sprintf("from = %q\nside = %q\n", pick(r, yards), pick(r, []string{"down", "up"}))
		if r.IntN(4) == 0 {
			ends += fmt.Sprintf("to = %q\n", pick(r, yards))
		}
		if r.IntN(4) == 0 {
			ends += fmt.Sprintf("protection = %q\n", pick(r, protections))
		}
		fmt.Fprintf(&text, "[[branch]]\nid = %q\nlength = %d\n%s%s", id, row(id, 2400), ends, working())
	}
	return withTrains(r, text.String(), names, places, 12)
}

func pick(r *rand.Rand, options []string) string { return options[r.IntN(len(options))] }

func withTrains(r *rand.Rand, railway string, stations, places []string, count int) *Timetabled {
	t := &Timetabled{Railway: railway}
	for i, length := range []int{40, 100, 100 + r.IntN(250)} {
		t.Railway += fmt.Sprintf("[[stock]]\nid = \"k%d\"\nlength = %d\nmax_speed = %d\nacceleration = 2.5\nservice_brake = 3.5\nemergency_brake = 4.5\n", i, length, 60+r.IntN(60))
	}
	places = append(append(places, stations...), stations...)
	for i := 0; i < count && len(places) > 0; i++ {
		stock, depart, to := r.IntN(3), r.IntN(1200), pick(r, places)
		train := func(id, from, to string, depart int) string {
			var stops []string
			for n := r.IntN(3); n > 0 && len(stations) > 0; n-- {
				stops = append(stops, fmt.Sprintf("%q", pick(r, stations)))
			}
			return fmt.Sprintf("[[train]]\nid = %q\nstock = \"k%d\"\nfrom = %q\nto = %q\ndepart = \"00:%02d:%02d\"\nstops = %s\ndwell = %d\n",
				id, stock, from, to, depart/60, depart%60, pick(r, []string{`"all"`, "[" + strings.Join(stops, ", ") + "]"}), r.IntN(3)*r.IntN(60))
		}
		text := train(fmt.Sprint("T", i), pick(r, places), to, depart)
		if r.IntN(5) == 0 {
			text += fmt.Sprintf("forms = \"F%d\"\n", i) + train(fmt.Sprint("F", i), to, pick(r, places), depart+1+r.IntN(1200))
		}
		t.Trains = append(t.Trains, text)
	}
	return t
}

// Congest repeats each train that forms no other, far more often than the railway can pass it. Some get a priority, and some railways go by first come, first served.
func (t *Timetabled) Congest(seed uint64) *Timetabled {
	r := rand.New(rand.NewPCG(seed, 3))
	if r.IntN(3) == 0 {
		t.Railway += "[rules]\norder = \"first-come\"\n"
	}
	hasPriorities := r.IntN(4) == 0
	for i, train := range t.Trains {
		if strings.Contains(train, "forms") {
			continue
		}
		t.Trains[i] += fmt.Sprintf("every = %d\ncount = %d\n", 30+r.IntN(200), 2+r.IntN(5))
		if hasPriorities {
			t.Trains[i] += fmt.Sprintf("priority = %d\n", r.IntN(3)-1)
		}
	}
	return t
}

// SingleLine returns a row of stations, mostly on single track. Its trains start and end anywhere, some name their tracks,
// some are too long for a loop, and some go to and fro for several trips.
func SingleLine(seed uint64) *Timetabled {
	r := rand.New(rand.NewPCG(seed, 4))
	var text strings.Builder
	count, at := 3+r.IntN(6), 0
	tracks := make([]int, count)
	for i := range tracks {
		tracks[i], at = []int{2, 2, 2, 2, 1, 3, 4}[r.IntN(7)], at+1800+r.IntN(2000)
		fmt.Fprintf(&text, "[[station]]\nid = \"S%d\"\nat = %d\ntracks = %d\n", i, at, tracks[i])
		if i > 0 && r.IntN(3) == 0 {
			fmt.Fprintf(&text, "[[section]]\nfrom = \"S%d\"\nto = \"S%d\"\ntracks = %d\nblocks = %d\n", i-1, i, 1+r.IntN(3)/2, 1+r.IntN(3))
		}
	}
	fmt.Fprintf(&text, "[line]\nlength = %d\nspeed_limit = 70\ntracks = 1\nsighting = 1000\nprotection = %q\n", at+1800, pick(r, []string{"none", "ats-s", "ats-p", "atc-onboard", "moving-block"}))
	t := withTrains(r, text.String(), nil, nil, 0)
	for i := range 4 + r.IntN(5) {
		stock, depart, ends := []int{0, 1, 1, 1, 2}[r.IntN(5)], r.IntN(600), r.Perm(count)[:2]
		if r.IntN(2) == 0 {
			ends = []int{i % 2 * (count - 1), (1 - i%2) * (count - 1)}
		}
		text.Reset()
		for trip, trips := 0, []int{1, 1, 1, 2, 4}[r.IntN(5)]; trip < trips; trip, depart = trip+1, depart+600 {
			stops := pick(r, []string{`"all"`, `"all"`, "[]"})
			if via := min(ends[0], ends[1]) + 1; via < max(ends[0], ends[1]) && r.IntN(8) == 0 {
				stops = fmt.Sprintf(`[{ station = "S%d", track = %d }]`, via, 1+r.IntN(tracks[via]))
			}
			fmt.Fprintf(&text, "[[train]]\nid = \"T%d.%d\"\nstock = \"k%d\"\nfrom = \"S%d\"\nto = \"S%d\"\ndepart = \"00:%02d:%02d\"\nstops = %s\n",
				i, trip, stock, ends[trip%2], ends[1-trip%2], depart/60, depart%60, stops)
			if trip+1 < trips {
				fmt.Fprintf(&text, "forms = \"T%d.%d\"\n", i, trip+1)
			}
		}
		t.Trains = append(t.Trains, text.String())
	}
	return t
}
