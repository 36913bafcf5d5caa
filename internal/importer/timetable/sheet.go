package timetable

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/csvfile"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

type column int

// The columns, in the order of a file that has no header.
const (
	nameColumn column = iota
	positionColumn
	tracksColumn
	platformColumn
	lineTracksColumn
	columns
)

// headings are folded, with no spaces or underscores.
var headings = [columns][]string{
	nameColumn:       {"station", "name", "stationname", "id", "駅", "駅名", "停車場", "停車場名"},
	positionColumn:   {"km", "m", "at", "position", "distance", "chainage", "kilometre", "kilometer", "キロ程", "営業キロ", "累計キロ", "キロ", "距離", "位置"},
	tracksColumn:     {"tracks", "track", "線数", "番線数", "線路数", "線路", "loop", "交換設備", "交換"},
	platformColumn:   {"length", "platform", "platformlength", "ホーム長", "有効長"},
	lineTracksColumn: {"linetracks", "単複"},
}

// loopHeadings may stand over a yes or no as well as over a number of tracks.
var loopHeadings = []string{"loop", "交換設備", "交換"}

func knownColumns() diagnosis.Words {
	return diagnosis.Say("the columns are station (駅名), km (キロ程) or m, tracks (線数), length (ホーム長) and line_tracks (単複)", "使える列は、駅名、キロ程 (km か m)、線数、ホーム長、単複です")
}

func listOnlyThisLine() diagnosis.Words {
	return diagnosis.Say("list only the stations of this line", "この路線の駅だけを並べてください")
}

const (
	// mostRows leaves room for empty rows and for the stations of branches.
	mostRows    = 10 * MostStations
	largestList = 4 << 20
)

type row struct {
	line  int
	cells []string
	// remark is set if it begins with # or ※. It is kept only if it may be a header.
	remark bool
}

// sheet is the rows of a CSV file below its header.
type sheet struct {
	rows []row
	// index is None for a column that it lacks, and units 0 if its heading names none.
	index [columns]int
	units [columns]unit.Length
	// width is the number of headings, or 0 if there is no header.
	width int
	// asksForLoops is set if the tracks are under one of the loopHeadings.
	asksForLoops bool
}

func (s *sheet) has(c column) bool { return s.index[c] != world.None }

func (s *sheet) cell(r row, c column) string {
	if !s.has(c) || s.index[c] >= len(r.cells) || c != nameColumn && csvfile.IsDash(r.cells[s.index[c]]) {
		return ""
	}
	return r.cells[s.index[c]]
}

// readSheet finds the delimiter and the header, below any title.
func readSheet(file scenarios.File, isStation func(string) bool, notes *draft.Notes) *sheet {
	text, err := textfile.Decode(file.Name, file.Data)
	if notes.Take(err) {
		return nil
	}
	if len(text) > largestList {
		notes.Fail(0, diagnosis.Say("it is larger than %d MB", "%d MB を超えています", largestList>>20), listOnlyThisLine())
		return nil
	}
	unread := new(diagnosis.NewError("", 1, diagnosis.Say("it has no header that names the stations' column and another", "駅名の列とほかの列を示す見出しがありません"),
		diagnosis.Say(`begin it with a line such as "station,km,tracks"`, `"駅名,キロ程,線数" のような行を先頭に置いてください`)))
	for _, headed := range []bool{true, false} {
		for _, delimiter := range csvfile.Delimiters {
			rows, broken := splitRows(string(text), delimiter)
			begins := isHeader
			if !headed {
				begins = func(r row) bool { return len(r.cells) >= 2 && (isStation(r.cells[0]) || namesStations(r)) }
			}
			first := slices.IndexFunc(rows, begins)
			if first < 0 && delimiter == ',' {
				unread = cmp.Or(broken, unread)
			}
			if first < 0 {
				continue
			}
			s := &sheet{rows: rows[first:], index: [columns]int{0, 1, 2, 3, 4}}
			s.units[platformColumn] = unit.Metre
			if headed {
				s.readHeader(notes)
			} else if refuseUnknownHeader(rows[:first+1], isStation, notes) {
				return nil
			}
			if broken != nil {
				notes.Take(scenarios.Problems{*broken})
			}
			s.rows = slices.DeleteFunc(s.rows, func(r row) bool { return r.remark })
			s.checkRows(notes)
			return s
		}
	}
	notes.Take(scenarios.Problems{*unread})
	return nil
}

// refuseUnknownHeader looks at the rows down to the first station's, in a list
// with no header that is known. One with several cells may say that the
// columns hold something else, or be a station that is misspelt.
func refuseUnknownHeader(rows []row, isStation func(string) bool, notes *draft.Notes) bool {
	for _, r := range slices.Backward(rows) {
		if len(r.cells) < 2 || isStation(r.cells[0]) {
			continue
		}
		var unknown []string
		for _, cell := range r.cells[:min(len(r.cells), 2*int(columns))] {
			if c, _ := readHeading(cell); c == world.None && cell != "" {
				unknown = append(unknown, diagnosis.Quote(cell))
			}
		}
		cause := diagnosis.Say("this row is neither a station of the timetable nor a header that names the stations' column and another", "この行はダイヤの駅でも、駅名の列とほかの列を示す見出しでもありません")
		if len(unknown) > 0 {
			cause = diagnosis.Say("%s: no column is called %s", "%s: %s という列はありません", cause, diagnosis.Words{English: strings.Join(unknown, " or "), Japanese: strings.Join(unknown, "、")})
		}
		notes.Fail(r.line, cause, diagnosis.Say("%s; convert any other unit first", "%s。ほかの単位は先に換算してください", knownColumns()))
		return true
	}
	return false
}

