package tomldoc

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
)

// The limits bound the decoder's time and memory. The largest timetable that can be imported is within them.
const (
	mostKeys = 1000
	// mostNames counts a key once, however many tables of a list have it. A scenario has about 200.
	mostNames   = 10_000
	mostHeaders = 200_000
	mostTables  = 500_000
	mostLists   = 500_000
	mostValues  = 1_000_000
	// For each key, list and table, the decoder copies the names of all the
	// tables around it, at their length and partOverhead bytes more.
	mostPathBytes = 100 << 20
	partOverhead  = 16
)

// size is what a document has held so far. Its tables include the inline ones and those of dotted keys.
type size struct{ names, headers, tables, lists, values, pathBytes int }

// excess names the limit that is passed once a table or list has gained an entry, if any is.
func (s *size) excess(parent, entry *locus) diagnosis.Words {
	switch {
	case entry.depth > textfile.MaxNesting && entry.shape != scalar:
		return diagnosis.Say("its keys or brackets are nested more than %d deep", "キーかかっこの入れ子が %d 段を超えています", textfile.MaxNesting)
	case parent.isTable() && len(parent.entries) > mostKeys:
		return diagnosis.Say("a table has more than %d keys", "一つのテーブルのキーが %d 個を超えています", mostKeys)
	case s.names > mostNames:
		return diagnosis.Say("it has more than %d different keys", "キーの種類が %d を超えています", mostNames)
	case s.headers > mostHeaders:
		return diagnosis.Say("it has more than %d tables with a header", "見出しつきのテーブルが %d 個を超えています", mostHeaders)
	case s.tables > mostTables:
		return diagnosis.Say("it has more than %d tables", "テーブルが %d 個を超えています", mostTables)
	case s.lists > mostLists:
		return diagnosis.Say("it has more than %d lists", "リストが %d 個を超えています", mostLists)
	case s.values > mostValues:
		return diagnosis.Say("it has more than %d values", "値が %d 個を超えています", mostValues)
	case s.pathBytes > mostPathBytes:
		return diagnosis.Say("its keys, each with the names of the tables around it, come to more than %d MB",
			"キーの長さが、外側のテーブル名を含めて合計 %d MB を超えています", mostPathBytes>>20)
	}
	return diagnosis.Words{}
}

func (s *size) count(shape shape) {
	switch shape {
	case scalar:
		s.values++
	case list, headedList:
		s.lists++
	default:
		s.tables++
	}
}
