package tour_test

import (
	"bytes"
	"fmt"
	"image"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/go-text/typesetting/font"
	"github.com/hajimehoshi/ebiten/v2/examples/resources/fonts"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/render/internal/tour"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

var languages = []world.Language{world.English, world.Japanese}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var face = must(font.ParseTTF(bytes.NewReader(fonts.MPlus1pRegular_ttf)))

// inspect finds text that overlaps other text, is cut off, or lacks a glyph.
func inspect(t *testing.T, r *tour.Robot, where string, mayShorten bool) {
	t.Helper()
	if r.Err != nil {
		t.Fatalf("%s: %v", where, r.Err)
	}
	texts := r.Canvas().Texts()
	for i, a := range texts {
		if a.Shortened && !mayShorten {
			t.Errorf("%s: %q is shortened", where, a.Text)
		}
		if box, clip := a.Box, a.Clip.Inset(-1, -1); box.Left < clip.Left || box.Right > clip.Right || !a.Scrolls && (box.Top < clip.Top || box.Bottom > clip.Bottom) {
			t.Errorf("%s: %q is clipped", where, a.Text)
		}
		for _, letter := range a.Text {
			if _, ok := face.NominalGlyph(letter); !ok {
				t.Errorf("%s: the font has no %q, for %q", where, letter, a.Text)
			}
		}
		for _, b := range texts[:i] {
			if a.Layer == b.Layer && a.Box.Inset(0.5, 0.5).Overlaps(b.Box) && a.Clip.Overlaps(b.Box) && b.Clip.Overlaps(a.Box) && a.Clip.Overlaps(b.Clip) {
				t.Errorf("%s: %q overlaps %q", where, a.Text, b.Text)
			}
		}
	}
}

func TestEverySceneIsLegible(t *testing.T) {
	for _, scene := range tour.Scenes {
		for _, language := range languages {
			for _, size := range testenv.Size(tour.Sizes, tour.Sizes[:1]) {
				r := must(tour.NewRobot(language, size))
				scene.Stage(r)
				// The start screen gives a line to each description, however long.
				inspect(t, r, fmt.Sprint(scene.Name, language, size), strings.HasSuffix(scene.Name, "start") || scene.Name == "error")
			}
		}
	}
}

func TestEveryViewOfEveryBuiltinIsLegibleAllThroughItsRun(t *testing.T) {
	for _, language := range languages {
		r := must(tour.NewRobot(language, tour.Sizes[0]))
		for _, name := range scenarios.Builtins() {
			scenario := must(scenarios.Load(name))
			r.OpenPath(name)
			for _, after := range []unit.Duration{0, 80 * unit.Second, 4 * unit.Minute, unit.Day} {
				r.PauseAt(scenario.Start.Add(after))
				for _, view := range sim.Views() {
					r.Show(view)
					r.Draw(r.Size, 1)
					inspect(t, r, fmt.Sprint(name, language, after, view), true)
				}
			}
		}
	}
}

func TestTheFontHasEveryLetterOfEveryLesson(t *testing.T) {
	for _, name := range scenarios.Builtins() {
		for _, letter := range string(must(scenarios.Builtin(name)).Data) {
			if _, ok := face.NominalGlyph(letter); !ok && letter != '\n' {
				t.Errorf("%s has %q", name, letter)
			}
		}
	}
}

// Most errors in files are in no scene, so this goes by the source that has them.
func TestTheFontHasEveryLetterOfEveryProblem(t *testing.T) {
	root := os.DirFS(testenv.Root(t))
	err := fs.WalkDir(root, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source := string(must(fs.ReadFile(root, path)))
		if !strings.Contains(source, "diagnosis.Say") {
			return nil
		}
		for _, letter := range source {
			if _, ok := face.NominalGlyph(letter); !ok && diagnosis.IsJapanese(letter) {
				t.Errorf("%s has %q", path, letter)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestAnySizeOfWindowCanBeDrawn(t *testing.T) {
	for _, size := range []image.Point{{1, 1}, {300, 2000}, {3840, 400}, {3840, 2160}} {
		r := must(tour.NewRobot(world.English, size))
		for _, view := range sim.Views() {
			if r.Visit("shigaraki", "10:30", view); !r.Shows("Next event") {
				t.Errorf("%v: %s has no controls", size, view)
			}
		}
	}
}
