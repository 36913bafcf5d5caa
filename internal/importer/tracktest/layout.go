package tracktest

import (
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/verify"
	"github.com/heisoku-sim/heisoku/sim"
)

// Layout is what an importer made.
type Layout struct {
	*scenarios.Interlocking
	Site     *interlocking.Site
	Text     string
	Warnings diagnosis.Problems
	tb       testing.TB
}

// Checked requires a layout to have none of the errors that check reports, and its warnings to be in both languages.
func Checked(tb testing.TB, text []byte, warnings diagnosis.Problems) *Layout {
	tb.Helper()
	inBothLanguages(tb, warnings)
	railway, err := scenarios.File{Name: "layout", Data: text}.Interlocking(nil)
	if err != nil {
		tb.Fatalf("%v\n%s", err, text)
	}
	return &Layout{railway, railway.Logic.Site, string(text), warnings, tb}
}

// Runs requires every train to finish, with no hazard and no help from its protection.
func (l *Layout) Runs() *Layout {
	l.tb.Helper()
	result, err := sim.Run(l.Scenario, sim.Options{})
	if err != nil {
		l.tb.Fatal(err)
	}
	unfinished := slices.ContainsFunc(result.Trains, func(t sim.TrainResult) bool { return !t.Finished })
	if !result.Passed() || result.Outcome != sim.Safe || len(result.Saves) > 0 || len(result.Trains) == 0 || unfinished {
		l.tb.Fatalf("the run is %s: %v %+v\n%s", result.Outcome, result.Unmet, result.Counts, l.Text)
	}
	return l
}

// IsProved requires every claim about the interlocking to be proved.
func (l *Layout) IsProved() *Layout {
	l.tb.Helper()
	for _, p := range verify.Interlocking("layout", l.Overlap, l.Logic).Properties {
		if p.Result != verify.Proved {
			l.tb.Fatalf("%s is %s: %q\n%s", p.Name, p.Result, p.Counterexample, l.Text)
		}
	}
	return l
}

// Has requires each of some texts to be in the layout.
func (l *Layout) Has(texts ...string) *Layout {
	l.tb.Helper()
	for _, text := range texts {
		if !strings.Contains(l.Text, text) {
			l.tb.Fatalf("the layout lacks %s\n%s", text, l.Text)
		}
	}
	return l
}

// Warns requires each of some texts to be in a warning.
func (l *Layout) Warns(texts ...string) *Layout {
	l.tb.Helper()
	for _, text := range texts {
		if !strings.Contains(l.Warnings.Error(), text) {
			l.tb.Errorf("no warning has %q:\n%v", text, l.Warnings)
		}
	}
	return l
}

// Counts are those of a layout. Signals has the main ones that are not marked as guesses.
type Counts struct{ Metres, Points, Diamonds, Buffers, Signals int }

// Counts requires those of the compiled layout to be some.
func (l *Layout) Counts(want Counts) *Layout {
	l.tb.Helper()
	got, metres := Counts{Points: len(l.Site.Points), Diamonds: len(l.Site.Diamonds), Signals: len(l.Site.Signals)}, 0.5
	for _, piece := range l.Site.Pieces {
		metres += piece.Length.Metres()
		for _, side := range piece.Sides {
			if side.Buffer {
				got.Buffers++
			}
		}
	}
	for line := range strings.Lines(l.Text) {
		if strings.Contains(line, "kind = ") && strings.HasSuffix(line, "# guess\n") {
			got.Signals--
		}
	}
	got.Metres = int(metres)
	if got != want {
		l.tb.Errorf("the layout has %+v, and should have %+v", got, want)
	}
	return l
}

// Links requires the pairs of tracks with free ends between which the rails let a train run to be some, as in "a-b a-c".
func (l *Layout) Links(want string) *Layout {
	l.tb.Helper()
	var links []string
	for first := range interlocking.Passage(2 * len(l.Site.Pieces)) {
		seen := map[interlocking.Passage]bool{}
		for queue := []interlocking.Passage{first}; len(queue) > 0 && len(l.Site.Side(first.Reverse()).Links) == 0; queue = queue[1:] {
			next := l.Site.Side(queue[0]).Links
			if from, to := l.Site.Piece(first).Track, l.Site.Piece(queue[0]).Track; len(next) == 0 && from < to {
				links = append(links, from+"-"+to)
			}
			for _, link := range next {
				if !seen[link.To] {
					seen[link.To], queue = true, append(queue, link.To)
				}
			}
		}
	}
	slices.Sort(links)
	if got := strings.Join(slices.Compact(links), " "); got != want {
		l.tb.Errorf("trains can run between %q, and should between %q\n%s", got, want, l.Text)
	}
	return l
}