// splitRows returns the rows that are not empty, up to one that is broken.
func splitRows(text string, delimiter rune) (rows []row, broken *scenarios.Problem) {
	broken = csvfile.Split(text, delimiter, func(r csvfile.Row) *scenarios.Problem {
		if len(rows) == mostRows {
			return new(diagnosis.NewError("", r.Line, diagnosis.Say("it has more than %d rows", "%d 行を超えています", mostRows), listOnlyThisLine()))
		}
		next := row{line: r.Line, cells: r.Cells, remark: strings.IndexAny(r.Cells[0], "#※") == 0}
		if !next.remark || len(r.Cells) > 1 && namesStations(next) {
			rows = append(rows, next)
		}
		return nil
	})
	return rows, broken
}

var (
	headingWithUnit = regexp.MustCompile(`^#?(.*?)(?:[ _]*[ _(\[](km|m)[)\]]?)?$`)
	headingSpacers  = strings.NewReplacer(" ", "", "_", "", "-", "")
)

// readHeading returns None for a heading that is not known, or whose unit does not suit it.
func readHeading(text string) (column, unit.Length) {
	const longest = 100
	if text == "" || len(text) > longest {
		return world.None, 0
	}
	parts := headingWithUnit.FindStringSubmatch(diagnosis.Fold(text))
	name, given := headingSpacers.Replace(parts[1]), parts[2]
	c := column(slices.IndexFunc(headings[:], func(names []string) bool { return slices.Contains(names, name) }))
	// "track km" and "length (km)" are usual headings for other things.
	notALength := c != positionColumn && c != platformColumn || name == "length" && given == "km"
	contradicts := (name == "km" || name == "m") && name != given
	switch {
	case given != "" && (notALength || contradicts):
		return world.None, 0
	case given == "m" || name == "m":
		return c, unit.Metre
	case given == "km" || name == "km" || strings.Contains(name, "キロ") || strings.HasPrefix(name, "kilo"):
		return c, unit.Kilometre
	}
	return c, 0
}

func namesStations(r row) bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool {
		c, _ := readHeading(cell)
		return c == nameColumn
	})
}

func isHeader(r row) bool {
	var found [columns]bool
	for _, cell := range r.cells {
		if c, _ := readHeading(cell); c != world.None {
			found[c] = true
		}
	}
	return found[nameColumn] && count(found[:], true) > 1
}

func (s *sheet) readHeader(notes *draft.Notes) {
	header := s.rows[0]
	s.rows, s.width = s.rows[1:], len(header.cells)
	for c := range s.index {
		s.index[c] = world.None
	}
	isID := func(i int) bool { return diagnosis.Fold(header.cells[i]) == "id" }
	for i, cell := range header.cells {
		switch c, scale := readHeading(cell); {
		case cell == "":
			if slices.ContainsFunc(s.rows, func(r row) bool { return i < len(r.cells) && r.cells[i] != "" }) {
				notes.Warn(header.line, diagnosis.Say("column %d has no heading, and is not used", "%d 列目は見出しがないため使いません", i+1), knownColumns())
			}
		case c == world.None:
			notes.Warn(header.line, diagnosis.Say("the column %s is not used", "列 %s は使いません", diagnosis.Quote(cell)), knownColumns())
		case s.has(c) && isID(i):
		case s.has(c) && !isID(s.index[c]):
			notes.Fail(header.line, diagnosis.Say("the columns %s and %s are for the same thing", "列 %s と %s は同じものを表しています", diagnosis.Quote(header.cells[s.index[c]]), diagnosis.Quote(cell)), diagnosis.Say("keep one of them", "どちらか一方だけにしてください"))
		default:
			if s.index[c] = i; scale != 0 {
				s.units[c] = scale
			}
		}
	}
	s.asksForLoops = s.has(tracksColumn) && slices.Contains(loopHeadings, diagnosis.Fold(header.cells[s.index[tracksColumn]]))
	// A header may be repeated on each page.
	s.rows = slices.DeleteFunc(s.rows, func(r row) bool { return slices.Equal(r.cells, header.cells) })
	if len(s.rows) == 0 {
		notes.Fail(header.line, diagnosis.Say("no station is listed below the header", "見出しの下に駅がありません"), diagnosis.Say("add a row for each", "駅ごとに 1 行ずつ書いてください"))
	}
}

func (s *sheet) checkRows(notes *draft.Notes) {
	width := s.width
	if width == 0 {
		width = int(columns)
	}
	for _, r := range s.rows {
		if len(r.cells) > width {
			notes.Fail(r.line, diagnosis.Say("the row has %d values, and there are %d columns", "この行には値が %d 個ありますが、列は %d 個です", len(r.cells), width), diagnosis.Say("use a point for decimals, and put quotes round a value that has a comma", "小数点はピリオドにし、カンマを含む値は引用符で囲んでください"))
		}
	}
}
