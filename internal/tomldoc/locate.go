package tomldoc

import (
	"bytes"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// locator outlines a text before it is decoded. It follows only keys and
// brackets, and leaves the values to the decoder. On the way it holds the text
// to the limits, and refuses a key that is given twice, since the decoder would
// drop some of those without a word.
type locator struct {
	outline
	size
	// pathSizes gives what each path adds to pathBytes.
	pathSizes []int
	text      []byte
	// offset and line are those of the next byte.
	offset, line int
}

// obstacle is the place at which the locator gave up.
type obstacle struct {
	diagnosis.Problem
	// malformed is set if the syntax is wrong there, which the decoder can explain better.
	malformed bool
	offset    int
}

// locate also shows each statement to a visitor.
func locate(text []byte, visit func(statement)) (*outline, *obstacle) {
	l := &locator{text: text, line: 1, pathSizes: []int{0}}
	l.root, l.paths = locus{line: 1, shape: headedTable}, map[pathStep]pathID{}
	// A locus moves when the entries that it is among grow. Keys add only below this one, and a header starts again from the root.
	table := &l.root
	for {
		from := l.skipToStatement()
		if l.offset == len(text) {
			return &l.outline, nil
		}
		var stop *obstacle
		s := statement{from: from, keys: l.offset, isHeader: l.peek() == '['}
		if s.isHeader {
			l.offset++
			isList := l.take("[")
			s.keys = l.offset
			table, stop = l.header(isList)
		} else {
			stop = l.keyValue(table)
		}
		if stop == nil {
			stop = l.endOfLine()
		}
		if stop != nil {
			return nil, stop
		}
		visit(s)
	}
}

func (l *locator) header(isList bool) (*locus, *obstacle) {
	l.headers++
	parent, key, stop := l.dottedKey(&l.root, impliedTable)
	if stop != nil {
		return nil, stop
	}
	if !l.take("]") || isList && !l.take("]") {
		return nil, l.malformed()
	}
	known := l.find(parent, key)
	switch {
	case known == nil && !isList:
		return l.addKey(parent, key, headedTable)
	case known == nil:
		known, stop = l.addKey(parent, key, headedList)
		if stop != nil {
			return nil, stop
		}
		return l.addItem(known, headedTable)
	case isList && known.shape == headedList:
		return l.addItem(known, headedTable)
	case !isList && known.shape == impliedTable:
		known.shape = headedTable
		return known, nil
	}
	return nil, l.repeated(key, known)
}

// dottedKey returns a key's last part, and the table that the parts before it lead to. It makes those that are new, in the given shape.
func (l *locator) dottedKey(table *locus, between shape) (*locus, string, *obstacle) {
	for {
		key, ok := l.keyPart()
		if !ok {
			return nil, "", l.malformed()
		}
		if !l.take(".") {
			return table, key, nil
		}
		var stop *obstacle
		switch known := l.find(table, key); {
		case known == nil:
			table, stop = l.addKey(table, key, between)
		case known.shape == headedList && between == impliedTable:
			table, stop = &known.entries[len(known.entries)-1], l.charge(table, known)
		case known.shape == dottedTable, between == impliedTable && (known.shape == impliedTable || known.shape == headedTable):
			table, stop = known, l.charge(table, known)
		default:
			stop = l.repeated(key, known)
		}
		if stop != nil {
			return nil, "", stop
		}
	}
}

// keyPart reads a bare or quoted key, and the spaces around it.
func (l *locator) keyPart() (key string, ok bool) {
	l.skipSpaces()
	defer l.skipSpaces()
	from := l.offset
	if b := l.peek(); b != '"' && b != '\'' {
		for isBare(l.peek()) {
			l.offset++
		}
		return string(l.text[from:l.offset]), l.offset > from
	}
	l.skipLiteral()
	return unquote(l.text[from:l.offset])
}

func isBare(b byte) bool {
	return 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || '0' <= b && b <= '9' || b == '_' || b == '-'
}

func (l *locator) keyValue(table *locus) *obstacle {
	table, key, stop := l.dottedKey(table, dottedTable)
	if stop != nil {
		return stop
	}
	if !l.take("=") {
		return l.malformed()
	}
	if known := l.find(table, key); known != nil {
		return l.repeated(key, known)
	}
	l.skipSpaces()
	value, stop := l.addKey(table, key, l.nextShape())
	if stop != nil {
		return stop
	}
	return l.value(value)
}

func (l *locator) nextShape() shape {
	switch l.peek() {
	case '[':
		return list
	case '{':
		return inlineTable
	}
	return scalar
}

func (l *locator) value(at *locus) *obstacle {
	switch at.shape {
	case inlineTable:
		return l.entries(at, "}", func() *obstacle { return l.keyValue(at) })
	case list:
		return l.entries(at, "]", func() *obstacle {
			item, stop := l.addItem(at, l.nextShape())
			if stop != nil {
				return stop
			}
			return l.value(item)
		})
	}
	from := l.offset
	if b := l.peek(); b == '"' || b == '\'' {
		l.skipLiteral()
		if literal := l.text[from:l.offset]; isLong(literal) && !bytes.HasSuffix(literal[3:], literal[:3]) {
			return l.unclosed(at, string(literal[:3]))
		}
		return nil
	}
	for l.offset < len(l.text) && strings.IndexByte(",[]{}#\"'=\n", l.peek()) < 0 {
		l.offset++
	}
	if l.offset == from {
		return l.malformed()
	}
	return nil
}

// entries reads from an opening bracket to its closing one.
func (l *locator) entries(at *locus, closing string, entry func() *obstacle) *obstacle {
	l.offset++
	for parted := true; ; {
		l.skipBlank()
		switch {
		case l.take(closing):
			return nil
		case l.offset == len(l.text):
			return l.unclosed(at, closing)
		case !parted:
			return l.malformed()
		}
		if stop := entry(); stop != nil {
			return stop
		}
		l.skipBlank()
		parted = l.take(",")
	}
}

func (l *locator) addKey(table *locus, key string, shape shape) (*locus, *obstacle) {
	path, known := l.paths[pathStep{table.path, key}]
	if !known {
		l.names++
		path = pathID(l.names)
		l.paths[pathStep{table.path, key}] = path
		l.pathSizes = append(l.pathSizes, l.pathSizes[table.path]+len(key)+partOverhead)
	}
	return l.add(table, path, shape)
}

func (l *locator) addItem(parent *locus, shape shape) (*locus, *obstacle) {
	return l.add(parent, parent.path, shape)
}

func (l *locator) add(parent *locus, path pathID, shape shape) (*locus, *obstacle) {
	l.count(shape)
	parent.entries = append(parent.entries, locus{line: int32(l.line), path: path, depth: parent.depth + 1, shape: shape})
	entry := &parent.entries[len(parent.entries)-1]
	return entry, l.charge(parent, entry)
}

// charge counts what the decoder will spend on reaching an entry, and checks the limits.
func (l *locator) charge(parent, entry *locus) *obstacle {
	if parent.shape != list || entry.shape != scalar {
		l.pathBytes += l.pathSizes[entry.path]
	}
	if cause := l.excess(parent, entry); cause != (diagnosis.Words{}) {
		return &obstacle{Problem: diagnosis.NewError("", l.line, cause,
			diagnosis.Say("check that it is the right file, or split it", "正しいファイルか確認するか、分割してください"))}
	}
	return nil
}

func (l *locator) repeated(key string, known *locus) *obstacle {
	remedy := diagnosis.Say("give each key once, and use [[double brackets]] for a table that repeats",
		"各キーは一度だけ書き、繰り返すテーブルには [[二重の角かっこ]] を使ってください")
	if known.shape == inlineTable || known.shape == dottedTable {
		remedy = diagnosis.Say("give each key once, and write all the keys of one table together, in one way",
			"各キーは一度だけ書き、一つのテーブルのキーは同じ書き方で一か所にまとめてください")
	}
	return &obstacle{Problem: diagnosis.NewError("", l.line,
		diagnosis.Say("not valid TOML: %s is already defined on line %d", "TOML の構文が正しくありません: %s は %d 行目で定義済みです", diagnosis.Quote(key), known.line), remedy)}
}

func (l *locator) unclosed(at *locus, closing string) *obstacle {
	return &obstacle{Problem: diagnosis.NewError("", int(at.line),
		diagnosis.Say("not valid TOML: the value that begins here never ends", "TOML の構文が正しくありません: ここから始まる値が閉じていません"),
		diagnosis.Say("close it with %s", "%s で閉じてください", closing))}
}

func (l *locator) malformed() *obstacle {
	return &obstacle{Problem: diagnosis.NewError("", l.line,
		diagnosis.Say("not valid TOML", "TOML の構文が正しくありません"), syntaxRemedy), malformed: true, offset: l.offset}
}

// peek returns 0 at the end of the text.
func (l *locator) peek() byte {
	if l.offset == len(l.text) {
		return 0
	}
	return l.text[l.offset]
}

func (l *locator) take(mark string) bool {
	found := bytes.HasPrefix(l.text[l.offset:], []byte(mark))
	if found {
		l.offset += len(mark)
	}
	return found
}

func (l *locator) skipSpaces() {
	for l.peek() == ' ' || l.peek() == '\t' {
		l.offset++
	}
}

// skipLiteral passes a string or a comment.
func (l *locator) skipLiteral() {
	literal := l.text[l.offset:][:literalLength(l.text[l.offset:])]
	l.offset += len(literal)
	l.line += bytes.Count(literal, []byte("\n"))
}

// skipLine passes spaces and a comment, and reports whether it then passed the end of a line.
func (l *locator) skipLine() bool {
	l.skipSpaces()
	if l.peek() == '#' {
		l.skipLiteral()
	}
	ended := l.take("\n")
	if ended {
		l.line++
	}
	return ended
}

func (l *locator) skipBlank() {
	for more := true; more; {
		more = l.skipLine()
	}
}

// skipToStatement returns the offset of the next line that is not empty, be it only a comment.
func (l *locator) skipToStatement() int {
	from := l.offset
	l.skipBlank()
	skipped := l.text[from:l.offset]
	indent := len(skipped) - len(bytes.TrimLeft(skipped, " \t\n"))
	return from + bytes.LastIndexByte(skipped[:indent], '\n') + 1
}

func (l *locator) endOfLine() *obstacle {
	if l.skipLine() || l.offset == len(l.text) {
		return nil
	}
	return l.malformed()
}
