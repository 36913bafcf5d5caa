package railtoolkit

import (
	"strings"

	"github.com/goccy/go-yaml/token"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
)

// The YAML parser takes some hundred times a file's size in memory. A real path of 100 km is 17 kB.
const (
	largestFile = 1 << 20
	mostKeys    = 50_000
	mostTokens  = 300_000
	// Its time grows with the square of a mapping's keys, and of the documents.
	mostKeysInOne = 1000
	mostDocuments = 100
	// For each of these it moves all the tokens that follow.
	mostAnchors = 1000
	mostEmpties = 2000
	// For each value it copies all the keys above it.
	mostPathBytes = 50 << 20
	// For each tab or < it looks along the rest of the line, and for each empty line back over its block of text.
	mostTabs       = 500
	mostEmptyLines = 200
)

// excessInText returns the line at which a text passes a limit and why, or no cause.
func excessInText(text string) (line int, cause diagnosis.Words) {
	if len(text) > largestFile {
		return 0, diagnosis.Say("it is larger than %d MB", "ファイルが %d MB を超えています", largestFile>>20)
	}
	empty := 0
	for content := range strings.Lines(text) {
		line++
		empty++
		if strings.TrimSpace(content) != "" {
			empty = 0
		}
		switch {
		case empty > mostEmptyLines:
			return line, diagnosis.Say("it has more than %d empty lines in a row", "空行が %d 行を超えて続いています", mostEmptyLines)
		case strings.Count(content, "\t")+strings.Count(content, "<") > mostTabs:
			return line, diagnosis.Say("this line has more than %d tabs and < signs", "この行のタブと < が %d 個を超えています", mostTabs)
		}
	}
	return 0, diagnosis.Words{}
}

// level is a mapping or a list that is open.
type level struct {
	// column is 0 for one in brackets, and braced is set if those are { }.
	column int
	braced bool
	keys   int
	// keyed is set once the current entry of a braced level has had its colon.
	keyed bool
	// above measures the keys above it, and key its current one.
	above, key int
}

// size measures a file from its tokens, before they are parsed.
type size struct {
	levels                                       []level
	keys, documents, anchors, empties, pathBytes int
	// entryColumn is where the key or value that is being read began, with its anchor or tag.
	entryColumn int
}

// excess returns the line at which a file passes a limit and why, or no cause. Its tokens have no comments.
func excess(tokens token.Tokens) (line int, cause diagnosis.Words) {
	if len(tokens) > mostTokens {
		return tokens[mostTokens].Position.Line, diagnosis.Say("it has more than %d words and marks", "語と記号が %d 個を超えています", mostTokens)
	}
	s := size{levels: []level{{column: -1}}}
	edge := &token.Token{Type: token.DocumentEndType, Position: &token.Position{}}
	for i, t := range tokens {
		before, after := edge, edge
		if i > 0 {
			before = tokens[i-1]
		}
		if i+1 < len(tokens) {
			after = tokens[i+1]
		}
		s.take(before, t, after)
		if cause := s.excess(); cause != (diagnosis.Words{}) {
			return t.Position.Line, cause
		}
	}
	return 0, diagnosis.Words{}
}

func (s *size) top() *level { return &s.levels[len(s.levels)-1] }

func (s *size) take(before, t, after *token.Token) {
	if before.Position.Line != t.Position.Line || opensEntry(before) {
		s.entryColumn = t.Position.Column
	}
	switch t.Type {
	case token.SequenceStartType, token.MappingStartType:
		s.open(level{braced: t.Type == token.MappingStartType})
	case token.CollectEntryType, token.SequenceEndType, token.MappingEndType:
		s.endEntry(before)
		if t.Type != token.CollectEntryType && len(s.levels) > 1 {
			s.levels = s.levels[:len(s.levels)-1]
		}
	case token.SequenceEntryType, token.MappingKeyType, token.MappingValueType:
		s.beginValue(before, t, after)
	case token.AnchorType, token.TagType:
		s.anchors++
	case token.DocumentHeaderType, token.DocumentEndType:
		s.documents++
		s.levels = s.levels[:1]
	default:
		s.pathBytes += s.top().above + s.top().key
	}
}

func opensEntry(t *token.Token) bool {
	return t.Indicator == token.BlockStructureIndicator || t.Indicator == token.FlowCollectionIndicator && !endsEntry(t) || t.Type == token.CollectEntryType
}

func endsEntry(t *token.Token) bool {
	return t.Type == token.CollectEntryType || t.Type == token.SequenceEndType || t.Type == token.MappingEndType
}

func (s *size) open(l level) {
	l.above = s.top().above + s.top().key + 1
	s.pathBytes += l.above
	s.levels = append(s.levels, l)
}

// endEntry closes all that is inside the innermost brackets.
func (s *size) endEntry(before *token.Token) {
	for s.top().column > 0 {
		s.levels = s.levels[:len(s.levels)-1]
	}
	if s.top().braced && !s.top().keyed && !opensEntry(before) {
		s.empties++
	}
	s.top().keyed = false
}

// beginValue takes a dash, a question mark or a colon.
func (s *size) beginValue(before, t, after *token.Token) {
	column := max(s.entryColumn, 1)
	for s.top().column > column {
		s.levels = s.levels[:len(s.levels)-1]
	}
	if s.top().braced && !s.top().keyed {
		s.top().keyed = true
	} else if s.top().column != column {
		s.open(level{column: column})
	}
	if t.Type != token.SequenceEntryType {
		s.keys++
		s.top().keys++
		s.top().key = len(before.Value)
	}
	if t.Type == token.MappingKeyType {
		// Such a key may have no colon, and its text is yet to come.
		s.empties++
		s.top().above += len(after.Value)
	}
	// A list may stand at the column of its key.
	listFollows := t.Type == token.MappingValueType && after.Type == token.SequenceEntryType && after.Position.Column == column
	if endsEntry(after) || after.Position.Line != t.Position.Line && after.Position.Column <= column && !listFollows {
		s.empties++
	}
}

func (s *size) excess() diagnosis.Words {
	switch {
	case len(s.levels)-1 > textfile.MaxNesting:
		return diagnosis.Say("it is nested more than %d deep", "入れ子が %d 段を超えています", textfile.MaxNesting)
	case s.top().keys > mostKeysInOne:
		return diagnosis.Say("a mapping has more than %d keys", "一つのマッピングのキーが %d 個を超えています", mostKeysInOne)
	case s.keys > mostKeys:
		return diagnosis.Say("it has more than %d keys", "キーが %d 個を超えています", mostKeys)
	case s.anchors > mostAnchors:
		return diagnosis.Say("it has more than %d anchors and tags", "アンカーとタグが %d 個を超えています", mostAnchors)
	case s.empties > mostEmpties:
		return diagnosis.Say("it has more than %d empty values", "空の値が %d 個を超えています", mostEmpties)
	case s.documents > mostDocuments:
		return diagnosis.Say("it has more than %d documents", "ドキュメントが %d 個を超えています", mostDocuments)
	case s.pathBytes > mostPathBytes:
		return diagnosis.Say("the keys above each of its values come to more than %d MB", "各値の上位にあるキーの長さが合計 %d MB を超えています", mostPathBytes>>20)
	}
	return diagnosis.Words{}
}
