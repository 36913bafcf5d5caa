package trackfile

import (
	"bytes"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/textfile"
)

var declaration = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']*)`) })

// declared has the encodings that XML may name, beside those of Unicode. Latin-1 is read as Windows writes it.
var declared = map[string]encoding.Encoding{
	"iso-8859-1": charmap.Windows1252, "latin1": charmap.Windows1252, "windows-1252": charmap.Windows1252, "iso-8859-15": charmap.ISO8859_15,
	"iso-8859-2": charmap.ISO8859_2, "windows-1250": charmap.Windows1250, "windows-1251": charmap.Windows1251,
	"shift_jis": japanese.ShiftJIS, "windows-31j": japanese.ShiftJIS, "euc-jp": japanese.EUCJP,
}

// Text returns a file in UTF-8. A declaration of another encoding is believed only if the file is not valid
// UTF-8, since an editor that saves it so leaves the declaration as it was.
func Text(notes *draft.Notes, data []byte) (text []byte, ok bool) {
	if named := declaration().FindSubmatch(data[:min(len(data), 200)]); named != nil && !utf8.Valid(data) {
		if code := declared[strings.ToLower(string(named[1]))]; code != nil {
			// These decoders replace what they cannot read, and never fail.
			data, _ = code.NewDecoder().Bytes(data)
		}
	}
	text = textfile.Transcode(data)
	if !utf8.Valid(text) {
		line := 1
		for rest := range bytes.Lines(text) {
			if !utf8.Valid(rest) {
				break
			}
			line++
		}
		notes.Fail(line, diagnosis.Say("this is not text in UTF-8, UTF-16 or Shift_JIS", "UTF-8、UTF-16、Shift_JIS のテキストではありません"),
			diagnosis.Say("check that it is the right file, and save it as UTF-8", "正しいファイルか確認し、UTF-8 で保存してください"))
		return nil, false
	}
	// Old editors end a file with Ctrl-Z.
	return bytes.TrimSuffix(text, []byte("\x1a")), true
}

// Begins reports whether a mark is the first thing in a text, but for space.
func Begins(text []byte, mark string) bool {
	return bytes.HasPrefix(bytes.TrimSpace(text), []byte(mark))
}
