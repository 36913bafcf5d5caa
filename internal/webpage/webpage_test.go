package webpage_test

import (
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/browsertest"
	"github.com/heisoku-sim/heisoku/internal/gotool"
	"github.com/heisoku-sim/heisoku/internal/licences"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/internal/webpage"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
)

const noticeText = `document.getElementById("notice").hidden ? "" : document.getElementById("notice").innerText`

// largestProgram is the most that a class should have to download from a server that does not compress.
const largestProgram = 30_000_000

func TestThePageLinksOnlyWhatTheWindowNeeds(t *testing.T) {
	testenv.DependOn(t, ".")
	list, err := gotool.Browser.Run(t.Context(), "list", "-deps", webpage.Program)
	if err != nil {
		t.Fatal(err)
	}
	for _, needless := range []string{gotool.Module + "/internal/cli", "github.com/spf13/cobra", "gonum.org/v1/plot", "go/types"} {
		if slices.Contains(strings.Fields(list), needless) {
			t.Errorf("the page's program imports %s", needless)
		}
	}
}

func TestThePageIsSmallAndHasItsOwnLicences(t *testing.T) {
	testenv.Compiles(t)
	dir := t.TempDir()
	if err := webpage.Build(t.Context(), dir); err != nil {
		t.Fatal(err)
	}
	info, err := os.Stat(filepath.Join(dir, "heisoku.wasm"))
	if err != nil {
		t.Fatal(err)
	}
	if info.Size() > largestProgram {
		t.Errorf("heisoku.wasm has %d bytes, which is more than %d", info.Size(), largestProgram)
	}
	notices, err := os.ReadFile(filepath.Join(dir, licences.FileName))
	if err != nil {
		t.Fatal(err)
	}
	for work, shipped := range map[string]bool{"hajimehoshi/ebiten": true, "M+ FONTS PROJECT": true, "spf13/cobra": false, "go-fonts/liberation": false} {
		if listed := strings.Contains(string(notices), work); listed != shipped {
			t.Errorf("%s: listed = %v, shipped = %v", work, listed, shipped)
		}
	}
}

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
	t.Run("digests match the native ones", func(t *testing.T) { testDigests(t) })
	t.Run("memory starts as the linker meant", func(t *testing.T) { testMemory(t, dir, site) })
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

func testDigests(t *testing.T) {
	dir := t.TempDir()
	if err := webpage.Compile(t.Context(), "./testdata/digests", filepath.Join(dir, "digests.wasm")); err != nil {
		t.Fatal(err)
	}
	browser, names := browsertest.Open(t), scenarios.Builtins()
	browser.Visit(t, browsertest.Serve(t, dir)+browsertest.Blank)
	output := browser.RunProgram(t, append([]string{"digests.wasm"}, names...)...)
	lines := strings.Split(strings.TrimSpace(output), "\n")
	if len(lines) != len(names) {
		t.Fatalf("%d lines for %d scenarios:\n%s", len(lines), len(names), output)
	}
	for i, name := range names {
		scenario, err := scenarios.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		native, err := sim.Run(scenario, sim.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if lines[i] == "" || lines[i] != native.Digest {
			t.Errorf("%s: digest %q in the browser, %q natively", name, lines[i], native.Digest)
		}
	}
}

const compareMemory = `(async () => {
	await import("/wasm_exec.js");
	const [linked, shipped] = await Promise.all(["linked.wasm", "heisoku.wasm"].map(async name => {
		const { instance } = await WebAssembly.instantiateStreaming(fetch(name), new Go().importObject);
		return new Uint8Array(instance.exports.mem.buffer);
	}));
	if (shipped.length < linked.length) return "there is too little memory";
	for (let i = 0; i < shipped.length; i++) {
		if (shipped[i] !== (linked[i] ?? 0)) return "memory differs at " + i;
	}
	return "same";
})()`

func testMemory(t *testing.T, dir, site string) {
	if err := gotool.Browser.Build(t.Context(), webpage.Program, "", filepath.Join(dir, "linked.wasm")); err != nil {
		t.Fatal(err)
	}
	browser := browsertest.Open(t)
	browser.Visit(t, site+browsertest.Blank)
	if got := browser.Evaluate(t, compareMemory); got != "same" {
		t.Error(got)
	}
}

func testCommandLine(t *testing.T, dir string) {
	browser, site := browsertest.Open(t), serveWithoutProgram(t, dir)
	for query, want := range map[string]string{
		"?scenario=&lang=en":            "heisoku.wasm en",
		"?scenario=dark-signal&lang=ja": "heisoku.wasm ja dark-signal",
		"?lang=ja-JP":                   "heisoku.wasm ja",
		"?lang=--help":                  "heisoku.wasm en",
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
