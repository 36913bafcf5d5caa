// Package attempt stores what a trainee did in a lesson, and marks it afresh. No mark is stored.
package attempt

import (
	"encoding/json"
	"errors"
	"time"

	"github.com/heisoku-sim/heisoku/internal/course"
	"github.com/heisoku-sim/heisoku/internal/csvfile"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/playback"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// Extension ends the name of an attempt's file.
const Extension = ".attempt"

const (
	format = 1
	kind   = "attempt"
	// mostActs is one a second for longer than any class lasts.
	mostActs = 20_000
)

// Attempt is one trainee's way through a lesson.
type Attempt struct {
	Trainee string
	Saved   time.Time
	// Lesson is the whole text of the scenario, so that a later change to that leaves the marks alone.
	Lesson string
	Acts   []course.Act
}

// stored is the file. Its fields are only ever added to.
type stored struct {
	Format  int         `json:"format"`
	Kind    string      `json:"kind"`
	Trainee string      `json:"trainee"`
	Saved   time.Time   `json:"saved"`
	Lesson  string      `json:"lesson"`
	Acts    []storedAct `json:"acts"`
}

// Of returns the attempt that a course has been so far, in the lesson of a file.
func Of(trainee string, saved time.Time, lesson scenarios.File, c *course.Course) (*Attempt, error) {
	text, err := textfile.Decode(lesson.Name, lesson.Data)
	return &Attempt{csvfile.OneLine(trainee), saved.Truncate(time.Second), string(text), c.Acts()}, err
}

// Encode returns the file.
func (a *Attempt) Encode() ([]byte, error) {
	s := stored{format, kind, a.Trainee, a.Saved, a.Lesson, make([]storedAct, len(a.Acts))}
	for i, act := range a.Acts {
		s.Acts[i] = store(act)
	}
	data, err := json.MarshalIndent(s, "", " ")
	return append(data, '\n'), err
}

var saveAgain = diagnosis.Say("use the file just as the window saved it, or have the lesson taken again", "ウィンドウで保存したままのファイルを使うか、レッスンを受け直してもらってください")

func refuse(name string, line int, cause, remedy diagnosis.Words) error {
	return diagnosis.Problems{diagnosis.NewError(name, line, cause, remedy)}
}

// Decode reads a file. The name stands in messages.
func Decode(name string, data []byte) (*Attempt, error) {
	text, err := textfile.Decode(name, data)
	if err != nil {
		return nil, err
	}
	var s stored
	err = json.Unmarshal(text, &s)
	switch {
	case s.Kind == kind && s.Format > format:
		return nil, refuse(name, 0, diagnosis.Say("it is of format %d, and this program reads up to %d", "形式 %d のファイルですが、このプログラムが読めるのは %d までです", s.Format, format),
			diagnosis.Say("use a newer Heisoku", "新しい Heisoku を使ってください"))
	case err != nil:
		return nil, refuse(name, lineOf(text, err), diagnosis.Say("it is damaged or cut short, or is no attempt at a lesson", "壊れているか途中で切れているか、受講記録ではありません"), saveAgain)
	case s.Kind != kind || s.Format < 1:
		return nil, refuse(name, 0, diagnosis.Say("it is no attempt at a lesson", "受講記録ではありません"), saveAgain)
	case csvfile.OneLine(s.Trainee) == "" || s.Acts == nil:
		return nil, refuse(name, 0, diagnosis.Say("it lacks the trainee's name, or what was done", "受講者の名前か、操作の記録がありません"), saveAgain)
	case len(s.Acts) > mostActs:
		return nil, refuse(name, 0, diagnosis.Say("it has more than %d acts", "操作が %d 件を超えています", mostActs), saveAgain)
	}
	a := &Attempt{csvfile.OneLine(s.Trainee), s.Saved, s.Lesson, make([]course.Act, len(s.Acts))}
	for i, act := range s.Acts {
		var ok bool
		if a.Acts[i], ok = act.restore(); !ok {
			return nil, misfit(name, i)
		}
	}
	return a, nil
}

func misfit(name string, index int) error {
	return refuse(name, 0, diagnosis.Say("act %d could not have been done at that place in the lesson", "%d 番目の操作は、レッスンのその時点ではできないものです", index+1), saveAgain)
}

// lineOf returns 0 for an error of JSON that has no place.
func lineOf(text []byte, err error) int {
	var offset int64
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if value, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = value.Offset
	} else {
		return 0
	}
	return textfile.LineAt(text, min(int(offset), len(text)))
}

// Replay takes the lesson again as the trainee did. The name is that of the attempt's file, beside which any files that the lesson names must lie.
func (a *Attempt) Replay(name string, language world.Language) (*sim.Scenario, *course.Course, error) {
	scenario, err := scenarios.File{Name: name + "#lesson", Data: []byte(a.Lesson)}.Parse()
	if err != nil {
		return nil, nil, err
	}
	if scenario.Lesson == nil {
		return nil, nil, refuse(name, 0, diagnosis.Say("its scenario has no lesson", "シナリオにレッスンがありません"), saveAgain)
	}
	player, err := playback.New(scenario, language)
	if err != nil {
		return nil, nil, refuse(name, 0, diagnosis.Tell(err), saveAgain)
	}
	c := course.New(scenario.Lesson, player)
	for i, act := range a.Acts {
		if c.Repeat(act) != nil {
			return nil, nil, misfit(name, i)
		}
	}
	return scenario, c, nil
}
