package diagnosis_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

func TestAProblemPrintsNoControlCharacter(t *testing.T) {
	got := diagnosis.Problems{{File: "a\x1b]0;x\a\x9b.toml", Line: 2, Cause: "駅\u009b2J\r\n\u202e", Remedy: "\x7f\u2066\u2028 \\ \"　"}}.Error()
	if want := `a\x1b]0;x\a\x9b.toml:2: error: 駅\u009b2J\r\n\u202e; \x7f\u2066\u2028 \ "　`; got != want {
		t.Errorf("got %q", got)
	}
}

func TestProblemsComeInJapanese(t *testing.T) {
	problems := make(diagnosis.Problems, 203)
	for i := range problems {
		problems[i] = diagnosis.NewError("a.toml", 2, diagnosis.Say("%s faces %s", "%[2]s向きの %[1]s", "S\x1b1", diagnosis.Term("up")), diagnosis.Suggest("hom", []string{"home"}))
	}
	problems[1].Warning = true
	lines := strings.Split(problems.InJapanese().Error(), "\n")
	want := []string{`a.toml:2: エラー: 上り向きの S\x1b1。"home" の誤りではありませんか`, `a.toml:2: 警告: 上り向きの S\x1b1。"home" の誤りではありませんか`, "ほか 3 件"}
	if got := []string{lines[0], lines[1], lines[200]}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if got := problems[0].String(); got != `a.toml:2: error: S\x1b1 faces up; did you mean "home"?` {
		t.Errorf("the original has become %q", got)
	}
}

func TestAnErrorKeepsItsJapaneseWhenWrappedAndJoined(t *testing.T) {
	inner := diagnosis.Errorf("it has %d ends", "端が %d 個あります", 3)
	err := errors.Join(diagnosis.Errorf("track %s: %w", "線路 %s: %w", "A", inner), errors.New("foreign"), diagnosis.Problems{diagnosis.GaveUp("f")})
	told := diagnosis.Tell(err)
	if !errors.Is(err, inner) || !strings.HasPrefix(told.English, "track A: it has 3 ends\nforeign\nf: error: it has") ||
		!strings.HasPrefix(told.Japanese, "線路 A: 端が 3 個あります\nforeign\nf: エラー: エラーが") {
		t.Errorf("got %q", told)
	}
}

func TestAStandInNameIsReplacedWhole(t *testing.T) {
	name := func(line int) diagnosis.Words {
		return diagnosis.Say("the circuit on line %d", "%d 行目の回路", line)
	}
	p := diagnosis.NewError(name(12).English, 1, diagnosis.Say("%s is wrong", "%s が誤りです", name(12).English), diagnosis.Say("mend it", "直してください"))
	named := diagnosis.Problems{p}.Naming(name(1), name(12))
	if got := named.InJapanese().Error(); got != "12 行目の回路:1: エラー: 12 行目の回路 が誤りです。直してください" || named.Error() != p.String() {
		t.Errorf("got %q and %q", got, named.Error())
	}
}

func TestAParsersMessageIsTranslatedOrElseFramed(t *testing.T) {
	kinds := []diagnosis.Foreign{{Pattern: `^found (.+)`, Japanese: "${1} があります"}}
	for message, want := range map[string]string{"found '$1'": "'$1' があります", "100% odd": "構文解析器のメッセージは「100% odd」です"} {
		if got := diagnosis.FromParser(message, kinds); got.English != message || got.Japanese != want {
			t.Errorf("got %q", got)
		}
	}
}

func TestOnlyLatinLettersAreSetOffBySpaces(t *testing.T) {
	points, end := diagnosis.Say("points %d", "転てつ器 %d", 21), diagnosis.Say("the end of %s", "%s の終端", "W")
	got := diagnosis.Say("from %s to %s at %s", "列車が %s から %s へ、駅 %s で", points, end, "海 辺").Japanese
	if want := "列車が転てつ器 21 から W の終端へ、駅 海 辺 で"; got != want {
		t.Errorf("got %q", got)
	}
}
