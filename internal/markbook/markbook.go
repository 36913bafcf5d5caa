// Package markbook marks a class's attempts, and sets the marks out for a spreadsheet.
package markbook

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"
	"time"

	"github.com/heisoku-sim/heisoku/internal/attempt"
	"github.com/heisoku-sim/heisoku/internal/course"
	"github.com/heisoku-sim/heisoku/internal/csvfile"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// Book is the marks of some attempts, lesson by lesson.
type Book struct {
	Language world.Language
	Lessons  []*Lesson
	// Unmarked says, for each file that could not be marked, what is wrong with it.
	Unmarked []Unmarked
}

// Unmarked is a file that could not be marked.
type Unmarked struct {
	File string
	Err  error
}

// Lesson is one text of a lesson. An attempt holds its own, so one whose answers were edited makes a lesson by itself.
type Lesson struct {
	Title string
	// Version is the name of the built-in that has the very same text, or else a digest of the text.
	Version string
	// Steps are those that are marked.
	Steps   []Step
	Entries []Entry
}

// Step is a marked step, and its number among all the lesson's, from 1.
type Step struct {
	*sim.Step
	Number int
}

// Entry is one attempt.
type Entry struct {
	File, Trainee string
	Saved         time.Time
	course.Score
	// Marks has one for each of the lesson's Steps.
	Marks []course.Mark
}

// add marks an attempt, or says why it cannot be.
func (b *Book) add(name string, data []byte) error {
	a, err := attempt.Decode(name, data)
	if err != nil {
		return err
	}
	scenario, c, err := a.Replay(name, b.Language)
	if err != nil {
		return err
	}
	lesson := b.lessonOf(versionOf(a.Lesson), scenario)
	entry := Entry{File: name, Trainee: a.Trainee, Saved: a.Saved, Score: c.Score()}
	for _, step := range lesson.Steps {
		entry.Marks = append(entry.Marks, c.Marks[step.Number-1])
	}
	lesson.Entries = append(lesson.Entries, entry)
	return nil
}

func versionOf(text string) string {
	// Line ends differ between two copies of one lesson that have passed through different systems.
	text = strings.ReplaceAll(text, "\r\n", "\n")
	for _, name := range scenarios.Builtins() {
		if file, err := scenarios.Builtin(name); err == nil && string(file.Data) == text {
			return name
		}
	}
	digest := sha256.Sum256([]byte(text))
	return hex.EncodeToString(digest[:8])
}

func (b *Book) lessonOf(version string, scenario *sim.Scenario) *Lesson {
	if i := slices.IndexFunc(b.Lessons, func(l *Lesson) bool { return l.Version == version }); i >= 0 {
		return b.Lessons[i]
	}
	lesson := &Lesson{Title: cmp.Or(csvfile.OneLine(scenario.Title.In(b.Language)), version), Version: version}
	for i := range scenario.Lesson {
		if step := &scenario.Lesson[i]; course.IsMarked(step) {
			lesson.Steps = append(lesson.Steps, Step{step, i + 1})
		}
	}
	b.Lessons = append(b.Lessons, lesson)
	return lesson
}

func (b *Book) sort() {
	slices.SortFunc(b.Lessons, func(a, b *Lesson) int {
		return cmp.Or(cmp.Compare(a.Title, b.Title), cmp.Compare(a.Version, b.Version))
	})
	for _, lesson := range b.Lessons {
		slices.SortStableFunc(lesson.Entries, func(a, b Entry) int { return cmp.Or(cmp.Compare(a.Trainee, b.Trainee), a.Saved.Compare(b.Saved)) })
	}
}

// Rivals returns a warning for a lesson that is not built in, and whose title another text has too. Otherwise it is "".
func (b *Book) Rivals(lesson *Lesson) string {
	rival := slices.IndexFunc(b.Lessons, func(other *Lesson) bool { return other != lesson && other.Title == lesson.Title })
	if rival < 0 || slices.Contains(scenarios.Builtins(), lesson.Version) {
		return ""
	}
	return b.Say("Other attempts have a different text under this title. The lesson was changed between them, or these were edited.",
		"同じ題名で内容の異なる受講記録があります。途中でレッスンが変更されたか、これらの記録が書き換えられています。")
}

// Tally is how a class did in one step.
type Tally struct {
	// Wrong counts the attempts that tried it and were not right at once, and Skipped those that did not try.
	Wrong, Skipped int
	// Chosen counts, for each choice of a question, the attempts that chose it in error.
	Chosen []int
}

// Tally adds up the marks for one of Steps.
func (l *Lesson) Tally(step int) (t Tally) {
	if q := l.Steps[step].Question; q != nil {
		t.Chosen = make([]int, len(q.Choices))
	}
	for i := range l.Entries {
		mark := &l.Entries[i].Marks[step]
		if mark.Tries == 0 {
			t.Skipped++
		} else if !mark.RightAtOnce() {
			t.Wrong++
		}
		for _, choice := range mark.Rejected {
			t.Chosen[choice]++
		}
	}
	return t
}
