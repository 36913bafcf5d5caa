package oudia

import (
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/scenarios"
)

// node is a line of the file: "Key=Value", or "Key." with the lines down to its ".".
type node struct {
	// key is folded.
	key, value string
	line       int
	children   []*node
}

// parseTree returns the node that holds the whole file.
func parseTree(file scenarios.File) (*node, error) {
	text, err := textfile.Decode(file.Name, file.Data)
	if err != nil {
		return nil, err
	}
	open, number := []*node{{}}, 0
	fail := func(cause, remedy diagnosis.Words) error {
		return scenarios.Problems{diagnosis.NewError(file.Name, number, cause, remedy)}
	}
	resave := diagnosis.Say("check that it is a .oud or .oud2 file, or save it again from OuDia", ".oud か .oud2 のファイルか確かめるか、OuDia で保存し直してください")
	for line := range strings.Lines(string(text)) {
		number++
		key, value, isPair := strings.Cut(strings.TrimSpace(line), "=")
		key = diagnosis.Fold(key)
		parent, child := open[len(open)-1], &node{key: strings.TrimSuffix(key, "."), value: unescape(strings.TrimSpace(value)), line: number}
		switch {
		case isPair:
			parent.children = append(parent.children, child)
		case key == "":
		case key == "." && len(open) > 1:
			open = open[:len(open)-1]
		case key == ".":
			return nil, fail(diagnosis.Say("this full stop closes nothing", "このピリオドに対応する始まりがありません"), resave)
		case !strings.HasSuffix(key, "."):
			return nil, fail(diagnosis.Say("%s is not a line of an OuDia file", "%s は OuDia のファイルの行ではありません", diagnosis.Quote(strings.TrimSpace(line))), resave)
		case len(open) > textfile.MaxNesting:
			return nil, fail(diagnosis.Say("its parts are nested more than %d deep", "入れ子が %d 段を超えています", textfile.MaxNesting), resave)
		default:
			parent.children, open = append(parent.children, child), append(open, child)
		}
	}
	// What follows the railway only says how to show it.
	if len(open) > 1 && open[1].key == "rosen" {
		return nil, fail(diagnosis.Say("the file ends inside the part that begins on line %d", "%d 行目から始まる部分の途中でファイルが終わっています", open[len(open)-1].line),
			diagnosis.Say("it is cut short or has lost a line; copy it again", "途中で切れているか、行が欠けています。コピーし直してください"))
	}
	return open[0], nil
}

func (n *node) all(key string) (found []*node) {
	for _, child := range n.children {
		if strings.EqualFold(child.key, key) {
			found = append(found, child)
		}
	}
	return found
}

// get returns the first child with a key, or an empty one.
func (n *node) get(key string) *node {
	for _, child := range n.children {
		if strings.EqualFold(child.key, key) {
			return child
		}
	}
	return &node{line: n.line}
}

// number returns its value as a whole number, or a fallback.
func (n *node) number(fallback int) int {
	number, err := strconv.Atoi(diagnosis.Fold(n.value))
	if err != nil {
		return fallback
	}
	return number
}

// only is get for a key whose repeat would hold stations, trains or times that are then lost.
func (n *node) only(key string, notes *draft.Notes) *node {
	if found := n.all(key); len(found) > 1 {
		notes.Warn(found[1].line, diagnosis.Say("this second %s is left out: line %d has the first", "2 つ目の %s を除きました: 1 つ目は %d 行目にあります", key, found[0].line),
			diagnosis.Say("a line may be missing above it; save the file again from OuDia", "上の行が欠けているかもしれません。OuDia で保存し直してください"))
	}
	return n.get(key)
}

// unescape reads \n and \\. OuDia escapes bytes, so it also doubles the 0x5C that
// ends some kanji in CP932, and that backslash outlives a conversion to UTF-8.
func unescape(value string) string {
	if !strings.Contains(value, `\`) {
		return value
	}
	var out []rune
	in := []rune(value)
	for i := 0; i < len(in); i++ {
		switch more := i+1 < len(in); {
		case in[i] != '\\':
			out = append(out, in[i])
		case more && in[i+1] == 'n':
			out, i = append(out, '\n'), i+1
		case i > 0 && textfile.EndsInBackslash(in[i-1]):
		case more && in[i+1] == '\\':
			out, i = append(out, '\\'), i+1
		default:
			out = append(out, '\\')
		}
	}
	return string(out)
}
