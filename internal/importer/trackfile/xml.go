package trackfile

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/textfile"
)

// Element is an element of XML. Its names are without their namespaces.
type Element struct {
	Name       string
	Line       int
	Children   []*Element
	attributes []xml.Attr
	text       string
}

// Get returns an attribute without outer spaces, or "". The element may be nil.
func (e *Element) Get(name string) string {
	for i := 0; e != nil && i < len(e.attributes); i++ {
		if e.attributes[i].Name.Local == name {
			return strings.TrimSpace(e.attributes[i].Value)
		}
	}
	return ""
}

// Text returns the text directly inside it. The element may be nil.
func (e *Element) Text() string {
	if e == nil {
		return ""
	}
	return e.text
}

// All lists the elements at the end of a path of names from this one, which may be nil.
func (e *Element) All(path ...string) (found []*Element) {
	if e == nil {
		return nil
	}
	if len(path) == 0 {
		return []*Element{e}
	}
	for _, child := range e.Children {
		if child.Name == path[0] {
			found = append(found, child.All(path[1:]...)...)
		}
	}
	return found
}

// First returns the first that All would, or nil.
func (e *Element) First(path ...string) *Element {
	if all := e.All(path...); all != nil {
		return all[0]
	}
	return nil
}

// Choice is what to do with an element.
type Choice uint8

// The choices.
const (
	// Enter asks again of each element inside it.
	Enter Choice = iota
	// Keep hands it over whole, once it has ended.
	Keep
	Skip
)

// mostInside bounds the elements and attributes of one that is kept.
const mostInside = 1_000_000

// XML reads a text an element at a time, so that no more than one need be in memory.
// It stops at the first error in the notes, and reports whether there was none.
func XML(notes *draft.Notes, text []byte, choose func(e *Element, depth int) Choice, keep func(*Element)) bool {
	if !tagsAreShort(notes, text) {
		return false
	}
	decoder := xml.NewDecoder(bytes.NewReader(text))
	// Text has decoded it already.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var open []*Element
	// chosen is how many elements are open around the one that is being kept or skipped.
	choice, chosen, inside := Enter, 0, 0
	for !notes.Failed() {
		line, _ := decoder.InputPos()
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && len(open) == 0 {
			break
		} else if err != nil {
			refuseXML(notes, decoder, err)
			break
		}
		switch token := token.(type) {
		case xml.StartElement:
			e := &Element{Name: token.Name.Local, Line: line, attributes: token.Attr}
			switch choice {
			case Enter:
				choice, chosen, inside = choose(e, len(open)), len(open), 0
			case Keep:
				parent := open[len(open)-1]
				parent.Children, inside = append(parent.Children, e), inside+1+len(token.Attr)
			}
			open = append(open, e)
			if len(open) > textfile.MaxNesting || inside > mostInside {
				notes.Fail(line, diagnosis.Say("elements are nested more than %d deep here, or one holds more than %d things", "要素の入れ子が %d 段を超えているか、一つの要素の中身が %d 個を超えています", textfile.MaxNesting, mostInside), rightFile)
			}
		case xml.CharData:
			if words := bytes.TrimSpace(token); choice == Keep && len(words) > 0 {
				open[len(open)-1].text = string(words)
			}
		case xml.EndElement:
			last := len(open) - 1
			if last < 0 || open[last].Name != token.Name.Local {
				notes.Fail(line, diagnosis.Say("the end of element %s does not match its start", "要素 %s の終了タグが開始タグと対応していません", diagnosis.Quote(token.Name.Local)), FetchAgain)
				break
			}
			if choice == Keep && last == chosen {
				keep(open[last])
			}
			if last == chosen {
				choice = Enter
			}
			open = open[:last]
		}
	}
	return !notes.Failed()
}

// tagsAreShort is asked first, since the decoder reads all the attributes of a tag before anything can count them.
func tagsAreShort(notes *draft.Notes, text []byte) bool {
	for offset := 0; len(text)-offset > mostInValue; {
		last := bytes.LastIndexByte(text[offset:offset+mostInValue], '<')
		if last <= 0 {
			notes.Fail(textfile.LineAt(text, offset), diagnosis.Say("a tag or a text here is larger than %d MB", "タグまたはテキストが %d MB を超えています", mostInValue>>20), rightFile)
			return false
		}
		offset += last
	}
	return true
}

var rightFile = diagnosis.Say("check that it is the right file", "正しいファイルか確認してください")

func refuseXML(notes *draft.Notes, decoder *xml.Decoder, err error) {
	line, _ := decoder.InputPos()
	reason := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		reason = syntax.Msg
	} else if errors.Is(err, io.EOF) {
		reason = "unexpected EOF"
	}
	notes.Fail(line, diagnosis.Say("it is not well-formed XML: %s", "XML の形式が正しくありません: %s", diagnosis.Shorten(reason, 100)), FetchAgain)
}
