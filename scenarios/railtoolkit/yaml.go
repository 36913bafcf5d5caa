package railtoolkit

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/scenarios"
)

// mostRepeated bounds what aliases stand for, in bytes, since an alias of aliases multiplies it.
const mostRepeated = 4 << 20

var sizeRemedy = diagnosis.Say("check that it is a railtoolkit file, or split it", "railtoolkit のファイルか確認するか、分割してください")

// document is a YAML file and the problems found in it.
type document struct {
	name     string
	problems scenarios.Problems
	errors   int
	// anchors are those defined so far, and repeated is the weight of the aliases so far.
	anchors  map[string]*value
	repeated int
}

func (d *document) report(p scenarios.Problem) {
	if d.full() {
		return
	}
	p.File = d.name
	d.problems = append(d.problems, p)
	if !p.Warning {
		d.errors++
	}
	if d.full() {
		d.problems = append(d.problems, diagnosis.GaveUp(d.name))
	}
}

func (d *document) fail(line int, cause, remedy diagnosis.Words) {
	d.report(diagnosis.NewError("", line, cause, remedy))
}

// full reports whether there are too many errors to go on.
func (d *document) full() bool { return d.errors >= diagnosis.MostErrors }

type kind uint8

const (
	scalar kind = iota
	list
	mapping
)

// value is a part of a file with its aliases and merges resolved. It is nil if it is empty.
type value struct {
	kind kind
	text string
	// entries are those of a mapping or, with no keys, of a list.
	entries []entry
	// weight is about the bytes that it would take with no alias.
	weight int
}

type entry struct {
	key   string
	line  int
	value *value
}

// parse returns the root, which is absent if the file is not sound YAML.
func parse(file scenarios.File) node {
	d := &document{name: file.Name, anchors: map[string]*value{}}
	root := node{doc: d, name: "the file", line: 1}
	for _, body := range d.bodies(file.Data) {
		line := body.GetToken().Position.Line
		if root.present() {
			d.report(diagnosis.NewWarning("", line,
				diagnosis.Say("only the file's first document is read, and this is another", "読み込むのは最初のドキュメントだけで、これは二つ目以降です"),
				diagnosis.Say("remove the --- between them, or save each as a file of its own", "間の --- を削除するか、別々のファイルに保存してください")))
			break
		}
		if v := d.resolve(body); v != nil && v.kind == mapping {
			root.line, root.value = line, v
		}
	}
	if d.errors > 0 {
		root.value = nil
	} else if !root.present() {
		root.fail(diagnosis.Say("it holds no keys", "キーが一つもありません"),
			diagnosis.Say("check that it is a railtoolkit file", "railtoolkit のファイルか確認してください"))
	}
	return root
}

// tightAlias matches an alias with no space after it. The parser would take each colon up to the next space as text.
var tightAlias = regexp.MustCompile(`([\s\[{,]\*[\w.-]+(?:,\*[\w.-]+)*)([\]},])`)

// bodies returns the documents that are not empty.
func (d *document) bodies(data []byte) (bodies []ast.Node) {
	text, err := textfile.Decode(d.name, data)
	if problems, ok := errors.AsType[scenarios.Problems](err); ok {
		d.report(problems[0])
		return nil
	}
	// Text from a web page or Japanese input has these where YAML needs plain spaces.
	source := strings.NewReplacer("\u00a0", " ", "\u3000", " ").Replace(string(text))
	if line, cause := excessInText(source); cause != (diagnosis.Words{}) {
		d.fail(line, cause, sizeRemedy)
		return nil
	}
	source = tightAlias.ReplaceAllString(source, "$1 $2")
	tokens := slices.DeleteFunc(lexer.Tokenize(source), func(t *token.Token) bool { return t.Type == token.CommentType })
	if line, cause := excess(tokens); cause != (diagnosis.Words{}) {
		d.fail(line, cause, sizeRemedy)
		return nil
	}
	// The parser tells keys apart by their paths, which misses some repeats. resolveMapping finds them all.
	parsed, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if err != nil {
		line, message := 1, err.Error()
		if located, ok := errors.AsType[yaml.Error](err); ok && located.GetToken() != nil {
			line, message = located.GetToken().Position.Line, located.GetMessage()
		}
		d.fail(line, diagnosis.Say("not valid YAML: %s", "YAML の構文が正しくありません: %s", diagnosis.FromParser(message, parserMessages)),
			diagnosis.Say("check the indentation and the brackets there", "その付近の字下げとかっこを確認してください"))
		return nil
	}
	for _, doc := range parsed.Docs {
		if doc.Body != nil && doc.Body.Type() != ast.DirectiveType && doc.Body.Type() != ast.NullType {
			bodies = append(bodies, doc.Body)
		}
	}
	return bodies
}

