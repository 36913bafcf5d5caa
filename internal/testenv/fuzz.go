package testenv

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// Seed gives a fuzz target its samples, and some seeded damaged copies of each.
// A plain `go test` then makes a quick run that repeats, and -short takes a tenth of the copies.
func Seed(f *testing.F, copies int, samples ...[]byte) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, sample := range samples {
		f.Add(sample)
		for range Size(copies, (copies+9)/10) {
			damaged := damage(random, sample)
			for random.IntN(2) == 0 {
				damaged = damage(random, damaged)
			}
			f.Add(damaged)
		}
	}
}

var (
	digits   = regexp.MustCompile(`\d+(\.\d+)?`)
	extremes = []string{"0", "1", "-1", "0.001", "2", "59", "999", "100000", "2147483648", "9223372036854775807", "1e300", "nan", ""}
	marks    = []string{`"`, "'", "[", "]", "{", "}", "=", ",", ";", ".", "/", `\`, "#", ":", "-", "\n", "\t", "\x00", "\xff", "　", "十"}
)

// damage makes one change of the kind that a slip of the hand or a bad copy would.
func damage(random *rand.Rand, text []byte) []byte {
	lines := bytes.SplitAfter(text, []byte("\n"))
	a, b, at := random.IntN(len(lines)), random.IntN(len(lines)), random.IntN(len(text)+1)
	switch numbers, kind := digits.FindAllIndex(text, -1), random.IntN(8); {
	case kind < 3 && len(numbers) > 0:
		n := numbers[random.IntN(len(numbers))]
		return slices.Concat(text[:n[0]], []byte(extremes[random.IntN(len(extremes))]), text[n[1]:])
	case kind == 3:
		lines[a], lines[b] = lines[b], lines[a]
	case kind == 4:
		lines = slices.Insert(lines, a, lines[b])
	case kind == 5:
		lines = slices.Delete(lines, a, a+1)
	default:
		return slices.Concat(text[:at], []byte(marks[random.IntN(len(marks))]), text[min(at+random.IntN(4), len(text)):])
	}
	return bytes.Join(lines, nil)
}

// misformatted is what fmt writes for a verb that does not suit its argument. A file's own text may have a bare %!.
var misformatted = regexp.MustCompile(`%!.?\((MISSING|EXTRA |BAD|NOVERB|<nil>|[^\s()"]+=)`)

// inBothLanguages also compares the two, since the English may quote a file's Japanese.
func inBothLanguages(w diagnosis.Words) bool {
	return w.English != "" && w.Japanese != w.English && strings.ContainsFunc(w.Japanese, diagnosis.IsJapanese) &&
		!misformatted.MatchString(w.English) && !misformatted.MatchString(w.Japanese)
}

// Explained fails a test unless an error is nil, or names the file, and gives a cause and a remedy in both languages.
func Explained(tb testing.TB, err error) {
	tb.Helper()
	problems, ok := errors.AsType[diagnosis.Problems](err)
	if err != nil && (!ok || len(problems) == 0) {
		tb.Fatalf("the error lists no problem: %v", err)
	}
	for _, p := range problems {
		cause, remedy := diagnosis.WordsOf(p)
		if p.File == "" || p.Line < 0 || !inBothLanguages(cause) || !inBothLanguages(remedy) {
			tb.Fatalf("a problem is not explained: %#v", p)
		}
	}
}
