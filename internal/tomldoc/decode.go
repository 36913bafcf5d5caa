package tomldoc

import (
	"bytes"
	"errors"
	"strings"
	"time"

	"github.com/BurntSushi/toml"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
)

var syntaxRemedy = diagnosis.Say(`write key = value, with text, times and quantities in quotes, as in at = "1200 m"`,
	`「キー = 値」の形で書き、文字列、時刻、単位つきの量は at = "1200 m" のように引用符で囲んでください`)

// decode returns the values of a text and where they stand, or else its first problem.
func decode(text []byte) (map[string]any, *outline, *diagnosis.Problem) {
	if at := bytes.IndexFunc(text, isForbidden); at >= 0 {
		return nil, nil, new(diagnosis.NewError("", textfile.LineAt(text, at),
			diagnosis.Say("not valid TOML: the line has the control character %U", "TOML の構文が正しくありません: この行に制御文字 %U があります", text[at]),
			diagnosis.Say("remove it", "削除してください")))
	}
	outline, stop := locate(text, func(statement) {})
	if stop != nil {
		return nil, nil, explain(text, stop)
	}
	values, err := unmarshal(text)
	if err != nil {
		return nil, nil, syntaxProblem(text, err)
	}
	if lost := outline.disagreement(&outline.root, values); lost != nil {
		return nil, nil, new(diagnosis.NewError("", int(lost.line),
			diagnosis.Say("this value cannot be read as it is written", "この値は書かれたとおりには読み取れません"),
			diagnosis.Say("give every key a name, and write like values in like ways", "すべてのキーに名前を付け、同じ種類の値は同じ書き方にそろえてください")))
	}
	return values, outline, nil
}

func isForbidden(r rune) bool { return r < ' ' && r != '\t' && r != '\n' || r == '\x7f' }

func unmarshal(text []byte) (map[string]any, error) {
	// Into a map, the decoder would copy every value once more.
	var decoded any
	err := toml.Unmarshal(text, &decoded)
	values, _ := decoded.(map[string]any)
	return values, err
}

// explain lets the decoder say what is wrong with the syntax. It is shown little
// beyond the obstacle, since the rest has not been held to the limits.
func explain(text []byte, stop *obstacle) *diagnosis.Problem {
	const beyond = 200
	if !stop.malformed {
		return &stop.Problem
	}
	_, err := unmarshal(bytes.ToValidUTF8(text[:min(stop.offset+beyond, len(text))], nil))
	if err == nil {
		return &stop.Problem
	}
	p := syntaxProblem(text, err)
	p.Line = min(p.Line, stop.Line)
	return p
}

func syntaxProblem(text []byte, err error) *diagnosis.Problem {
	number, message := 0, err.Error()
	var line []byte
	if located, ok := errors.AsType[toml.ParseError](err); ok {
		// The decoder's own count of lines is one out at the end of a line, so go by the last byte that it read.
		at := min(max(located.Position.Start+located.Position.Len-1, 0), len(text))
		number, message = textfile.LineAt(text, at), located.Message
		line, _, _ = bytes.Cut(text[bytes.LastIndexByte(text[:at], '\n')+1:], []byte("\n"))
	}
	cause, remedy := diagnosis.FromParser(message, decoderMessages), syntaxRemedy
	switch {
	case hasCurlySyntax(line):
		cause, remedy = diagnosis.Say("the line has a curly or wide mark", "この行に全角の記号か、曲がった引用符があります"),
			diagnosis.Say("use plain ASCII quotes and # signs", "引用符と # は半角で書いてください")
	case strings.Contains(message, "escape") || strings.Contains(message, "hexadecimal digits"):
		remedy = diagnosis.Say(`write a backslash as \\, or put the text in 'single quotes'`, `バックスラッシュ (円記号) は \\ と書くか、文字列を '一重引用符' で囲んでください`)
	}
	return new(diagnosis.NewError("", number, diagnosis.Say("not valid TOML: %s", "TOML の構文が正しくありません: %s", cause), remedy))
}

// hasCurlySyntax passes over the marks in whole strings and in comments, where they do no harm.
func hasCurlySyntax(line []byte) bool {
	for stretch, isSyntax := range stretches(line) {
		unclosed := !isSyntax && stretch[0] != '#' && stretch[len(stretch)-1] != stretch[0]
		if (isSyntax || unclosed) && bytes.ContainsAny(stretch, "“”‘’＂＇＃「」") {
			return true
		}
	}
	return false
}

// disagreement returns a place at which the decoded value is not what the text
// has, or nil. The decoder keeps its notes by a key's name, and so can confuse
// the like-named keys of a list's tables, or a key with no name and its table.
func (o *outline) disagreement(at *locus, value any) *locus {
	items := elements(value)
	table, isTable := value.(map[string]any)
	if isTable != at.isTable() || len(items)+len(table) != len(at.entries) {
		return at
	}
	for i, item := range items {
		if lost := o.disagreement(&at.entries[i], item); lost != nil {
			return lost
		}
	}
	var first *locus
	for key, entry := range table {
		lost := at
		if child := o.find(at, key); child != nil {
			lost = o.disagreement(child, entry)
		}
		if lost != nil && (first == nil || lost.line < first.line) {
			first = lost
		}
	}
	return first
}

// elements returns those of a list, which has another type if it is written with [[headers]].
func elements(value any) []any {
	tables, headed := value.([]map[string]any)
	if !headed {
		items, _ := value.([]any)
		return items
	}
	items := make([]any, len(tables))
	for i, table := range tables {
		items[i] = table
	}
	return items
}

// unquote returns the text of a key in quotes.
func unquote(literal []byte) (string, bool) {
	if len(literal) < 2 || literal[len(literal)-1] != literal[0] || isLong(literal) {
		return "", false
	}
	if bytes.IndexByte(literal, '\\') < 0 {
		return string(literal[1 : len(literal)-1]), true
	}
	values, _ := unmarshal(append([]byte("key = "), literal...)) // A wrong escape leaves no value.
	key, ok := values["key"].(string)
	return key, ok
}

// isTimeOfDay reports whether a time was written with no date. The decoder tells that only by the name of its zone.
func isTimeOfDay(t time.Time) bool { return t.Location().String() == "time-local" }

// written returns a date or time as TOML writes it.
func written(t time.Time) string {
	switch t.Location().String() {
	case "time-local":
		return t.Format("15:04:05.999999999")
	case "date-local":
		return t.Format(time.DateOnly)
	case "datetime-local":
		return t.Format("2006-01-02T15:04:05.999999999")
	}
	return t.Format(time.RFC3339Nano)
}
