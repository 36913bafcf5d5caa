package tablefile

import (
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world"
)

// headings gives each column's Japanese heading, and then others that it may be read by. A Japanese
// table has one heading over two columns, so the first 鎖錠 is the points and the second the conflicts.
var headings = map[interlocking.Column][]string{
	interlocking.RouteColumn:     {"名称", "進路", "進路名", "id", "name"},
	interlocking.EntryColumn:     {"始点", "番号", "発点", "信号機", "from"},
	interlocking.ExitColumn:      {"終点", "番号", "着点", "to"},
	interlocking.PointsColumn:    {"鎖錠（転てつ器）", "鎖錠", "転てつ器", "転轍機", "switches"},
	interlocking.ConflictsColumn: {"鎖錠（進路）", "鎖錠", "競合進路", "支障進路", "conflict"},
	interlocking.CircuitsColumn:  {"信号制御・進路鎖錠", "信号制御", "進路鎖錠", "軌道回路", "track circuits"},
	interlocking.OverlapColumn:   {"過走防護"},
	interlocking.FlankColumn:     {"側面防護"},
	interlocking.ApproachColumn:  {"接近鎖錠"},
	interlocking.ReleaseColumn:   {"時素（秒）", "接近鎖錠", "時素", "解錠時素", "release"},
}

// Headings returns those of interlocking.Columns.
func Headings(language world.Language) (row []string) {
	for _, column := range interlocking.Columns() {
		row = append(row, world.Text{English: string(column), Japanese: headings[column][0]}.In(language))
	}
	return row
}

func listHeadings(separator string) diagnosis.Words {
	return diagnosis.Words{English: strings.Join(Headings(world.English), separator), Japanese: strings.Join(Headings(world.Japanese), separator)}
}

var spacers = strings.NewReplacer(" ", "", "_", "", "-", "", "(", "", ")", "", "・", "", "、", "", ",", "", "/", "", "#", "")

// columnsUnder lists, in order, the columns that a heading may stand over.
func columnsUnder(heading string) (columns []interlocking.Column) {
	const longest = 100
	if len(heading) > longest {
		return nil
	}
	bare := func(text string) string { return spacers.Replace(diagnosis.Fold(text)) }
	heading = bare(heading)
	for _, column := range interlocking.Columns() {
		for _, known := range append([]string{string(column)}, headings[column]...) {
			if bare(known) == heading {
				columns = append(columns, column)
				break
			}
		}
	}
	return columns
}
