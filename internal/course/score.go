package course

import (
	"strconv"

	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// IsMarked reports whether a step asks anything of the trainee.
func IsMarked(step *sim.Step) bool {
	return step.Question != nil || step.Task != nil || step.Drill != nil
}

// RightAtOnce reports whether the step scores.
func (m *Mark) RightAtOnce() bool { return m.Tries > 0 && m.Wrong == 0 }

// Score is what the marked steps of a lesson come to.
type Score struct {
	// Right counts those that were right at the first try, and All the lot.
	Right, All int
	// Skipped counts those that were not tried, and FailedDrills those drills whose last run failed.
	Skipped, FailedDrills int
}

// Score adds the marks up.
func (c *Course) Score() (s Score) {
	for i := range c.Steps {
		step, mark := &c.Steps[i], &c.Marks[i]
		if !IsMarked(step) {
			continue
		}
		switch s.All++; {
		case mark.Tries == 0:
			s.Skipped++
		case step.Drill != nil && !mark.Passed():
			s.FailedDrills++
		case mark.RightAtOnce():
			s.Right++
		}
	}
	return s
}

// Needed is how many steps must be right at the first try. It is two thirds, rounded down so that a short lesson forgives one slip, but never none of some.
func (s Score) Needed() int { return max(2*s.All/3, min(s.All, 1)) }

// Passed reports whether every step was tried, every drill passed in the end, and enough were right at the first try.
func (s Score) Passed() bool { return s.Skipped == 0 && s.FailedDrills == 0 && s.Right >= s.Needed() }

// Result says whether the lesson was passed or failed.
func (s Score) Result() world.Text {
	if s.Passed() {
		return say("Lesson passed", "レッスン合格")
	}
	return say("Lesson failed", "レッスン不合格")
}

// Tell says how many steps were right at the first try, and what stands in the way of a pass.
func (s Score) Tell(language world.Language) string {
	if s.All == 0 {
		return say("This lesson has nothing to mark.", "このレッスンに採点項目はありません。").In(language)
	}
	var lack world.Text
	switch {
	case s.Skipped > 0:
		lack = say(" A pass needs every step to be tried.", "合格にはすべてのステップに取り組む必要があります。")
	case s.FailedDrills > 0:
		lack = say(" A pass needs every drill to be passed.", "合格にはすべての演習に合格する必要があります。")
	case !s.Passed():
		lack = say(" A pass needs {needed}.", "合格には {needed} 問が必要です。")
	}
	count := say("{right} of {all} right at the first try.", "{all} 問中 {right} 問を一度で正解。")
	return count.Fill(language, "{right}", strconv.Itoa(s.Right), "{all}", strconv.Itoa(s.All)) + lack.Fill(language, "{needed}", strconv.Itoa(s.Needed()))
}
