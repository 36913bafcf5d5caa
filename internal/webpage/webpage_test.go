package webpage_test

import (
	"encoding/json"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/browsertest"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/internal/webpage"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
)

const noticeText = `document.getElementById("notice").hidden ? "" : document.getElementById("notice").innerText`

// TestInABrowser holds the others so that they share one build.
func TestInABrowser(t *testing.T) {
	testenv.Compiles(t)
	testenv.Program(t, "chromium")
	dir := filepath.Join(t.TempDir(), "site")
	if err := webpage.Build(t.Context(), dir); err != nil {
		t.Fatal(err)
	}
	site := browsertest.Serve(t, dir)
	t.Run("a train moves", func(t *testing.T) { testTrainMoves(t, site) })
	t.Run("digests match the native ones", func(t *testing.T) { testDigests(t, site) })
	t.Run("the query gives the command line", func(t *testing.T) { testCommandLine(t, dir) })
	t.Run("failures are put in words", func(t *testing.T) { testFailures(t, dir, site) })
}

func testTrainMoves(t *testing.T, site string) {
	browser := browsertest.Open(t)
	browser.Visit(t, site+"/?scenario=dark-signal")
	var earlier [][]image.Rectangle
	browsertest.Await(t, "the train to move", func() bool {
		if browser.Evaluate(t, `document.getElementById("detail").textContent`) != "" {
			t.Fatalf("the page says:\n%s", browser.Evaluate(t, noticeText))
		}
		bars := trainBars(browser.Screenshot(t))
		earlier = append(earlier, bars)
		return slices.ContainsFunc(earlier, func(before []image.Rectangle) bool { return advanced(before, bars) })
	})
}

func testDigests(t *testing.T, site string) {
	browser, names := browsertest.Open(t), scenarios.Builtins()
	browser.Visit(t, site+browsertest.Blank)
	output := browser.RunProgram(t, slices.Concat([]string{"heisoku.wasm", "run"}, names, []string{"--json"})...)
	lines := strings.Split(strings.TrimSpace(output), "\n")
	if len(lines) != len(names) {
		t.Fatalf("%d lines for %d scenarios:\n%s", len(lines), len(names), output)
	}
	for i, name := range names {
		var inBrowser struct{ Digest string }
		if err := json.Unmarshal([]byte(lines[i]), &inBrowser); err != nil {
			t.Fatalf("%s: %v in %s", name, err, lines[i])
		}
		scenario, err := scenarios.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		native, err := sim.Run(scenario, sim.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if inBrowser.Digest == "" || inBrowser.Digest != native.Digest {
			t.Errorf("%s: digest %q in the browser, %q natively", name, inBrowser.Digest, native.Digest)
		}
	}
}

func testCommandLine(t *testing.T, dir string) {
	browser, site := browsertest.Open(t), serveWithoutProgram(t, dir)
	for query, want := range map[string]string{
		"?scenario=&lang=en":            "heisoku view --lang en",
		"?scenario=dark-signal&lang=ja": "heisoku view --lang ja -- dark-signal",
		"?lang=ja-JP":                   "heisoku view --lang ja",
		"?lang=--help":                  "heisoku view --lang en",
	} {
		browser.Visit(t, site+"/"+query)
		if got := browser.Evaluate(t, `commandLine().join(" ")`); got != want {
			t.Errorf("%s gives %q, want %q", query, got, want)
		}
	}
}

func testFailures(t *testing.T, dir, site string) {
	browser := browsertest.Open(t)
	for _, c := range []struct{ address, english, japanese string }{
		{site + "/?scenario=dark-singal", `did you mean the built-in "dark-signal"?`, "エラーで停止"},
		{site + "/?scenario=dark-singal&lang=ja", "stopped with an error", `組み込みシナリオ "dark-signal" の誤りではありませんか`},
		{site + "/?scenario=--help", "--help: error: there is no such file", "エラーで停止"},
		{site + "/?scenario=<b>bold", "<b>bold: error: there is no such file", "エラーで停止"},
		{serveWithoutProgram(t, dir), "heisoku.wasm: HTTP 404", "読み込めません"},
		{"file://" + filepath.ToSlash(dir) + "/index.html", "from a file:// address", "実行できません"},
	} {
		browser.Visit(t, c.address)
		browsertest.Await(t, "a failure at "+c.address, func() bool {
			return browser.Evaluate(t, `document.getElementById("detail").textContent`) != ""
		})
		if said := browser.Evaluate(t, noticeText); !strings.Contains(said, c.english) || !strings.Contains(said, c.japanese) {
			t.Errorf("%s lacks %q or %q in:\n%s", c.address, c.english, c.japanese, said)
		}
	}
}

func serveWithoutProgram(t *testing.T, dir string) string {
	t.Helper()
	partial := t.TempDir()
	for _, name := range []string{"index.html", "wasm_exec.js"} {
		if err := os.Link(filepath.Join(dir, name), filepath.Join(partial, name)); err != nil {
			t.Fatal(err)
		}
	}
	return browsertest.Serve(t, partial)
}
