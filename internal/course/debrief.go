package course

import (
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// Verdict is what a line of a debrief says of the trainee.
type Verdict uint8

// The verdicts.
const (
	Remark Verdict = iota
	Right
	Wrong
)

// Line is one line of a debrief.
type Line struct {
	// Depth is 0 for a step, and more for what explains the line above.
	Depth   int
	Verdict Verdict
	Text    string
	// At is the moment that it tells of, or unit.Never if there is nothing to see again.
	At unit.Time
}

var (
	answerPhrase   = say("Answer: {answer}", "正解: {answer}")
	rejectedPhrase = say("Chosen in error: {answer}", "誤って選択: {answer}")
	wrongPhrase    = say("Wrong tries: {count}", "誤り: {count} 回")
	solvedPhrase   = say("Done by the lesson", "代わりに操作")
	skippedPhrase  = say("Not attempted", "未実施")
	sprungPhrase   = say("Faults injected by hand, which are not marked:", "手動で起こした故障 (採点対象外):")
	passedPhrase   = say("Drill passed", "合格")
	failedPhrase   = say("Drill failed", "不合格")
	verdictWords   = map[Verdict]world.Text{Right: say("[right] ", "[正] "), Wrong: say("[wrong] ", "[誤] ")}
)

const mostBreachesShown = 3

func verdict(right bool) Verdict {
	if right {
		return Right
	}
	return Wrong
}

// Result says whether the latest run of a drill was passed or failed.
func (m *Mark) Result() world.Text {
	if m.Passed() {
		return passedPhrase
	}
	return failedPhrase
}

// Debrief goes over each marked step.
func (c *Course) Debrief(language world.Language) (lines []Line) {
	remark := func(text world.Text, pairs ...string) {
		lines = append(lines, Line{Depth: 1, At: unit.Never, Text: text.Fill(language, pairs...)})
	}
	for i := range c.Steps {
		step, mark := &c.Steps[i], &c.Marks[i]
		if !IsMarked(step) {
			continue
		}
		at := unit.Never
		if mark.Wrong > 0 {
			at = mark.Began
		}
		lines = append(lines, Line{Verdict: verdict(mark.RightAtOnce()), At: at, Text: strconv.Itoa(i+1) + ". " + step.Say.In(language)})
		switch {
		case mark.Tries == 0:
			remark(skippedPhrase)
			continue
		case step.Question != nil:
			for _, choice := range mark.Rejected {
				remark(rejectedPhrase, "{answer}", step.Question.Choices[choice].In(language))
			}
			remark(answerPhrase, "{answer}", step.Question.Choices[step.Question.Answer].In(language))
		case mark.Solved:
			remark(solvedPhrase)
		case mark.Wrong > 0:
			remark(wrongPhrase, "{count}", strconv.Itoa(mark.Wrong))
		}
		if step.Drill != nil {
			lines = append(lines, Line{Depth: 1, At: unit.Never, Verdict: verdict(mark.Passed()), Text: mark.Result().In(language)})
		}
		lines = append(lines, c.Findings(mark, language)...)
		if step.Why != (world.Text{}) {
			remark(step.Why)
		}
	}
	return lines
}

// Findings gives a line to each rule of a drill and to the first events that broke it, and then lists the faults that were sprung.
func (c *Course) Findings(mark *Mark, language world.Language) (lines []Line) {
	for _, f := range mark.Findings {
		lines = append(lines, Line{Depth: 1, At: unit.Never, Verdict: verdict(f.Kept), Text: f.Rule.In(language)})
		lines = append(lines, c.quote(f.Breaches[:min(len(f.Breaches), mostBreachesShown)])...)
	}
	if mark.Sprung != nil {
		lines = append(lines, Line{Depth: 1, At: unit.Never, Text: sprungPhrase.In(language)})
	}
	return append(lines, c.quote(mark.Sprung)...)
}

// quote looks each event up again, since the language may have changed.
func (c *Course) quote(events []sim.Event) (lines []Line) {
	notable := c.player.Notable()
	for _, event := range events {
		if i := slices.IndexFunc(notable, func(e sim.Event) bool {
			return e.Time == event.Time && e.Kind == event.Kind && e.Train == event.Train
		}); i >= 0 {
			event = notable[i]
		}
		lines = append(lines, Line{Depth: 2, At: event.Time, Text: event.Time.String() + " " + event.Text})
	}
	return lines
}

// Transcript returns the debrief as plain text, to save.
func (c *Course) Transcript(title string, language world.Language) string {
	var b strings.Builder
	b.WriteString(title + "\n" + c.Score().Result().In(language) + "\n" + c.Score().Tell(language) + "\n")
	for _, line := range c.Debrief(language) {
		if line.Depth == 0 {
			b.WriteString("\n")
		}
		b.WriteString(strings.Repeat("    ", line.Depth) + verdictWords[line.Verdict].In(language) + strings.ReplaceAll(line.Text, "\n", " ") + "\n")
	}
	return b.String()
}
