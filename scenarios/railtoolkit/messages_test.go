package railtoolkit_test

import (
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/scenarios/railtoolkit"
)

// This fails if a new version of the parser words its messages otherwise.
func TestCommonSlipsOfSyntaxHaveAJapaneseCause(t *testing.T) {
	for text, want := range map[string]string{
		"a: [1, 2\nb: 3\n":   "コンマか ] が必要です",
		"a: [1, 2\n":         "かっこが ] で閉じていません",
		"a: ]\n":             "] に対応する [ がありません",
		"a: \"b\n":           "文字列の引用符が閉じていません",
		"a:\n\tb: 1\n":       "ここにタブは使えません",
		"a: b: c\n":          "ここに「キー: 値」は書けません",
		"a: - b\n":           "ここにリストの項目は書けません",
		"a:\n  - b\n c: 1\n": "ここに値は書けません",
		"a: 1\nb\nc: 2\n":    "「キー: 値」の形になっていない行があります",
		"a: \"\\d\"\n":       "文字列の中の 'd' はエスケープとして使えません",
		"a: @b\n":            "値の先頭に '@' は使えません",
	} {
		file := scenarios.File{Name: "f", Data: []byte(text)}
		_, _, err := railtoolkit.Import(file, file, railtoolkit.Options{})
		if got := diagnosis.Tell(err).Japanese; !strings.Contains(got, "構文が正しくありません: "+want+"。") {
			t.Errorf("%q gives %s, from %v", text, got, err)
		}
	}
}
