package trackfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/textfile"
)

// Value is a value of JSON that is still to be decoded.
type Value struct {
	Line  int
	notes *draft.Notes
	key   string
	raw   json.RawMessage
}

// mostInValue bounds the text of one item or one tag, which may take many times that in memory.
const mostInValue = 8 << 20

// Decode fills in a struct or the like. If the value is not of that form, it notes an error and reports false.
func (v Value) Decode(into any) bool {
	if len(v.raw) > mostInValue {
		v.notes.Fail(v.Line, diagnosis.Say("an item of %s is larger than %d MB", "%s の項目が %d MB を超えています", diagnosis.Quote(v.key), mostInValue>>20), rightFile)
		return false
	}
	err := json.Unmarshal(v.raw, into)
	if err == nil {
		return true
	}
	line, key, found := v.Line, v.key, err.Error()
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		found = wrong.Value
		line += bytes.Count(v.raw[:min(int(wrong.Offset), len(v.raw))], []byte("\n"))
		if wrong.Field != "" {
			key += "." + strings.ToLower(wrong.Field[strings.LastIndexByte(wrong.Field, '.')+1:])
		}
	}
	v.notes.Fail(line, diagnosis.Say("%s cannot have this value (%s)", "%s にこの値（%s）は使えません", diagnosis.Quote(key), diagnosis.Shorten(found, 60)),
		diagnosis.Say("write it as the format's specification says", "形式の仕様どおりに書いてください"))
	return false
}

// JSON reads a text that is one object. It hands over the value of each key or, if that is a list, each item in turn,
// so that no more than one need be in memory. It stops at the first error in the notes, and reports whether there was none.
func JSON(notes *draft.Notes, text []byte, take func(key string, v Value)) bool {
	if !Begins(text, "{") {
		notes.Fail(1, diagnosis.Say("it is not an object of JSON", "JSON のオブジェクトではありません"), rightFile)
		return false
	}
	r := &jsonReader{Decoder: json.NewDecoder(bytes.NewReader(text)), notes: notes, text: text, line: 1, take: take}
	if err := r.object(); err != nil {
		// The decoder counts from the value that it was reading, so the whole text is checked to find the place.
		offset := len(text)
		if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(text, new(struct{}))); ok {
			offset, err = min(int(syntax.Offset), len(text)), syntax
		}
		notes.Fail(textfile.LineAt(text, offset), diagnosis.Say("it is not well-formed JSON: %v", "JSON の形式が正しくありません: %v", err), FetchAgain)
	}
	return !notes.Failed()
}

type jsonReader struct {
	*json.Decoder
	notes *draft.Notes
	text  []byte
	take  func(string, Value)
	// line is that of the offset up to which lines have been counted.
	line, counted int
}

func (r *jsonReader) object() error {
	_, err := r.Token()
	for err == nil && r.More() && !r.notes.Failed() {
		var token json.Token
		token, err = r.Token()
		if key, _ := token.(string); err == nil {
			err = r.values(key)
		}
	}
	if err != nil || r.notes.Failed() {
		return err
	}
	_, err = r.Token()
	if err == nil && len(bytes.TrimSpace(r.text[r.InputOffset():])) > 0 {
		return io.ErrUnexpectedEOF
	}
	return err
}

func (r *jsonReader) values(key string) error {
	if !bytes.HasPrefix(r.skipToValue(), []byte("[")) {
		return r.value(key)
	}
	_, err := r.Token()
	for err == nil && r.More() && !r.notes.Failed() {
		err = r.value(key)
	}
	if err == nil && !r.notes.Failed() {
		_, err = r.Token()
	}
	return err
}

func (r *jsonReader) value(key string) error {
	r.skipToValue()
	v := Value{Line: r.line, notes: r.notes, key: key}
	err := r.Decode(&v.raw)
	if err == nil && string(v.raw) != "null" {
		r.take(key, v)
	}
	return err
}

// skipToValue counts the lines up to the next value, and returns the text from there.
func (r *jsonReader) skipToValue() []byte {
	rest := bytes.TrimLeft(r.text[r.InputOffset():], " \t\r\n:,")
	if offset := len(r.text) - len(rest); offset > r.counted {
		r.line, r.counted = r.line+bytes.Count(r.text[r.counted:offset], []byte("\n")), offset
	}
	return rest
}
