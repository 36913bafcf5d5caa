package draft

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/csvfile"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Writer writes a commented scenario. Text from the source goes in only through Comment or tomldoc.Quote.
type Writer struct{ bytes.Buffer }

// Line writes one line.
func (w *Writer) Line(format string, args ...any) {
	w.WriteString(fmt.Sprintf(format, args...) + "\n")
}

// Key writes a key and its value, with a remark if there is one.
func (w *Writer) Key(name, value, remark string) {
	if line := name + " = " + value; remark == "" {
		w.Line("%s", line)
	} else {
		w.Line("%-27s # %s", line, csvfile.OneLine(remark))
	}
}

// Comment writes a user's text, in which nothing can end the comment.
func (w *Writer) Comment(indent, text string) {
	const widest = 400
	for line := range strings.Lines(text) {
		for part := range slices.Chunk([]rune(csvfile.OneLine(line)), widest) {
			w.Line("#%s%s", indent, string(part))
		}
	}
}

// Warnings lists the causes of some in a comment, if there are any.
func (w *Writer) Warnings(warnings diagnosis.Problems) {
	if len(warnings) > 0 {
		w.Line("#\n# Notes on the import:")
	}
	for _, warning := range warnings {
		w.Comment(" - ", warning.Cause)
	}
}

// Quoted writes a quantity with its unit, as a TOML string.
func Quoted(value fmt.Stringer) string { return strconv.Quote(value.String()) }

// Metres writes a length in metres, as a TOML string.
func Metres(l unit.Length) string { return strconv.Quote(quantity.Length.Format(l)) }

// Check makes sure that a scenario which was made from a file can be run. Its error is a scenarios.Problems about that file.
func Check(source string, text []byte) error {
	if len(text) > textfile.MaxSize {
		return diagnosis.Problems{diagnosis.NewError(source, 0,
			diagnosis.Say("its scenario would be larger than %d MB", "シナリオが %d MB を超えてしまいます", textfile.MaxSize>>20),
			diagnosis.Say("import a part of it", "一部だけを取り込んでください"))}
	}
	_, err := scenarios.File{Data: text}.Parse()
	refused, located := errors.AsType[diagnosis.Problems](err)
	if !located {
		return err
	}
	for i, p := range refused {
		cause, remedy := diagnosis.WordsOf(p)
		refused[i] = diagnosis.NewError(source, 0, diagnosis.Say("its scenario cannot run: %s", "取り込んだシナリオを実行できません: %s", cause), remedy)
	}
	return refused.InOrder()
}
