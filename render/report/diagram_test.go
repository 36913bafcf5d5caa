package report_test

import (
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/scenarios/oudia"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

var (
	diagramSection = regexp.MustCompile(`(?s)<h2>Time and distance</h2>.*?</section>`)
	trainPath      = regexp.MustCompile(`<path class="(?:down|up)(?: [^"]+)?"(?: style="[^"]*")? d="M([^"]+)"><title>([^<]+)`)
	svgText        = regexp.MustCompile(`<text x="([^"]+)" y="([^"]+)"[^>]*>([^<]+)`)
	clockText      = regexp.MustCompile(`\d\d+:\d\d(:\d\d)?`)
)

func sheetsOf(page []byte) []string {
	return strings.Split(diagramSection.FindString(string(page)), "<figure>")[1:]
}

// distanceTo measures from a point to the nearest of some SVG paths of straight lines.
func distanceTo(paths []string, x, y float64) float64 {
	if len(paths) == 0 {
		return math.Inf(1)
	}
	least, corners := distanceTo(paths[1:], x, y), strings.Fields(strings.ReplaceAll(paths[0], "L", " "))
	number := func(i int) float64 { return must(strconv.ParseFloat(corners[i], 64)) }
	for i := 2; i < len(corners); i += 2 {
		ax, ay := number(i-2), number(i-1)
		dx, dy := number(i)-ax, number(i+1)-ay
		along := min(max(((x-ax)*dx+(y-ay)*dy)/max(dx*dx+dy*dy, 1e-9), 0), 1)
		least = min(least, math.Hypot(ax+along*dx-x, ay+along*dy-y))
	}
	return least
}

func checkDiagram(t *testing.T, name string, page []byte) {
	t.Helper()
	drawn, named := map[string]bool{}, map[string]bool{}
	for _, sheet := range sheetsOf(page) {
		paths := map[string][]string{}
		for _, m := range trainPath.FindAllStringSubmatch(sheet, -1) {
			paths[m[2]] = append(paths[m[2]], m[1])
			drawn[m[2]] = true
		}
		var clocks []string
		for _, m := range svgText.FindAllStringSubmatch(sheet, -1) {
			x, y, text := must(strconv.ParseFloat(m[1], 64)), must(strconv.ParseFloat(m[2], 64)), m[3]
			if clockText.MatchString(text) {
				clocks = append(clocks, text)
			}
			own, isTrain := paths[text]
			if !isTrain || strings.Contains(m[0], " end") {
				continue
			}
			named[text] = true
			if off := distanceTo(own, x, y); off > 0.5 {
				t.Errorf("%s: the name %s is %.1f px from its path", name, text, off)
			}
			for other, path := range paths {
				if other != text && distanceTo(path, x, y) < 0.5 {
					t.Errorf("%s: the name %s is on the path of %s", name, text, other)
				}
			}
		}
		heading, _, _ := strings.Cut(sheet, "</figcaption>")
		if !strings.HasSuffix(heading, clocks[0]+" – "+clocks[len(clocks)-1]) {
			t.Errorf("%s: the axis runs from %s to %s under %s", name, clocks[0], clocks[len(clocks)-1], heading)
		}
	}
	for train := range drawn {
		if !named[train] {
			t.Errorf("%s: %s is not named", name, train)
		}
	}
	if len(drawn) == 0 {
		t.Errorf("%s has no paths", name)
	}
}

func TestEveryTrainIsNamedOnItsOwnPathUnderATrueHeading(t *testing.T) {
	for _, name := range scenarios.Builtins() {
		checkDiagram(t, name, runPage(builtin(name), world.English))
	}
	checkDiagram(t, "busy", runPage(builtin("starter", "count = 3", "count = 150"), world.English))
	odd := builtin("starter")
	odd.Start -= 173
	checkDiagram(t, "an odd start", runPage(odd, world.English))
}

func TestEveryTrainOfARealTimetableIsNamed(t *testing.T) {
	testenv.Long(t, "it runs whole timetables")
	for _, name := range []string{"obama.oud", "utsube.oud", "hanshin.oud"} {
		data := must(os.ReadFile(testenv.Shared(t, "data/oudia/"+name)))
		text, _, err := oudia.Import(scenarios.File{Name: name, Data: data}, oudia.Options{})
		if err != nil {
			t.Fatal(err)
		}
		checkDiagram(t, name, runPage(must(scenarios.File{Data: text}.Parse()), world.English))
	}
}

func TestTrainsWithNoRoomForANameAreListed(t *testing.T) {
	scenario := builtin("starter", "count = 3", "count = 40")
	// One train a month later squeezes the rest together.
	scenario.Plan.Services[len(scenario.Plan.Services)-1].Depart += unit.Time(29 * unit.Day)
	page := runPage(scenario, world.English)
	_, listed, _ := strings.Cut(diagramSection.FindString(string(page)), "no room to name")
	for _, m := range trainPath.FindAllStringSubmatch(strings.Join(sheetsOf(page), ""), -1) {
		if listed == "" || !strings.Contains(string(page), ">"+m[2]+"</text>") && !regexp.MustCompile(m[2]+`[,.]`).MatchString(listed) {
			t.Errorf("%s is neither named nor listed", m[2])
		}
	}
}

func TestANetworkHasADiagramForEachWayAndCurvesAlongThem(t *testing.T) {
	for file, ways := range map[string][]string{
		"layout.toml":   {"round: Town → Town", "to-bay: Town → Bay"},
		"branches.toml": {"A-X: A → X", "C-A: C → A"},
	} {
		page := runPage(must(scenarios.Load("../internal/tour/testdata/"+file)), world.English)
		checkDiagram(t, file, page)
		for _, want := range append(ways, `<path class="speed"`, `<path class="service"`) {
			if !strings.Contains(string(page), want) {
				t.Errorf("the page of %s lacks %q", file, want)
			}
		}
	}
}
