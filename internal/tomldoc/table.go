package tomldoc

import (
	"cmp"
	"maps"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// Table is a table of a document. The keys that its reader asks for are its
// valid keys.
type Table struct {
	doc *Document
	// label is its header, which the file itself lacks, and path is its dotted key.
	label, path string
	values      map[string]any
	locus       *locus
	asked       *keyList
	missing     []requirement
	// form and required are for Describe.
	form     *form
	required []string
	// broken silences a table that stands in for a wrong or absent value.
	broken    bool
	abandoned bool
}

// keyList is some keys in the order in which they were asked for. Tables that are read alike share one.
type keyList struct {
	keys   []string
	longer map[string]*keyList
}

func (l *keyList) with(key string) *keyList {
	if slices.Contains(l.keys, key) {
		return l
	}
	if l.longer == nil {
		l.longer = map[string]*keyList{}
	}
	if l.longer[key] == nil {
		l.longer[key] = &keyList{keys: append(slices.Clip(l.keys), key)}
	}
	return l.longer[key]
}

type requirement struct{ key, example string }

func (d *Document) newTable(label, path string, values map[string]any, at *locus) *Table {
	t := &Table{doc: d, label: label, path: path, values: values, locus: at, asked: &d.unasked}
	d.open = append(d.open, t)
	return t
}

// title names it in messages.
func (t *Table) title() diagnosis.Words {
	if t.label == "" {
		return diagnosis.Say("the file", "ファイルの最上位")
	}
	return diagnosis.Verbatim(t.label)
}

// Line returns the line of the table's header.
func (t *Table) Line() int { return int(t.locus.line) }

// locusOf returns the table's own for a key that is absent.
func (t *Table) locusOf(key string) *locus {
	if t.values[key] == nil {
		return t.locus
	}
	return t.doc.find(t.locus, key)
}

// Get returns the value of a key, which may be absent.
func (t *Table) Get(key string) Value {
	t.asked = t.asked.with(key)
	v := Value{doc: t.doc, name: key, within: t.path, raw: t.values[key], locus: t.locus, form: t.form.key(key)}
	if v.Present() {
		v.locus = t.doc.find(t.locus, key)
	}
	return v
}

// Require is Get for a key that must be there. The example is a value for it.
func (t *Table) Require(key, example string) Value {
	v := t.Get(key)
	if t.form != nil {
		t.required, v.form.example = append(t.required, key), cmp.Or(v.form.example, example)
	}
	if !v.Present() && !t.broken && !t.abandoned {
		t.missing = append(t.missing, requirement{key, example})
		t.doc.countError()
	}
	return v
}

// Keys returns the keys that are present, in the order of their lines.
func (t *Table) Keys() []string {
	keys := slices.Sorted(maps.Keys(t.values))
	slices.SortStableFunc(keys, func(a, b string) int { return cmp.Compare(t.locusOf(a).line, t.locusOf(b).line) })
	return keys
}

// Abandon gives up on the rest of a table whose keys depend on a value that was
// wrong or absent. The keys that it has lacked so far are still reported.
func (t *Table) Abandon() { t.abandoned = true }

// StandIn is for words that must be kept as one string, such as a name for something that has none.
// It returns the English, and wherever a problem of the document quotes that, its Japanese gets the Japanese.
func (t *Table) StandIn(name diagnosis.Words) string {
	t.doc.standIns = append(t.doc.standIns, name)
	return name.English
}

// Fail reports an error about the whole table.
func (t *Table) Fail(cause, remedy diagnosis.Words) {
	t.doc.Report(diagnosis.NewError("", t.Line(), cause, remedy))
}

// Warn reports a warning about the whole table.
func (t *Table) Warn(cause, remedy diagnosis.Words) {
	t.doc.Report(diagnosis.NewWarning("", t.Line(), cause, remedy))
}

// suggest also knows a table that has been written without its parent.
func (t *Table) suggest(key string) diagnosis.Words {
	if v := (Value{raw: t.values[key], locus: t.locusOf(key)}); t.path == "" && (v.IsTable() || v.IsList()) {
		for _, parent := range t.doc.open {
			if _, isTable := t.values[parent.path].(map[string]any); isTable && slices.Contains(parent.asked.keys, key) {
				return diagnosis.Say("did you mean %s.%s?", "%s.%s の誤りではありませんか", parent.path, key)
			}
		}
	}
	return diagnosis.Suggest(key, t.asked.keys)
}

func (t *Table) close() {
	if t.form != nil && !t.broken && !t.abandoned {
		t.form.noteRequired(t.required)
	}
	if t.hasUnknownKeys() && !t.doc.stopped {
		t.reportUnknownKeys()
	}
	for _, r := range t.missing {
		remedy := diagnosis.Say("add a line such as %s = %s", "%s = %s のような行を加えてください", r.key, r.example)
		if r.example == "" {
			remedy = diagnosis.Say("add it; `heisoku new` prints an example", "追加してください。`heisoku new` で記入例を表示できます")
		}
		t.doc.add(diagnosis.NewError("", t.Line(), diagnosis.Say("%s has no %q", "%s に %q がありません", t.title(), r.key), remedy))
	}
}

func (t *Table) hasUnknownKeys() bool {
	known := 0
	for _, key := range t.asked.keys {
		if t.values[key] != nil {
			known++
		}
	}
	return known < len(t.values)
}

func (t *Table) reportUnknownKeys() {
	for _, key := range t.Keys() {
		if slices.Contains(t.asked.keys, key) {
			continue
		}
		// A misspelt key is one mistake, and not also a missing one.
		nearest, _ := diagnosis.Nearest(key, t.asked.keys)
		lacked := len(t.missing)
		t.missing = slices.DeleteFunc(t.missing, func(r requirement) bool { return r.key == nearest })
		if t.abandoned && len(t.missing) == lacked {
			continue
		}
		t.doc.add(diagnosis.NewError("", int(t.locusOf(key).line),
			diagnosis.Say("unknown key %s in %s", "%[2]s に不明なキー %[1]s があります", diagnosis.Quote(key), t.title()), t.suggest(key)))
		t.doc.errors++
	}
	t.doc.stopped = t.doc.errors >= diagnosis.MostErrors
}
