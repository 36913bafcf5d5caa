package gtfs

import (
	"bufio"
	"bytes"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/heisoku-sim/heisoku/internal/csvfile"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
)

const (
	// largestInAnyEncoding is what is decoded whole. A larger table is streamed, and must be in UTF-8, as the specification asks.
	largestInAnyEncoding = 4 << 20
	// mostTitleLines may stand above a header.
	mostTitleLines = 20
)

// row is one of a table, whose cells are found by their headings.
type row struct {
	csvfile.Row
	*feed
	columns map[string]int
}

func (r *row) get(heading string) string {
	if i, has := r.columns[heading]; has && i < len(r.Cells) {
		return r.Cells[i]
	}
	return ""
}

// number reports false for an empty cell, and notes an error for one that holds no number.
func (r *row) number(heading string) (float64, bool) {
	text := r.get(heading)
	if text == "" {
		return 0, false
	}
	n, ok := parseNumber(text)
	if !ok {
		r.refuse(heading, diagnosis.Say("write a number, with a point for decimals", "数値を書いてください。小数点はピリオドです"))
	}
	return n, ok
}

var numberMarks = strings.NewReplacer(",", ".", "−", "-")

func parseNumber(text string) (float64, bool) {
	n, err := strconv.ParseFloat(text, 64)
	if err != nil {
		n, err = strconv.ParseFloat(numberMarks.Replace(diagnosis.Fold(text)), 64)
	}
	if err != nil || math.IsNaN(n) || math.Abs(n) > 1e15 {
		return 0, false
	}
	return n, true
}

// refuse notes that a cell cannot be read.
func (r *row) refuse(heading string, remedy diagnosis.Words) {
	r.notes.Fail(r.Line, diagnosis.Say("%s cannot be %s", "%s の値 %s は読めません", heading, diagnosis.Quote(r.get(heading))), remedy)
}

// within has the notes speak of one member, until what it returns is called.
func (f *feed) within(name string) (leave func()) {
	f.notes.File = filepath.Join(f.name, f.members[name].path)
	return func() { f.notes.File = f.name }
}

// eachRow gives each row of a table to take, if the feed has the table. It must have the columns that are needed.
func (f *feed) eachRow(name string, needed []string, take func(*row)) {
	m, has := f.members[name]
	if !has || f.notes.Failed() {
		return
	}
	defer f.within(name)()
	if !f.checkSize(m) {
		return
	}
	file, err := m.open()
	if err != nil {
		f.notes.Fail(0, diagnosis.Say("it cannot be opened: %s", "開けません: %s", err), diagnosis.Say("unpack the feed, and give the folder", "フィードを展開してフォルダを指定してください"))
		return
	}
	defer file.Close() //nolint:errcheck // Nothing was written.
	text, err := decode(file, m.size)
	if !f.notes.Take(err) {
		f.splitRows(text, needed, take)
	}
}

func decode(file io.Reader, size int64) (io.Reader, error) {
	if size > largestInAnyEncoding {
		return file, nil
	}
	data, err := textfile.ReadFrom("", file)
	if err == nil {
		data, err = textfile.Decode("", data)
	}
	return bytes.NewReader(data), err
}

func (f *feed) splitRows(text io.Reader, needed []string, take func(*row)) {
	guard := &rowGuard{text: text}
	buffered := bufio.NewReaderSize(guard, 1<<16)
	head, _ := buffered.Peek(1 << 14) // It has what there is.
	r, stop := &row{feed: f}, &diagnosis.Problem{}
	titles := 0
	broken := csvfile.Stream(buffered, delimiterOf(head, needed[0]), func(next csvfile.Row) *diagnosis.Problem {
		r.Row, guard.since, guard.line = next, 0, next.Line
		switch {
		case r.columns == nil:
			r.columns, titles = r.readHeader(needed), titles+1
		case r.isHeader(needed[0]):
		case !r.isText():
			f.notes.Fail(r.Line, diagnosis.Say("it is not in UTF-8", "UTF-8 ではありません"), diagnosis.Say("save it in UTF-8", "UTF-8 で保存してください"))
			return stop
		default:
			take(r)
		}
		if f.notes.Full() || f.gaveUp || r.columns == nil && (titles > mostTitleLines || f.notes.Failed()) {
			return stop
		}
		return nil
	})
	if broken != nil && broken != stop {
		f.notes.Take(diagnosis.Problems{*broken})
	} else if r.columns == nil && titles > 0 && !f.notes.Failed() {
		f.notes.Fail(1, diagnosis.Say("it has no header that names %s", "%s を含む見出しの行がありません", strings.Join(needed, ", ")), diagnosis.Say("begin it with the names of its columns", "先頭の行に列の名前を書いてください"))
	}
}

