// Package diagnosis describes what is wrong with a user's file.
package diagnosis

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"
)

// Problem is one thing wrong in a file.
type Problem struct {
	File string
	// Line counts from 1. It is 0 if the problem concerns the whole file.
	Line int
	// Warning is set if the file can still be used.
	Warning bool
	// Cause and Remedy are in English. InJapanese gives a copy in Japanese.
	Cause  string
	Remedy string

	// japaneseFile is empty unless the file has no name of its own.
	japaneseFile, japaneseCause, japaneseRemedy string
	isJapanese                                  bool
}

// String gives "file:line: error: cause; remedy", on one line that is safe to print.
func (p Problem) String() string {
	place, severity := p.File, Say("error", "エラー")
	if p.Line > 0 {
		place = fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	if p.Warning {
		severity = Say("warning", "警告")
	}
	return Printable(fmt.Sprintf("%s: %s: %s", place, p.choose(severity), p.choose(sentence(Verbatim(p.Cause), Verbatim(p.Remedy)))))
}

// IsControl reports whether a character can drive a terminal, break a line, or reorder the text around it.
func IsControl(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Printable writes each control character of a text, and each byte that is not UTF-8, as an escape such as \x1b.
func Printable(s string) string {
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if IsControl(r) || r == utf8.RuneError && size == 1 {
			b.WriteString(strings.Trim(strconv.QuoteToASCII(s[:size]), `"`))
		} else {
			b.WriteString(s[:size])
		}
		s = s[size:]
	}
	return b.String()
}

// Blank is for prose that will be printed. It keeps the line breaks and the
// marks that right-to-left scripts need, and makes each other control character a space.
func Blank(s string) string {
	const directionMarks = "\u200e\u200f\u061c"
	return strings.Map(func(r rune) rune {
		if IsControl(r) && r != '\n' && !strings.ContainsRune(directionMarks, r) {
			return ' '
		}
		return r
	}, s)
}

// MostErrors is where a reader gives up on a file. Each error costs a search for its remedy.
const MostErrors = 1000

// GaveUp is the problem that says so.
func GaveUp(file string) Problem {
	return NewError(file, 0,
		Say("it has too many errors to be read to its end", "エラーが多すぎるため、最後まで読み込めません"),
		Say("mend those that are listed, and try again", "表示されたエラーを直してから、もう一度試してください"))
}

// Problems is an error that lists everything wrong in a file.
type Problems []Problem

// mostShown keeps a file of the wrong kind from flooding the terminal.
const mostShown = 200

// Error gives a line for each problem.
func (p Problems) Error() string {
	var lines []string
	for _, problem := range p[:min(len(p), mostShown)] {
		lines = append(lines, problem.String())
	}
	if len(p) > mostShown {
		lines = append(lines, p[0].choose(Say("and %d more", "ほか %d 件", len(p)-mostShown)))
	}
	return strings.Join(lines, "\n")
}

// Err returns the problems that are not warnings, or nil if there are none.
func (p Problems) Err() error {
	errs := slices.DeleteFunc(slices.Clone(p), func(p Problem) bool { return p.Warning })
	if len(errs) == 0 {
		return nil
	}
	return errs
}

// InOrder returns the problems by file and line, each once.
func (p Problems) InOrder() Problems {
	seen := map[Problem]bool{}
	var ordered Problems
	for _, problem := range p {
		if !seen[problem] {
			seen[problem] = true
			ordered = append(ordered, problem)
		}
	}
	slices.SortStableFunc(ordered, func(a, b Problem) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
	})
	return ordered
}

// Fold removes the differences that people do not mean: case, full-width forms
// and outer spaces.
func Fold(s string) string { return strings.ToLower(strings.TrimSpace(norm.NFKC.String(s))) }

const longestQuoted = 60

// Quote quotes a user's text for a message, cut short if it is long.
func Quote(s string) string {
	if head, cut := first(s, longestQuoted); cut {
		return strconv.Quote(head) + "…"
	}
	return strconv.Quote(s)
}

// Shorten cuts a text to a number of characters, if it has more.
func Shorten(s string, longest int) string {
	if head, cut := first(s, longest); cut {
		return head + "…"
	}
	return s
}

func first(s string, characters int) (head string, cut bool) {
	for offset := range s {
		if characters == 0 {
			return s[:offset], true
		}
		characters--
	}
	return s, false
}

// Nearest returns the valid word that a given one most likely misspells.
func Nearest(word string, valid []string) (string, bool) {
	// The search ends after so many words, or so many pairs of letters, so that no error costs much.
	const longest, mostCompared, mostPairs = 100, 5000, 200_000
	word = Fold(word)
	if len(word) > longest {
		return "", false
	}
	letters := utf8.RuneCountInString(word)
	best, bestDistance := "", min(max(letters/3, 2)+1, max(letters, 2))
	pairs := 0
	for _, candidate := range valid[:min(len(valid), mostCompared)] {
		pairs += max(letters, 8) * len(candidate)
		if pairs > mostPairs {
			break
		}
		folded := Fold(candidate)
		distance := levenshtein.ComputeDistance(word, folded)
		if len(word) > 2 && len(folded) > 2 && (strings.Contains(folded, word) || strings.Contains(word, folded)) {
			distance = min(distance, 2)
		}
		if distance < bestDistance {
			best, bestDistance = candidate, distance
		}
	}
	return best, best != ""
}

// Suggest returns a remedy for a word that is not among the valid ones.
func Suggest(word string, valid []string) Words {
	if nearest, ok := Nearest(word, valid); ok {
		return Say("did you mean %q?", "%q の誤りではありませんか", nearest)
	}
	const mostListed = 24
	if len(valid) == 0 {
		return Say("none is defined, so define it first", "一つも定義されていないので、先に定義してください")
	}
	if len(valid) == 1 {
		return Say("use one of %s", "%s を指定してください", Shorten(valid[0], longestQuoted))
	}
	var listed []string
	for _, name := range valid[:min(len(valid), mostListed)] {
		listed = append(listed, Shorten(name, longestQuoted))
	}
	if len(valid) > mostListed {
		listed = append(listed, "…")
	}
	return Say("use one of %s", "%s のいずれかを指定してください", strings.Join(listed, ", "))
}
