package tomldoc

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Value is a value in a document, or the absence of one. Each way of reading it
// returns false if it is absent, and also reports a problem if it is wrong.
type Value struct {
	doc *Document
	// within is the dotted key of its table.
	name, within string
	raw          any
	// locus is that of its table if it is absent.
	locus *locus
	form  *form
}

func (v Value) path() string {
	if v.within == "" {
		return v.name
	}
	return v.within + "." + v.name
}

// Present reports whether the file gives the value.
func (v Value) Present() bool { return v.raw != nil }

// Line returns the value's line or, if it is absent, that of its table.
func (v Value) Line() int { return int(v.locus.line) }

// Fail reports an error in the value.
func (v Value) Fail(cause, remedy diagnosis.Words) {
	v.doc.Report(diagnosis.NewError("", v.Line(), cause.Under(v.name), remedy))
}

// Warn reports a warning about the value.
func (v Value) Warn(cause, remedy diagnosis.Words) {
	v.doc.Report(diagnosis.NewWarning("", v.Line(), cause.Under(v.name), remedy))
}

func (v Value) wrongType(want, example diagnosis.Words) {
	if !v.Present() {
		return
	}
	var found diagnosis.Words
	switch raw := v.raw.(type) {
	case string:
		found = diagnosis.Verbatim(diagnosis.Quote(raw))
	case []any, []map[string]any:
		found = diagnosis.Say("a list", "リスト")
	case map[string]any:
		found = diagnosis.Say("a table", "テーブル")
	case time.Time:
		found = diagnosis.Verbatim(written(raw))
	default:
		found = diagnosis.Verbatim(fmt.Sprint(raw))
	}
	v.Fail(diagnosis.Say("%s is not %s", "%s は%sではありません", found, want), diagnosis.Say("write it like %s", "%s のように書いてください", example))
}

// IsTable reports whether the value is a table.
func (v Value) IsTable() bool { _, ok := v.raw.(map[string]any); return ok }

// IsBool reports whether it is true or false.
func (v Value) IsBool() bool { _, ok := v.raw.(bool); return ok }

// IsList reports whether the value is a list.
func (v Value) IsList() bool {
	return v.Present() && v.locus.isList()
}

// AsText returns the value if it is a string, and reports nothing.
func (v Value) AsText() (string, bool) { s, ok := v.raw.(string); return s, ok }

// Table returns the value as a table. One that is absent or wrong reads as empty.
func (v Value) Table() *Table { return v.table("[" + v.path() + "]") }

func (v Value) table(label string) *Table {
	values, ok := v.raw.(map[string]any)
	if !ok && v.Present() {
		v.wrongType(diagnosis.Say("a table", "テーブル"),
			diagnosis.Say("%s with its keys below, or %s = { key = value }", "%s の下にキーを並べるか、%s = { キー = 値 }", label, v.name))
	}
	t := v.doc.newTable(label, v.path(), values, v.locus)
	t.broken, t.form = !ok, v.form.asTable()
	return t
}

// Tables returns the value as a list of tables. A lone table is a list of one.
func (v Value) Tables() []*Table {
	label := "[[" + v.path() + "]]"
	if v.form != nil {
		v.form.lone = true
	}
	if v.Present() && !v.IsList() {
		v.form = v.form.item()
		return []*Table{v.table(label)}
	}
	var tables []*Table
	for _, item := range v.Items() {
		tables = append(tables, item.table(label))
	}
	return tables
}

// List returns the elements of a list.
func (v Value) List(example diagnosis.Words) []Value {
	if !v.IsList() {
		v.wrongType(diagnosis.Say("a list", "リスト"), example)
	}
	return v.Items()
}

// Items is List for a value that is known to be a list, or absent. It reports nothing.
func (v Value) Items() []Value {
	raw := elements(v.raw)
	items, form := make([]Value, len(raw)), v.form.item()
	for i := range raw {
		items[i] = Value{doc: v.doc, name: v.name, within: v.within, raw: raw[i], locus: &v.locus.entries[i], form: form}
	}
	return items
}