// resolve goes through the file in order, since an alias means the latest anchor of its name before it.
func (d *document) resolve(n ast.Node) *value {
	switch n := n.(type) {
	case nil, *ast.NullNode:
		return nil
	case *ast.TagNode:
		return d.resolve(n.Value)
	case *ast.MappingKeyNode:
		return d.resolve(n.Value)
	case *ast.AnchorNode:
		v := d.resolve(n.Value)
		d.anchors[n.Name.GetToken().Value] = v
		return v
	case *ast.AliasNode:
		return d.resolveAlias(n)
	case *ast.MappingNode:
		return d.resolveMapping(n.Values)
	case *ast.MappingValueNode:
		return d.resolveMapping([]*ast.MappingValueNode{n})
	case *ast.SequenceNode:
		v := &value{kind: list, weight: 1}
		for _, item := range n.Values {
			v.add(entry{line: item.GetToken().Position.Line, value: d.resolve(item)})
		}
		return v
	case *ast.LiteralNode:
		return newScalar(n.Value.Value)
	}
	return newScalar(n.GetToken().Value)
}

func newScalar(text string) *value { return &value{text: strings.TrimSpace(text), weight: len(text)} }

func (v *value) add(e entry) {
	const perEntry = 4
	v.entries = append(v.entries, e)
	v.weight += len(e.key) + perEntry
	if e.value != nil {
		v.weight += e.value.weight
	}
}

func (d *document) resolveAlias(alias *ast.AliasNode) *value {
	name, line := alias.Value.GetToken().Value, alias.GetToken().Position.Line
	v, defined := d.anchors[name]
	if !defined {
		d.fail(line, diagnosis.Say("the alias %s has no anchor before it", "エイリアス %s より前にアンカーがありません", diagnosis.Quote("*"+name)),
			diagnosis.Say("define %s further up, and outside the part that uses it", "%s を、それを使う部分の外側で、もっと上に定義してください", diagnosis.Quote("&"+name)))
	}
	if v == nil || d.repeated > mostRepeated {
		return nil
	}
	d.repeated += v.weight
	if d.repeated > mostRepeated {
		d.fail(line, diagnosis.Say("its aliases stand for more than %d MB", "エイリアスを展開すると %d MB を超えます", mostRepeated>>20), sizeRemedy)
		return nil
	}
	return v
}

// resolveMapping follows YAML's rule for "<<": the mapping's own keys come first, and then those of each merged one in turn.
func (d *document) resolveMapping(pairs []*ast.MappingValueNode) *value {
	v, lines := &value{kind: mapping, weight: 1}, map[string]int{}
	var merged []*value
	for _, pair := range pairs {
		key, line := "<<", pair.Key.GetToken().Position.Line
		if !pair.Key.IsMergeKey() {
			key = d.resolveKey(pair.Key)
		}
		given := d.resolve(pair.Value)
		switch first, repeated := lines[key]; {
		case repeated && pair.Key.IsMergeKey():
			d.fail(line, diagnosis.Say("line %d already has a << for this mapping", "このマッピングの << は %d 行目にすでにあります", first),
				diagnosis.Say("merge them at once, as in <<: [*a, *b]", "<<: [*a, *b] のように一度にマージしてください"))
		case repeated:
			d.fail(line, diagnosis.Say("the key %s is already given on line %d", "キー %s は %d 行目にすでにあります", diagnosis.Quote(key), first),
				diagnosis.Say("give each key once", "各キーは一度だけ書いてください"))
		case pair.Key.IsMergeKey():
			merged = d.mergeSources(given, line)
		default:
			v.add(entry{key, line, given})
		}
		lines[key] = line
	}
	for _, source := range merged {
		for _, e := range source.entries {
			if _, taken := lines[e.key]; !taken {
				lines[e.key] = e.line
				v.add(e)
			}
		}
	}
	return v
}

func (d *document) resolveKey(key ast.Node) string {
	if v := d.resolve(key); v != nil {
		return v.text
	}
	return key.GetToken().Value
}

func (d *document) mergeSources(given *value, line int) (sources []*value) {
	if given == nil {
		return nil
	}
	entries := []entry{{value: given}}
	if given.kind == list {
		entries = given.entries
	}
	for _, e := range entries {
		if e.value != nil && e.value.kind == mapping {
			sources = append(sources, e.value)
		} else if e.value != nil {
			d.fail(line, diagnosis.Say("<< can merge only mappings", "<< でマージできるのはマッピングだけです"),
				diagnosis.Say("write it like <<: *a or <<: [*a, *b], with a * before each anchor's name", "アンカー名の前に * を付けて、<<: *a や <<: [*a, *b] のように書いてください"))
		}
	}
	return sources
}
