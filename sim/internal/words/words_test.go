package words

import (
	"bytes"
	"go/ast"
	"go/constant"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/world"
)

var (
	placeholder = regexp.MustCompile(`\{\w+\}`)
	japanese    = regexp.MustCompile(`[\p{Hiragana}\p{Katakana}\p{Han}]`)
)

// inspect visits each node of the files in a folder, other than tests.
func inspect(t *testing.T, folder string, visit func(ast.Node, token.Position)) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(folder, "*.go"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no source in %s: %v", folder, err)
	}
	files := token.NewFileSet()
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			visit(node, files.Position(node.Pos()))
		}
	}
}

func stringLiteral(node ast.Node) (string, bool) {
	literal, ok := node.(*ast.BasicLit)
	if !ok || literal.Kind != token.STRING {
		return "", false
	}
	text, err := strconv.Unquote(literal.Value)
	return text, err == nil
}

func placeholders(text string) []string {
	return slices.Compact(slices.Sorted(slices.Values(placeholder.FindAllString(text, -1))))
}

// This reads the source, so that it covers a sentence whether or not it stands in a table.
func TestEverySentenceHasBothLanguagesAndTheSamePlaceholders(t *testing.T) {
	sentences := 0
	inspect(t, ".", func(node ast.Node, at token.Position) {
		call, ok := node.(*ast.CallExpr)
		if !ok || types.ExprString(call.Fun) != "say" {
			return
		}
		first, firstIsLiteral := stringLiteral(call.Args[0])
		second, secondIsLiteral := stringLiteral(call.Args[1])
		if !firstIsLiteral || !secondIsLiteral {
			return
		}
		sentences++
		if first == "" || japanese.MatchString(first) || !japanese.MatchString(second) {
			t.Errorf("%v: want English and then Japanese, got %q and %q", at, first, second)
		}
		if !slices.Equal(placeholders(first), placeholders(second)) {
			t.Errorf("%v: the English has %v, and the Japanese %v", at, placeholders(first), placeholders(second))
		}
	})
	if sentences < len(waitPhrases)+len(refusalPhrases)+len(faultPhrases) {
		t.Errorf("only %d sentences were found", sentences)
	}
}

func TestSimItselfHasNoJapanese(t *testing.T) {
	// An error in what a run is given is no sentence about the run, and has both languages where it is made.
	ofErrors := map[ast.Node]bool{}
	inspect(t, "../..", func(node ast.Node, at token.Position) {
		if call, ok := node.(*ast.CallExpr); ok && types.ExprString(call.Fun) == "diagnosis.Errorf" {
			ofErrors[call.Args[1]] = true
		}
		if text, _ := stringLiteral(node); japanese.MatchString(text) && !ofErrors[node] {
			t.Errorf("%v: %q belongs in package words", at, text)
		}
	})
}

// compiledWorld returns what package world exports, as the compiler sees it.
func compiledWorld(t *testing.T) *types.Scope {
	t.Helper()
	open := func(path string) (io.ReadCloser, error) {
		file, err := exec.CommandContext(t.Context(), "go", "list", "-export", "-f", "{{.Export}}", path).Output()
		if err != nil {
			return nil, err
		}
		return os.Open(string(bytes.TrimSpace(file)))
	}
	pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import("github.com/heisoku-sim/heisoku/world")
	if err != nil {
		t.Fatal(err)
	}
	return pkg.Scope()
}

// constants returns each constant of a type by its name, so that a new one is tested without being listed here.
func constants(t *testing.T, scope *types.Scope, typeName string) map[string]int64 {
	t.Helper()
	found := map[string]int64{}
	for _, name := range scope.Names() {
		if c, ok := scope.Lookup(name).(*types.Const); ok && c.Exported() && types.Identical(c.Type(), scope.Lookup(typeName).Type()) {
			found[name], _ = constant.Int64Val(c.Val())
		}
	}
	if len(found) == 0 {
		t.Fatalf("world has no constant of the type %s", typeName)
	}
	return found
}

func TestEveryEventWaitAndRefusalHasWords(t *testing.T) {
	scope := compiledWorld(t)
	toldElsewhere := []world.EventKind{world.Waits, world.FaultBegan, world.FaultEnded}
	for name, value := range constants(t, scope, "EventKind") {
		kind := world.EventKind(value)
		if EventName(kind) == "" || eventPhrases[kind].text.English == "" && !slices.Contains(toldElsewhere, kind) {
			t.Errorf("%s lacks a name or words: add them to eventPhrases", name)
		}
	}
	for name, value := range constants(t, scope, "WaitReason") {
		if reason := world.WaitReason(value); reason != world.NotWaiting && waitPhrases[reason].English == "" {
			t.Errorf("%s has no words: add them to waitPhrases", name)
		}
	}
	for name, value := range constants(t, scope, "RefusalReason") {
		if reason := world.RefusalReason(value); reason != world.NotRefused && refusalPhrases[reason].English == "" {
			t.Errorf("%s has no words: add them to refusalPhrases", name)
		}
	}
}
