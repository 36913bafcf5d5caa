package tomldoc_test

import (
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
)

// This fails if a new version of the decoder words its messages otherwise.
func TestCommonSlipsOfSyntaxHaveAJapaneseCause(t *testing.T) {
	for text, want := range map[string]string{
		"a =\n":                    "値がありません",
		"a = down\n":               `値が必要なところに "down" があります`,
		"a = 12 km\n":              "行が終わるはずのところに 'k' があります",
		"a\n":                      "キーの後に = と値がありません",
		"a: 1\n":                   "キーの後の = が必要なところに ':' があります",
		"[a\n":                     "テーブル名が ] で閉じていません",
		"[a b]\n":                  "テーブル名を閉じる ] が必要なところに 'b' があります",
		"[[a]\n":                   "テーブル名が ]] で閉じていません",
		"[]\n":                     "テーブル名が空です",
		"a = [1 2]\n":              "コンマか ] が必要なところに '2' があります",
		"a = {b = 1 c = 2}\n":      "コンマか } が必要なところに 'c' があります",
		"a = [1,,2]\n":             "余分なコンマがあります",
		"= 1\n":                    "= の前にキーがありません",
		"a = \"b\n":                "文字列の引用符が閉じていません",
		`a = "C:\data"`:            `文字列の中の '\d' はエスケープとして使えません`,
		`a = "C:\users"`:           `'\u' の後の 16 進数の桁が足りません`,
		"a = \"b\\\n":              "文字列がバックスラッシュで終わっています",
		"a = 01\n":                 `数値 "01" の先頭に 0 は付けられません`,
		"a = 1.2.3\n":              `"1.2.3" は数値として読めません`,
		"a = .5\n":                 "小数点の前に数字が必要です",
		"a = -x\n":                 "数字が必要なところに 'x' があります",
		"a = 25:61:00\n":           `"25:61:00" は日付や時刻として読めません`,
		"a = 99999999999999999999": "数値 99999999999999999999 は大きすぎます",
	} {
		_, err := tomldoc.Parse("f", []byte(text))
		if got := diagnosis.Tell(err).Japanese; !strings.Contains(got, "構文が正しくありません: "+want+"。") {
			t.Errorf("%q gives %s, from %v", text, got, err)
		}
	}
}
