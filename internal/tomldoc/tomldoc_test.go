package tomldoc_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
)

func parse(t rapid.TB, text string) *tomldoc.Document {
	t.Helper()
	doc, err := tomldoc.Parse("f", []byte(text))
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return doc
}

func TestEveryValueKnowsItsLine(t *testing.T) {
	// Each number is that of its own line.
	doc := parse(t, `a = 1 # b = [
"b.c" . 'd' = 2
text = """
[e] \""""
list = [5, # ]
  [6], { f = 6,
    "\u0067".h = 7, },
]
[[i.j]]
k = 10
[[i.j]]
[i.j.l]
k = 13
[i]
m = 15
`)
	numbers := 0
	var walk func(tomldoc.Value)
	walk = func(v tomldoc.Value) {
		switch line, isNumber := v.AsNumber(); {
		case v.IsList():
			for _, item := range v.Items() {
				walk(item)
			}
		case v.IsTable():
			for _, key := range v.Table().Keys() {
				walk(v.Table().Get(key))
			}
		case isNumber:
			numbers++
			if v.Line() != int(line) {
				t.Errorf("%g is said to be on line %d", line, v.Line())
			}
		}
	}
	for _, key := range doc.Root().Keys() {
		walk(doc.Root().Get(key))
	}
	if second := doc.Root().Get("i").Table().Get("j").Tables()[1]; numbers != 9 || second.Get("absent").Line() != 11 {
		t.Errorf("%d numbers were found, and the second table is on line %d", numbers, second.Line())
	}
}

func TestWrongSyntaxIsRefusedOnItsLine(t *testing.T) {
	for text, want := range map[string]string{
		// The decoder alone would take these, and drop a value.
		"a.b = 1\na = 2":                      `f:2: error: not valid TOML: "a" is already defined on line 1`,
		"[[t]]\na.b = 1\n[[t]]\na = 1\na = 2": `f:5: error: not valid TOML: "a" is already defined on line 4`,
		"a = { b = 1 }\na.c = 2":              `f:2: error: not valid TOML: "a" is already defined on line 1`,
		"a = { b = 1 }\n[a.c]":                `f:2: error: not valid TOML: "a" is already defined on line 1`,
		"[[t]]\na = []\n[[t]]\na.b=1\na.c=1":  "f:4: error: this value cannot be read",

		"[a]\n[a]":                "f:2: error: not valid TOML: \"a\" is already defined on line 1; give each key once, and use [[double brackets]]",
		"\n[line\na = 1":          "f:2: error: not valid TOML: expected",
		"\na =\nb = 1":            "f:2: error: not valid TOML: expected value",
		"\na = 6 km\nb = 1":       "f:2: error: not valid TOML",
		"\na = \"x\nb = 1":        "f:2: error: not valid TOML",
		"\na = 6:05":              "f:2: error: not valid TOML",
		"\na = [1,\n2,\n":         "f:2: error: not valid TOML: the value that begins here never ends; close it with ]",
		"\na = '''x\ny\n":         "f:2: error: not valid TOML: the value that begins here never ends; close it with '''",
		"\na = “x”":               "f:2: error: not valid TOML: the line has a curly or wide mark",
		"\na = \"「x」\" y":         "f:2: error: not valid TOML: expected",
		"\na = \"C:\\Users\\me\"": "single quotes",
		"\n\x1b[2J":               "f:2: error: not valid TOML: the line has the control character U+001B",
	} {
		if _, err := tomldoc.Parse("f", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: want %s, got %v", text, want, err)
		}
	}
}

func TestOnlyATimeWithNoDateIsATimeOfDay(t *testing.T) {
	for text, want := range map[string]string{
		"06:05": "06:05:00", "23:59:58": "23:59:58",
		"1979-05-27": "1979-05-27 is not a time of day", "1979-05-27 06:05:00": "1979-05-27T06:05:00 is not", "1979-05-27T06:05:00+09:00": "+09:00 is not",
	} {
		doc := parse(t, "at = "+text)
		at, _ := doc.Root().Get("at").Time()
		if got := fmt.Sprint(at, doc.Problems()); !strings.Contains(got, want) {
			t.Errorf("%s: want %s, got %s", text, want, got)
		}
	}
}

func TestAQuotedTextReadsBackAndHasNoControlCharacter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.SampledFrom([]rune("\"\"\"'\\ \n\r\t\x00\x1b\x7f\u009b\u202ea#駅＂"))).Draw(t, "text")
		for _, quoted := range []string{tomldoc.Quote(text), tomldoc.QuoteLines(text)} {
			got, _ := parse(t, "a = "+quoted+"\n").Root().Get("a").AsText()
			if got != text || strings.ContainsFunc(strings.ReplaceAll(quoted, "\n", ""), diagnosis.IsControl) {
				t.Fatalf("%q reads as %q", quoted, got)
			}
		}
	})
}
