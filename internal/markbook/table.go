package markbook

import (
	"bytes"
	"encoding/csv"
	"strconv"
	"strings"
	"time"

	"github.com/heisoku-sim/heisoku/internal/csvfile"
	"github.com/heisoku-sim/heisoku/world"
)

// Say chooses the book's language.
func (b *Book) Say(english, japanese string) string {
	return world.Text{English: english, Japanese: japanese}.In(b.Language)
}

// Result is the word for whether an attempt passed.
func (b *Book) Result(e *Entry) string {
	if e.Passed() {
		return b.Say("pass", "合格")
	}
	return b.Say("fail", "不合格")
}

// Missed lists the numbers of the steps that an attempt did not get right at once.
func (l *Lesson) Missed(e *Entry) (numbers []int) {
	for i, step := range l.Steps {
		if !e.Marks[i].RightAtOnce() {
			numbers = append(numbers, step.Number)
		}
	}
	return numbers
}

// Rows gives the headings, and a row for each attempt at a lesson, for a person to read.
func (b *Book) Rows(l *Lesson) [][]string {
	rows := [][]string{strings.Split(b.Say("Trainee,Result,Right at once,Steps missed,Saved", "受講者,合否,一度で正解,誤ったステップ,保存日時"), ",")}
	for i := range l.Entries {
		e := &l.Entries[i]
		var missed []string
		for _, number := range l.Missed(e) {
			missed = append(missed, strconv.Itoa(number))
		}
		rows = append(rows, []string{e.Trainee, b.Result(e), strconv.Itoa(e.Right) + " / " + strconv.Itoa(e.All), strings.Join(missed, ", "), e.Saved.Format("2006-01-02 15:04")})
	}
	return rows
}

// CSV has a row for each attempt, and for each file that could not be marked.
// Each step that any lesson marks has a column: 1 for right at once, 0 for not, and nothing if the lesson does not mark it.
// It begins with a byte-order mark if it is not all ASCII, without which Excel garbles the names.
func (b *Book) CSV() []byte {
	headings := strings.Split(b.Say("trainee,lesson,version,result,right,out_of,saved,file", "受講者,レッスン,版,合否,正解数,問題数,保存日時,ファイル"), ",")
	columns := b.stepColumns(len(headings))
	for number, column := range columns {
		if column > 0 {
			headings = append(headings, b.Say("step_", "ステップ")+strconv.Itoa(number))
		}
	}
	rows := [][]string{headings}
	for _, l := range b.Lessons {
		for i := range l.Entries {
			e, row := &l.Entries[i], make([]string, len(headings))
			for j, cell := range []string{e.Trainee, l.Title, l.Version, b.Result(e), strconv.Itoa(e.Right), strconv.Itoa(e.All), e.Saved.Format(time.DateTime), e.File} {
				row[j] = csvfile.Inert(csvfile.OneLine(cell))
			}
			for j, step := range l.Steps {
				row[columns[step.Number]] = map[bool]string{true: "1", false: "0"}[e.Marks[j].RightAtOnce()]
			}
			rows = append(rows, row)
		}
	}
	for _, unmarked := range b.Unmarked {
		row := make([]string, len(headings))
		copy(row, []string{"", "", "", b.Say("not marked", "採点不可"), "", "", "", csvfile.Inert(csvfile.OneLine(unmarked.File))})
		rows = append(rows, row)
	}
	var text bytes.Buffer
	_ = csv.NewWriter(&text).WriteAll(rows) // A buffer takes anything.
	if bytes.ContainsFunc(text.Bytes(), func(r rune) bool { return r > '~' }) {
		return append([]byte("\ufeff"), text.Bytes()...)
	}
	return text.Bytes()
}

// stepColumns gives the column for each number of a step, from a first on, or 0 if no lesson marks that step.
func (b *Book) stepColumns(first int) (columns []int) {
	for _, l := range b.Lessons {
		for _, step := range l.Steps {
			columns = append(columns, make([]int, max(step.Number+1-len(columns), 0))...)
			columns[step.Number] = first
		}
	}
	for number := range columns {
		if columns[number] > 0 {
			columns[number] = first
			first++
		}
	}
	return columns
}