// Tuple returns the elements of a list of a fixed length, or nil.
func (v Value) Tuple(length int, example diagnosis.Words) []Value {
	items := v.List(example)
	if v.form != nil {
		v.form.length = length
	}
	if v.IsList() && len(items) != length {
		v.Fail(diagnosis.Say("it has %d values, and needs %d", "値が %d 個ありますが、必要なのは %d 個です", len(items), length),
			diagnosis.Say("write it like %s", "%s のように書いてください", example))
		return nil
	}
	return items
}

// Text returns a string.
func (v Value) Text() (string, bool) {
	v.form.allow(func() Schema { return Schema{"type": "string"} })
	return v.text()
}

// Offer notes some texts that the reader takes by AsText, so that editors know of them.
func (v Value) Offer(texts ...string) { v.form.allowWords(texts) }

// AllowText is Offer for texts that are too many to list.
func (v Value) AllowText(description string) {
	v.form.allow(func() Schema { return Schema{"type": "string", "description": description} })
}

func (v Value) text() (string, bool) {
	s, ok := v.raw.(string)
	if !ok {
		v.wrongType(diagnosis.Say("text", "文字列"), diagnosis.Say(`"some words"`, `"文字列"`))
	}
	return s, ok
}

// Name returns an id: one line of text, or a whole number.
func (v Value) Name() (string, bool) {
	v.form.allow(func() Schema { return Schema{"type": []string{"string", "integer"}, "description": "An id."} })
	return v.asName()
}

func (v Value) asName() (string, bool) {
	if n, ok := v.raw.(int64); ok {
		return strconv.FormatInt(n, 10), true
	}
	const longest = 200
	s, ok := v.text()
	if s = strings.TrimSpace(s); ok && (s == "" || len(s) > longest || strings.ContainsFunc(s, unicode.IsControl)) {
		v.Fail(diagnosis.Say("%s is not a name", "%s は名前として使えません", diagnosis.Quote(s)),
			diagnosis.Say("use a short text on one line", "1 行の短い文字列にしてください"))
		return "", false
	}
	return s, ok
}

// Bool returns true or false, or the fallback.
func (v Value) Bool(fallback bool) bool {
	v.form.allow(func() Schema { return Schema{"type": "boolean"} })
	if truth, ok := v.raw.(bool); ok {
		return truth
	}
	switch text, _ := v.AsText(); diagnosis.Fold(text) {
	case "true":
		return true
	case "false":
		return false
	}
	v.wrongType(diagnosis.Say("true or false", "真偽値 (true か false)"), diagnosis.Verbatim("true"))
	return fallback
}

// AsNumber returns the value if it is a number, quoted or not, and reports nothing.
func (v Value) AsNumber() (float64, bool) {
	switch raw := v.raw.(type) {
	case int64:
		return float64(raw), true
	case float64:
		return raw, true
	case string:
		n, err := strconv.ParseFloat(diagnosis.Fold(raw), 64)
		return n, err == nil
	}
	return 0, false
}

// Number returns a number within a range.
func (v Value) Number(low, high float64) (float64, bool) {
	v.form.allow(func() Schema { return Schema{"type": "number", "minimum": low, "maximum": high} })
	n, ok := v.AsNumber()
	switch {
	case !ok:
		v.wrongType(diagnosis.Say("a number", "数値"), diagnosis.Verbatim(fmt.Sprint(low)))
	case !(low <= n && n <= high):
		v.Fail(diagnosis.Say("%g is out of range", "%g は範囲外です", n),
			diagnosis.Say("use a number from %g to %g", "%g から %g までの数にしてください", low, high))
		return 0, false
	}
	return n, ok
}

