package tour_test

import (
	"image"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/internal/importer"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/render/internal/tour"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/world"
)

// dropTimetable drops a copy of the docs' timetable under a name, in a new working folder, and returns its text.
func dropTimetable(t *testing.T, name string) (*tour.Robot, string) {
	text := string(must(os.ReadFile(filepath.Join("..", "..", "..", "docs", "examples", "sankai.oud"))))
	t.Chdir(t.TempDir())
	write(t, name, text)
	r := newRobot()
	r.Drop(scenarios.Open(name))
	r.Press(ebiten.KeySpace)
	return r, text
}

func TestATimetableOpensOnItsDiagramAndReloads(t *testing.T) {
	for _, name := range []string{"line.oud", "LINE.OUD2"} {
		t.Run(name, func(t *testing.T) {
			r, text := dropTimetable(t, name)
			expect(t, r, "Imported from OuDia", "Planned", "海辺")
			write(t, name, "line = 1")
			r.Wait(time.Second)
			expect(t, r, "cannot be run", "Mend the file")
			write(t, name, text)
			r.Wait(time.Second)
			expect(t, r, "Reloaded "+name)
		})
	}
}

func TestSavingNeverReplacesATimetable(t *testing.T) {
	r, text := dropTimetable(t, "line.oud")
	paths := []string{"line.oud", "other.oud2"}
	if os.Symlink("line.oud", "link.toml") == nil {
		paths = append(paths, "link.toml")
	}
	for _, path := range paths {
		enterPath(r, ebiten.KeyW, path)
		r.Press(ebiten.KeyEnter)
		expect(t, r, "never written")
		r.Press(ebiten.KeyEscape)
	}
	r.Press(ebiten.KeyW, ebiten.KeyEnter)
	if _, err := scenarios.Load("line-run.toml"); err != nil || string(must(os.ReadFile("line.oud"))) != text {
		t.Errorf("the timetable has changed, or its scenario does not load: %v", err)
	}
}

func TestEachKindOfImportOpensByADrop(t *testing.T) {
	for path, want := range map[string]string{
		"gtfs/fukuoka-subway.zip": "GTFS", "osm/karlsruhe-kirchfeld.osm": "OpenStreetMap", "osm/helsinki.osm.pbf": "OpenStreetMap",
		"railml/eidsvoll.railml": "railML", "railjson/tiny_infra.json": "RailJSON",
	} {
		t.Run(path, func(t *testing.T) {
			testenv.Long(t, "it imports a whole railway")
			// A browser gives a name that need not tell the format.
			data := must(os.ReadFile(testenv.Shared(t, "data/networks/"+path)))
			r := newRobot()
			r.Drop(importer.OpenIn(fstest.MapFS{"download": {Data: data}}, "download"))
			r.Press(ebiten.KeySpace)
			expect(t, r, "Imported from "+want)
		})
	}
}

func TestAFeedsFolderOpensWithItsWarningsAndClasses(t *testing.T) {
	examples := filepath.Join("..", "..", "..", "docs", "examples")
	r := newRobot()
	r.Drop(importer.Open(filepath.Join(examples, "sankai-gtfs")))
	r.Press(ebiten.KeySpace)
	expect(t, r, "Imported from GTFS", "Wednesday 2026-04-01", "港線")

	r = must(tour.NewRobot(world.Japanese, image.Pt(1280, 720)))
	r.Drop(importer.OpenIn(os.DirFS(examples), "sankai-gtfs"))
	r.Press(ebiten.KeySpace)
	expect(t, r, "GTFS から取り込みました", "2026-04-01 (水)")
}
