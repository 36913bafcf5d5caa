package diagnosis

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Japanese format sets each argument off with spaces, as an id or a number needs. Where the
// argument turns out to begin or end in Japanese, the space on that side is taken out again.

// seam marks the ends of such an argument. Unicode keeps it for a program's own use.
const seam = "\ufdd0"

// inserted is the Japanese of an argument.
type inserted string

func (text inserted) Format(f fmt.State, verb rune) {
	_, _ = fmt.Fprintf(f, seam+fmt.FormatString(f, verb)+seam, string(text))
}

func closeSeams(text string) string {
	closed := ""
	for part := range strings.SplitSeq(text, seam) {
		left, right := strings.TrimSuffix(closed, " "), strings.TrimPrefix(part, " ")
		last, _ := utf8.DecodeLastRuneInString(left)
		first, _ := utf8.DecodeRuneInString(right)
		if IsJapanese(last) && IsJapanese(first) {
			closed, part = left, right
		}
		closed += part
	}
	return closed
}

// IsJapanese reports whether a character is kana, kanji or Japanese punctuation.
func IsJapanese(r rune) bool {
	return strings.ContainsRune("、。ー", r) || unicode.In(r, unicode.Hiragana, unicode.Katakana, unicode.Han)
}