// Integer returns a whole number within a range.
func (v Value) Integer(low, high int64) (int64, bool) {
	v.form.allow(func() Schema { return Schema{"type": "integer", "minimum": low, "maximum": high} })
	n, ok := v.raw.(int64)
	if f, isNumber := v.AsNumber(); !ok && isNumber && f == math.Trunc(f) && math.Abs(f) < 1<<53 {
		n, ok = int64(f), true
	}
	switch {
	case !ok:
		v.wrongType(diagnosis.Say("a whole number", "整数"), diagnosis.Verbatim(strconv.FormatInt(low, 10)))
	case n < low || n > high:
		v.Fail(diagnosis.Say("%d is out of range", "%d は範囲外です", n),
			diagnosis.Say("use a number from %d to %d", "%d から %d までの数にしてください", low, high))
		return 0, false
	}
	return n, ok
}

// Time returns a time of day.
func (v Value) Time() (unit.Time, bool) {
	v.form.allow(func() Schema {
		return Schema{"type": "string", "pattern": `^\s*[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]+)?)?\s*$`, "description": `A time of day, such as "6:05" or "25:10:30".`}
	})
	text, ok := v.AsText()
	if clock, isTime := v.raw.(time.Time); isTime && isTimeOfDay(clock) {
		text, ok = written(clock), true
	}
	if !ok {
		v.wrongType(diagnosis.Say("a time of day", "時刻"), diagnosis.Say(`"06:05" or "06:05:30"`, `"06:05" や "06:05:30"`))
		return 0, false
	}
	t, err := quantity.TimeOfDay(text)
	if err != nil {
		v.Fail(err.Cause, err.Remedy)
	}
	return t, err == nil
}

// Quantity returns a number with a unit, within a range.
func Quantity[T ~int64](v Value, kind quantity.Kind[T], low, high T) (T, bool) {
	v.form.allow(func() Schema { return Schema{"type": []string{"string", "number"}, "description": kind.Describe()} })
	var value T
	var err *diagnosis.Error
	if text, ok := v.AsText(); ok {
		value, err = kind.Parse(text)
	} else if n, ok := v.AsNumber(); ok {
		value, err = kind.FromNumber(n)
	} else {
		v.wrongType(kind.Name(), diagnosis.Verbatim(kind.Example()))
		return 0, false
	}
	switch {
	case err != nil:
		v.Fail(err.Cause, err.Remedy)
	case value < low || value > high:
		v.Fail(diagnosis.Say("%s is out of range", "%s は範囲外です", kind.Format(value)),
			diagnosis.Say("use %s from %s to %s", "%[2]s から %[3]s までの%[1]sにしてください", kind.Name(), kind.Format(low), kind.Format(high)))
	default:
		return value, true
	}
	return 0, false
}

var hyphenate = strings.NewReplacer("_", "-", " ", "-")

// Choice returns the option that the value names, in any letter case.
func Choice[T any](v Value, options ...T) (choice T, ok bool) {
	if !v.Present() && v.form == nil {
		return choice, false
	}
	names := make([]string, len(options))
	for i, option := range options {
		names[i] = fmt.Sprint(option)
	}
	v.form.allowWords(names)
	text, ok := v.asName()
	if !ok {
		return choice, false
	}
	given := hyphenate.Replace(diagnosis.Fold(text))
	for i, option := range options {
		if hyphenate.Replace(diagnosis.Fold(names[i])) == given {
			return option, true
		}
	}
	remedy := diagnosis.Suggest(text, names)
	if _, guessed := diagnosis.Nearest(text, names); guessed && len(names) <= 8 {
		// The nearest in spelling may be the opposite in sense.
		remedy = diagnosis.Say("%s The choices are %s", "%s。使える値は %s です", remedy, strings.Join(names, ", "))
	}
	v.Fail(diagnosis.Say("unknown value %s", "%s は不明な値です", diagnosis.Quote(text)), remedy)
	return choice, false
}

// Or gives a fallback to a way of reading: Or(v.Time())(0).
func Or[T any](value T, ok bool) func(fallback T) T {
	return func(fallback T) T {
		if ok {
			return value
		}
		return fallback
	}
}
