package tablefile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/csvfile"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// MostRoutes bounds the table of a layout.
const MostRoutes = 5000

// LongestRelease bounds the time for which a cancelled route is held.
const LongestRelease = unit.Hour

// needed is how many of the columns, from the first, a file must have.
const needed = 6

// File is a table as it was read.
type File struct {
	Name  string
	Table interlocking.Table
	// Lines gives the line of each route.
	Lines []int
	// Problems has the warnings, and any errors.
	Problems diagnosis.Problems
}

func (f *File) report(line int, warning bool, cause, remedy diagnosis.Words) {
	if len(f.Problems) < diagnosis.MostErrors {
		p := diagnosis.NewError(f.Name, line, cause, remedy)
		p.Warning = warning
		f.Problems = append(f.Problems, p)
	} else if len(f.Problems) == diagnosis.MostErrors {
		last := diagnosis.GaveUp(f.Name)
		last.Warning = warning
		f.Problems = append(f.Problems, last)
	}
}

func (f *File) fail(line int, cause, remedy diagnosis.Words) { f.report(line, false, cause, remedy) }
func (f *File) warn(line int, cause, remedy diagnosis.Words) { f.report(line, true, cause, remedy) }

// Read reads a table from CSV. A route that gives no time takes release. If isPoints is nil, the
// names in the column of points are taken for all the points that there are.
func Read(name string, data []byte, release unit.Duration, isPoints func(name string) bool) (*File, error) {
	text, err := textfile.Decode(name, data)
	if err != nil {
		return nil, err
	}
	f := &File{Name: name}
	if rows := f.split(string(text)); rows != nil {
		f.readRows(rows[0], rows[1:], release, isPoints)
	}
	return f, f.Problems.Err()
}

// split finds the delimiter, and returns the header and the rows below it. A title may stand above.
func (f *File) split(text string) []csvfile.Row {
	unread := new(diagnosis.NewError("", 1,
		diagnosis.Say("it has no header that names the columns of an interlocking table", "連動表の列名を並べた見出し行がありません"),
		diagnosis.Say("begin it with the line %s, as `heisoku table --csv` does", "`heisoku table --csv` の出力と同じく、先頭の行を %s にしてください", listHeadings(","))))
	for _, delimiter := range csvfile.Delimiters {
		var rows []csvfile.Row
		above := 0
		broken := csvfile.Split(text, delimiter, func(r csvfile.Row) *diagnosis.Problem {
			const longestTitle = 50
			switch {
			case rows == nil && !isHeader(r):
				if above++; above > longestTitle {
					return unread
				}
			case len(rows) > MostRoutes:
				return new(diagnosis.NewError("", r.Line,
					diagnosis.Say("it has more than %d routes", "進路が %d 本を超えています", MostRoutes),
					diagnosis.Say("split the layout", "配線を分割してください")))
			// A header may be repeated on each page, and a remark has a row to itself.
			case rows != nil && (slices.Equal(r.Cells, rows[0].Cells) || len(r.Cells) == 1 && strings.IndexAny(r.Cells[0], "#※") == 0):
			default:
				rows = append(rows, r)
			}
			return nil
		})
		if rows != nil && broken == nil {
			return rows
		}
		if rows != nil || delimiter == ',' {
			unread = cmp.Or(broken, unread)
		}
		if rows != nil {
			break
		}
	}
	cause, remedy := diagnosis.WordsOf(*unread)
	f.fail(unread.Line, cause, remedy)
	return nil
}

func isHeader(r csvfile.Row) bool {
	known := 0
	for _, cell := range r.Cells {
		known += min(len(columnsUnder(cell)), 1)
	}
	return known >= needed/2
}