// delimiterOf returns the one that the header has most of.
func delimiterOf(head []byte, heading string) rune {
	best, most := ',', 0
	for line := range strings.Lines(diagnosis.Fold(string(head))) {
		if !strings.Contains(line, heading) {
			continue
		}
		for _, delimiter := range csvfile.Delimiters {
			if n := strings.Count(line, string(delimiter)); n > most {
				best, most = delimiter, n
			}
		}
		break
	}
	return best
}

var headingMarks = strings.NewReplacer("\ufeff", "", `"`, "", " ", "_")

// readHeader returns nil for a row that has none of the headings that are needed.
func (r *row) readHeader(needed []string) map[string]int {
	columns := map[string]int{}
	for i, cell := range r.Cells {
		heading := headingMarks.Replace(diagnosis.Fold(cell))
		if _, repeated := columns[heading]; !repeated {
			columns[heading] = i
		}
	}
	var missing []string
	for _, heading := range needed {
		if _, has := columns[heading]; !has {
			missing = append(missing, heading)
		}
	}
	if missing == nil {
		return columns
	}
	if len(missing) < len(needed) {
		r.notes.Fail(r.Line, diagnosis.Say("it has no column %s", "列 %s がありません", strings.Join(missing, ", ")), diagnosis.Say("add it, or correct its heading", "列を加えるか、見出しを直してください"))
	}
	return nil
}

// isHeader reports whether it repeats the header, as where tables have been joined.
func (r *row) isHeader(heading string) bool { return r.get(heading) == heading }

func (r *row) isText() bool {
	for _, cell := range r.Cells {
		if !utf8.ValidString(cell) {
			return false
		}
	}
	return true
}

// giveUp notes an error after which no more rows are read.
func (r *row) giveUp(cause, remedy diagnosis.Words) {
	r.notes.Fail(r.Line, cause, remedy)
	r.gaveUp = true
}

// rowGuard ends a stream in which no row has ended for too long, so that one without end cannot fill the memory.
type rowGuard struct {
	text        io.Reader
	since, line int
}

func (g *rowGuard) Read(p []byte) (int, error) {
	if g.since > textfile.MaxLine {
		return 0, diagnosis.Problems{diagnosis.NewError("", g.line+1, diagnosis.Say("no row ends within %d MB of here", "ここから %d MB の間に行の終わりがありません", textfile.MaxLine>>20),
			diagnosis.Say("check that it is a table, and that each quotation mark is closed", "表であることと、引用符が閉じていることを確かめてください"))}
	}
	n, err := g.text.Read(p)
	g.since += n
	return n, err
}

func (f *feed) checkMembers() {
	var missing []string
	for _, name := range []string{"routes.txt", "trips.txt", "stops.txt", "stop_times.txt"} {
		if !f.has(name) {
			missing = append(missing, name)
		}
	}
	if missing != nil {
		f.notes.Fail(0, diagnosis.Say("it has no %s", "%s がありません", strings.Join(missing, ", ")),
			diagnosis.Say("give a GTFS feed's zip, or the folder that holds its tables", "GTFS フィードの ZIP か、その表のあるフォルダを指定してください"))
	} else if !f.has("calendar.txt") && !f.has("calendar_dates.txt") {
		f.notes.Fail(0, diagnosis.Say("it has neither calendar.txt nor calendar_dates.txt", "calendar.txt も calendar_dates.txt もありません"),
			diagnosis.Say("add one, to say on which days its trips run", "どちらかを加えて、運行日を示してください"))
	}
}

func (f *feed) has(name string) bool {
	_, found := f.members[name]
	return found
}

// checkSize reports whether a member may be unpacked.
func (f *feed) checkSize(m member) bool {
	switch {
	case m.size > largestMember:
		f.notes.Fail(0, diagnosis.Say("it is larger than %d MB", "%d MB を超えています", largestMember>>20),
			cutDown())
	case m.size > mostUnchecked && m.size > mostPacking*m.packed:
		f.notes.Fail(0, diagnosis.Say("it unpacks to %d MB, more than %d times its packed size, as no real table does", "展開すると %d MB になり、圧縮時の %d 倍を超えます。実際の表ではありえません", m.size>>20, mostPacking),
			diagnosis.Say("if it is sound, unpack the feed and give the folder", "正しいものなら、フィードを展開してフォルダを指定してください"))
	}
	return !f.notes.Failed()
}
