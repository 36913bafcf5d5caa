package trackplan_test

import (
	"bytes"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/importer/osm"
	"github.com/heisoku-sim/heisoku/internal/randomlayout"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/render/internal/trackplan"
	"github.com/heisoku-sim/heisoku/scenarios"
	il "github.com/heisoku-sim/heisoku/signaling/interlocking"
)

const room = 30

func draw(t *testing.T, file scenarios.File) (*il.Site, *trackplan.Plan) {
	t.Helper()
	railway, err := file.Interlocking(nil)
	if err != nil {
		t.Fatal(err)
	}
	return railway.Logic.Site, trackplan.Make(railway.Logic.Site, trackplan.Style{Spacing: 60, Slope: 50, Room: func(il.PieceID) float64 { return room }})
}

func near(a, b trackplan.Point) bool { return math.Hypot(a.X-b.X, a.Y-b.Y) < 0.01 }

func endOf(plan *trackplan.Plan, p il.Passage) trackplan.Point {
	line := plan.Pieces[p.Piece()]
	return line[(1-p.Heading())*(len(line)-1)]
}

// reaches follows the turns and the breaks, which belong to no piece.
func reaches(plan *trackplan.Plan, from, to trackplan.Point) bool {
	bridges := slices.Clone(plan.Breaks)
	for _, turn := range plan.Turns {
		bridges = append(bridges, [2]trackplan.Point{turn[0], turn[len(turn)-1]})
	}
	for reached := []trackplan.Point{from}; len(reached) > 0; reached = reached[1:] {
		if near(reached[0], to) {
			return true
		}
		bridges = slices.DeleteFunc(bridges, func(b [2]trackplan.Point) bool {
			i := slices.IndexFunc(b[:], func(end trackplan.Point) bool { return near(end, reached[0]) })
			if i >= 0 {
				reached = append(reached, b[1-i])
			}
			return i >= 0
		})
	}
	return false
}

func TestEveryPieceOfAnyLayoutHasItsRoomAndMeetsTheNext(t *testing.T) {
	for seed := range testenv.Size[uint64](1000, 200) {
		site, plan := draw(t, scenarios.File{Data: randomlayout.Any(seed)})
		for p := range il.Passage(2 * len(site.Pieces)) {
			end := endOf(plan, p)
			if width := math.Abs(end.X - endOf(plan, p.Reverse()).X); !(width > room-0.01) || end.X < 0 || end.X > plan.Width || end.Y < 0 || end.Y > plan.Height {
				t.Fatalf("seed %d: piece %d is drawn at %v", seed, p.Piece(), plan.Pieces[p.Piece()])
			}
			for _, link := range site.Side(p).Links {
				if !reaches(plan, end, endOf(plan, link.To.Reverse())) {
					t.Fatalf("seed %d: passage %d does not meet %d", seed, p, link.To)
				}
			}
		}
	}
}

// meet reports whether two segments share anything but an end.
func meet(a, b, c, d trackplan.Point) bool {
	side := func(p, q, r trackplan.Point) float64 { return math.Round((q.X-p.X)*(r.Y-p.Y) - (q.Y-p.Y)*(r.X-p.X)) }
	if side(a, b, c) == 0 && side(a, b, d) == 0 {
		return min(max(a.X, b.X), max(c.X, d.X))-max(min(a.X, b.X), min(c.X, d.X)) > 0.01
	}
	return side(a, b, c)*side(a, b, d) < 0 && side(c, d, a)*side(c, d, b) < 0
}

func TestRealRailwaysAreDrawnWithNoLineOverAnother(t *testing.T) {
	files := []scenarios.File{{Name: "a station", Data: randomlayout.Stations(2, 3, 7, 4)}}
	for _, name := range scenarios.Builtins() {
		file, _ := scenarios.Builtin(name)
		files = append(files, file)
	}
	for _, name := range []string{"flat-junction", "terminus", "balloon", "single-junction"} {
		file, _ := scenarios.Open(testenv.Shared(t, "cases/network/"+name+".toml"))
		files = append(files, file)
	}
	for _, file := range append(files, imported(t, "osm/karlsruhe-kirchfeld.osm"), imported(t, "osm/helsinki.osm.pbf")) {
		_, plan := draw(t, file)
		var segments [][2]trackplan.Point
		for _, line := range plan.Pieces {
			for i := 1; i < len(line); i++ {
				if slices.ContainsFunc(segments, func(s [2]trackplan.Point) bool { return meet(s[0], s[1], line[i-1], line[i]) }) {
					t.Errorf("%s: another line meets %v", file.Name, line)
				}
				segments = append(segments, [2]trackplan.Point{line[i-1], line[i]})
			}
		}
	}
}

func imported(t *testing.T, path string) scenarios.File {
	t.Helper()
	data, err := os.ReadFile(testenv.Shared(t, "data/networks/"+path))
	if err == nil {
		data, _, err = osm.Import(path, bytes.NewReader(data))
	}
	if err != nil {
		t.Fatal(err)
	}
	return scenarios.File{Name: path, Data: data}
}