// readHeader returns where each column is.
func (f *File) readHeader(header csvfile.Row, rows []csvfile.Row) map[interlocking.Column]int {
	at := map[interlocking.Column]int{}
	known := diagnosis.Say("the columns are %s", "使える列は %s です", listHeadings(", "))
	for i, cell := range header.Cells {
		columns := columnsUnder(cell)
		free := slices.IndexFunc(columns, func(c interlocking.Column) bool { _, taken := at[c]; return !taken })
		switch {
		case free >= 0:
			at[columns[free]] = i
		case len(columns) > 0:
			f.fail(header.Line, diagnosis.Say("the columns %s and %s are for the same thing",
				"列 %s と %s は同じ項目です", diagnosis.Quote(header.Cells[at[columns[0]]]), diagnosis.Quote(cell)),
				diagnosis.Say("keep one of them", "どちらか一方だけを残してください"))
		case cell != "":
			f.warn(header.Line, diagnosis.Say("the column %s is not used", "列 %s は使われません", diagnosis.Quote(cell)), known)
		case slices.ContainsFunc(rows, func(r csvfile.Row) bool { return i < len(r.Cells) && r.Cells[i] != "" }):
			f.warn(header.Line, diagnosis.Say("column %d has no heading, and is not used", "%d 列目は見出しがないため使われません", i+1), known)
		}
	}
	for _, column := range interlocking.Columns()[:needed] {
		if _, has := at[column]; !has {
			f.fail(header.Line, diagnosis.Say("it has no column %s (%s)", "列 %s (%s) がありません", column, headings[column][0]),
				diagnosis.Say("add it, even if its cells are empty", "中身が空でも、この列を加えてください"))
		}
	}
	if len(rows) == 0 {
		f.fail(header.Line, diagnosis.Say("no route is listed below the header", "見出しの下に進路がありません"),
			diagnosis.Say("add a row for each", "進路ごとに 1 行を加えてください"))
	}
	return at
}

func (f *File) readRows(header csvfile.Row, rows []csvfile.Row, release unit.Duration, isPoints func(string) bool) {
	at := f.readHeader(header, rows)
	if f.Problems.Err() != nil {
		return
	}
	cell := func(r csvfile.Row, column interlocking.Column) string {
		if i, has := at[column]; has && i < len(r.Cells) && !csvfile.IsDash(r.Cells[i]) {
			return csvfile.Plain(r.Cells[i])
		}
		return ""
	}
	if isPoints == nil {
		named := map[string]bool{}
		for _, r := range rows {
			for _, item := range SplitItems(cell(r, interlocking.PointsColumn)) {
				name, _, _ := cutLie(item)
				named[unquote(name)] = true
			}
		}
		isPoints = func(name string) bool { return named[name] }
	}
	for _, r := range rows {
		if len(r.Cells) > len(header.Cells) {
			f.fail(r.Line, diagnosis.Say("the row has %d values, and there are %d columns", "この行には値が %d 個ありますが、列は %d 列です", len(r.Cells), len(header.Cells)),
				diagnosis.Say("separate the items of a cell by spaces", "一つのセルの中の項目は空白で区切ってください"))
			continue
		}
		route := interlocking.Route{
			ID: cell(r, interlocking.RouteColumn), Entry: cell(r, interlocking.EntryColumn), Exit: cell(r, interlocking.ExitColumn),
			Release: f.readRelease(r.Line, cell(r, interlocking.ReleaseColumn), release),
		}
		if route.ID == "" || route.Entry == "" || route.Exit == "" {
			f.fail(r.Line, diagnosis.Say("the route lacks its name, its entry or its exit", "進路の名称、始点、終点のいずれかがありません"),
				diagnosis.Say("give all three", "三つとも書いてください"))
		}
		for _, column := range ListColumns() {
			SetItems(&route, column, SplitItems(cell(r, column)), isPoints)
		}
		f.Table.Routes, f.Lines = append(f.Table.Routes, route), append(f.Lines, r.Line)
	}
}

// ListColumns returns the columns that hold lists.
func ListColumns() []interlocking.Column {
	columns := interlocking.Columns()
	return columns[slices.Index(columns, interlocking.PointsColumn):slices.Index(columns, interlocking.ReleaseColumn)]
}

func (f *File) readRelease(line int, cell string, usual unit.Duration) unit.Duration {
	if cell == "" {
		return usual
	}
	release, err := quantity.Duration.Parse(cell)
	if err != nil {
		f.fail(line, err.Cause.Under(string(interlocking.ReleaseColumn)), err.Remedy)
	} else if release < 0 || release > LongestRelease {
		f.fail(line, diagnosis.Say("%s: %s is not from 0 to %s", "%s: %s は 0 から %s の範囲にありません", interlocking.ReleaseColumn, release, LongestRelease),
			diagnosis.Say("give the seconds for which a cancelled route is held, such as 90", "取り消した進路を鎖錠しておく秒数を、90 のように書いてください"))
	}
	return release
}
