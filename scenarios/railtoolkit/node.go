package railtoolkit

import (
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// node is a value with its name and line, for messages. It is absent if value is nil.
type node struct {
	doc   *document
	name  string
	line  int
	value *value
}

func (n node) present() bool { return n.value != nil }

func (n node) isMapping() bool { return n.present() && n.value.kind == mapping }

func (n node) isText() bool { return n.present() && n.value.kind == scalar }

func (n node) report(warning bool, cause, remedy diagnosis.Words) {
	if n.name != "the file" {
		cause = cause.Under(n.name)
	}
	p := diagnosis.NewError("", n.line, cause, remedy)
	p.Warning = warning
	n.doc.report(p)
}

func (n node) fail(cause, remedy diagnosis.Words) { n.report(false, cause, remedy) }

func (n node) describe() diagnosis.Words {
	return [...]diagnosis.Words{scalar: diagnosis.Verbatim(diagnosis.Quote(n.value.text)), list: diagnosis.Say("a list", "リスト"), mapping: diagnosis.Say("a mapping", "マッピング")}[n.value.kind]
}

func (n node) entries() []entry {
	if !n.isMapping() {
		return nil
	}
	return n.value.entries
}

// find also reports whether the key is written, be it with no value.
func (n node) find(key string) (node, bool) {
	for _, e := range n.entries() {
		if e.key == key {
			return node{doc: n.doc, name: key, line: e.line, value: e.value}, true
		}
	}
	return node{doc: n.doc, name: key, line: n.line}, false
}

func (n node) get(key string) node {
	found, _ := n.find(key)
	return found
}

func (n node) require(key string) node {
	found, written := n.find(key)
	switch {
	case found.present() || !n.present():
	case !n.isMapping():
		n.fail(diagnosis.Say("%s stands where keys and values are needed", "キーと値の組が必要なところに %s があります", n.describe()),
			diagnosis.Say("compare it with the railtoolkit schema", "railtoolkit のスキーマと見比べてください"))
	case written:
		found.fail(diagnosis.Say("it has no value", "値がありません"), diagnosis.Say("fill it in", "値を書いてください"))
	default:
		n.fail(diagnosis.Say("there is no %q", "%q がありません", key),
			diagnosis.Say("add it, since the import needs it", "取り込みに必要なので、追加してください"))
	}
	return found
}

// allow refuses a misspelt key, whose value would otherwise be lost. The schema
// lets files add keys of their own.
func (n node) allow(known ...string) {
	for _, e := range n.entries() {
		if slices.Contains(known, e.key) || n.doc.full() {
			continue
		}
		at := node{doc: n.doc, name: n.name, line: e.line}
		if nearest, ok := diagnosis.Nearest(e.key, known); ok && !n.get(nearest).present() {
			at.fail(diagnosis.Say("unknown key %s", "%s は不明なキーです", diagnosis.Quote(e.key)),
				diagnosis.Say("did you mean %q?", "%q の誤りではありませんか", nearest))
		} else {
			at.report(true, diagnosis.Say("the key %s is not used", "キー %s は使われません", diagnosis.Quote(e.key)),
				diagnosis.Say("nothing need be done", "対処は不要です"))
		}
	}
}

func (n node) items(atLeast int) []node {
	if !n.present() {
		return nil
	}
	if n.value.kind != list || len(n.value.entries) < atLeast {
		n.fail(diagnosis.Say("it is not a list of %d or more entries", "項目が %d 個以上のリストではありません", atLeast),
			diagnosis.Say("compare it with the railtoolkit schema", "railtoolkit のスキーマと見比べてください"))
		return nil
	}
	items := make([]node, len(n.value.entries))
	for i, e := range n.value.entries {
		items[i] = node{doc: n.doc, name: n.name, line: e.line, value: e.value}
		if e.value == nil {
			items[i].fail(diagnosis.Say("an entry is empty", "空の項目があります"), diagnosis.Say("fill it in, or remove it", "値を書くか、削除してください"))
		}
	}
	return items
}

// text returns "" for a value that is absent or wrong.
func (n node) text() string {
	if n.isText() {
		return n.value.text
	}
	if n.present() {
		n.fail(diagnosis.Say("%s stands where one word or number is needed", "一つの語か数値が必要なところに %s があります", n.describe()),
			diagnosis.Say("put it in quotes, or compare it with the railtoolkit schema", "引用符で囲むか、railtoolkit のスキーマと見比べてください"))
	}
	return ""
}

// label is text for words that are only shown, and so can be done without.
func (n node) label() string {
	if !n.isText() {
		return ""
	}
	return n.value.text
}

// number returns a number within a range, or the fallback.
func (n node) number(low, high, fallback float64) float64 {
	if !n.present() {
		return fallback
	}
	number, err := strconv.ParseFloat(strings.ReplaceAll(diagnosis.Fold(n.value.text), "−", "-"), 64)
	if err != nil || !(low <= number && number <= high) {
		n.fail(diagnosis.Say("%s is not a possible value", "%s はありえない値です", n.describe()),
			diagnosis.Say("use a plain number from %.10g to %.10g", "%.10g から %.10g までの、単位のない数にしてください", low, high))
		return fallback
	}
	return number
}

// choose returns the entry with an id, or the first if none is asked for.
func (n node) choose(id, flag string) node {
	items := n.items(1)
	if len(items) == 0 {
		return node{doc: n.doc}
	}
	if id == "" {
		if len(items) > 1 {
			n.report(true, diagnosis.Say("only the first of %d is imported", "%d 件のうち最初のものだけを取り込みます", len(items)),
				diagnosis.Say("choose another by its id, with %s", "ほかのものは %s に id を指定して選んでください", flag))
		}
		return items[0]
	}
	var ids []string
	for _, item := range items {
		ids = append(ids, item.get("id").label())
	}
	first := slices.Index(ids, id)
	if first < 0 {
		n.fail(diagnosis.Say("there is none with the id %s", "id が %s のものはありません", diagnosis.Quote(id)), diagnosis.Suggest(id, ids))
		return node{doc: n.doc}
	}
	if again := slices.Index(ids[first+1:], id); again >= 0 {
		items[first+1+again].get("id").report(true,
			diagnosis.Say("%s is used twice, and the first is imported", "%s が二度使われているため、最初のものを取り込みます", diagnosis.Quote(id)),
			diagnosis.Say("give each its own id", "それぞれに別の id を付けてください"))
	}
	return items[first]
}
