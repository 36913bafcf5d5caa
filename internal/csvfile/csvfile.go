// Package csvfile splits CSV as spreadsheets save it, and keeps them from running what is written for them.
package csvfile

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"
	"unicode"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// Delimiters are those that a reader should try, in order.
const Delimiters = "\t;,，|"

const mostColumns = 1000

// readerMessages are those of encoding/csv.
var readerMessages = []diagnosis.Foreign{{Pattern: `" in .*field`, Japanese: "引用符の位置が正しくありません"}}

// Row is a row that is not empty. Each cell is on one line, and the last is not blank.
type Row struct {
	Line  int
	Cells []string
}

// Split gives each row to take, until that finds a problem or a row is broken. The problem names no file.
func Split(text string, delimiter rune, take func(Row) *diagnosis.Problem) *diagnosis.Problem {
	return Stream(strings.NewReader(text), delimiter, take)
}

// Stream is Split for a text that is too large to hold.
func Stream(text io.Reader, delimiter rune, take func(Row) *diagnosis.Problem) *diagnosis.Problem {
	r := csv.NewReader(text)
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = delimiter, -1, true, delimiter != '\t'
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if located, ok := errors.AsType[*csv.ParseError](err); ok {
			return new(diagnosis.NewError("", located.Line, diagnosis.FromParser(located.Err.Error(), readerMessages),
				diagnosis.Say("save it again as CSV", "CSV として保存し直してください")))
		} else if problems, ok := errors.AsType[diagnosis.Problems](err); ok {
			return &problems[0]
		} else if err != nil {
			return new(diagnosis.NewError("", 0, diagnosis.Say("it cannot be read to its end: %s", "最後まで読めません: %s", err), diagnosis.Say("copy it again", "コピーし直してください")))
		}
		line, _ := r.FieldPos(0)
		for i, cell := range cells {
			if strings.Contains(cell, `"`) && strings.Contains(cell, "\n") || strings.HasSuffix(cell, "\n") {
				return new(diagnosis.NewError("", line,
					diagnosis.Say("a quotation mark is not closed", "引用符が閉じていません"),
					diagnosis.Say("close it just before the next %s", "次の %s の直前で閉じてください", diagnosis.Quote(string(delimiter)))))
			}
			cells[i] = OneLine(cell)
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > mostColumns {
			return new(diagnosis.NewError("", line,
				diagnosis.Say("the row has more than %d columns", "この行の列が %d 列を超えています", mostColumns),
				diagnosis.Say("keep only the columns that are used", "使う列だけを残してください")))
		}
		if len(cells) == 0 {
			continue
		}
		if problem := take(Row{line, cells}); problem != nil {
			return problem
		}
	}
}

// OneLine makes each run of spaces and control characters one space, and drops those at the ends.
func OneLine(text string) string {
	isBlank := func(r rune) bool { return unicode.IsSpace(r) || diagnosis.IsControl(r) }
	if !strings.ContainsFunc(text, isBlank) {
		return text
	}
	return strings.Join(strings.FieldsFunc(text, isBlank), " ")
}

// IsDash reports whether a cell has only a dash, which stands for an empty one.
func IsDash(cell string) bool {
	return len([]rune(cell)) == 1 && strings.ContainsAny(cell, "-－−–—―ー")
}

// formulaMarks begin a cell that a spreadsheet would run.
const formulaMarks = "=+-@＝＋－＠"

// Inert keeps a spreadsheet from running a user's text as a formula.
func Inert(text string) string {
	if strings.IndexAny(text, formulaMarks) == 0 {
		return "'" + text
	}
	return text
}

// Plain undoes Inert.
func Plain(cell string) string {
	if text, marked := strings.CutPrefix(cell, "'"); marked && strings.IndexAny(text, formulaMarks) == 0 {
		return text
	}
	return cell
}
