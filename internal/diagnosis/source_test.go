package diagnosis_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/testenv"
)

// sourceFile is a file of the product.
type sourceFile struct {
	*ast.File
	// folder counts from the root of the module.
	folder string
	places *token.FileSet
}

func (f sourceFile) place(n ast.Node) token.Position { return f.places.Position(n.Pos()) }

// name gives a function or a type as another package would write it.
func (f sourceFile) name(e ast.Expr) string {
	if ident, bare := e.(*ast.Ident); bare {
		return f.Name.Name + "." + ident.Name
	}
	return types.ExprString(e)
}

func readSource(t *testing.T) (files []sourceFile) {
	t.Helper()
	root, places := testenv.Root(t), token.NewFileSet()
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != root && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "testdata") {
			return filepath.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(places, path, nil, parser.SkipObjectResolution)
		folder, _ := filepath.Rel(root, filepath.Dir(path))
		files = append(files, sourceFile{file, filepath.ToSlash(folder), places})
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// literal returns a string that is written out, in one part or several.
func literal(e ast.Expr) (string, bool) {
	switch e := e.(type) {
	case *ast.BasicLit:
		text, err := strconv.Unquote(e.Value)
		return text, err == nil
	case *ast.BinaryExpr:
		left, isLeft := literal(e.X)
		right, isRight := literal(e.Y)
		return left + right, isLeft && isRight
	}
	return "", false
}

var (
	verb = regexp.MustCompile(`%%|%([-+# .\d]*)(?:\[(\d+)\])?(.?)`)
	// Keys, values and commands stay as they are, and these words are none of those.
	englishWord = regexp.MustCompile(`\b(the|is|are|not|of|and|or|has|it|its|that|this|for)\b`)
	quoted      = regexp.MustCompile("`[^`]*`|\"[^\"]*\"")
	prose       = regexp.MustCompile(`[a-z]{2,} [a-z]{2,}`)
)

// verbsOf gives the verb for each argument that a format uses, counting from 1.
func verbsOf(format string) map[int]string {
	verbs, argument := map[int]string{}, 0
	for _, parts := range verb.FindAllStringSubmatch(format, -1) {
		if parts[0] == "%%" {
			continue
		}
		argument++
		if parts[2] != "" {
			argument, _ = strconv.Atoi(parts[2])
		}
		verbs[argument] = parts[1] + parts[3]
	}
	return verbs
}

// sayers returns the functions that take two formats, with the short names that packages give them.
func sayers(files []sourceFile) map[string]bool {
	names := map[string]bool{"diagnosis.Say": true, "diagnosis.Errorf": true}
	for _, f := range files {
		ast.Inspect(f.File, func(n ast.Node) bool {
			if spec, ok := n.(*ast.ValueSpec); ok {
				for i, value := range spec.Values {
					if f.name(value) == "diagnosis.Say" {
						names[f.name(spec.Names[i])] = true
					}
				}
			}
			return true
		})
	}
	return names
}

func checkFormats(t *testing.T, place token.Position, args []ast.Expr) {
	t.Helper()
	english, isEnglish := literal(args[0])
	japanese, isJapanese := literal(args[1])
	verbs := verbsOf(english)
	switch {
	case !isEnglish || !isJapanese:
		t.Errorf("%s: write both formats out, so that they can be checked", place)
	case !strings.ContainsFunc(japanese, diagnosis.IsJapanese):
		t.Errorf("%s: %q has no Japanese", place, japanese)
	case englishWord.MatchString(quoted.ReplaceAllString(japanese, "")):
		t.Errorf("%s: %q has English left in it", place, japanese)
	case !maps.Equal(verbs, verbsOf(japanese)):
		t.Errorf("%s: the English uses the arguments as %v, and the Japanese as %v", place, verbs, verbsOf(japanese))
	case len(verbs) != len(args)-2 || len(verbs) > 0 && slices.Max(slices.Collect(maps.Keys(verbs))) != len(verbs):
		t.Errorf("%s: there are %d arguments, and the formats use %v", place, len(args)-2, verbs)
	}
}

func TestEveryMessageHasJapaneseWithTheSameArguments(t *testing.T) {
	files, messages := readSource(t), 0
	names := sayers(files)
	for _, f := range files {
		ast.Inspect(f.File, func(n ast.Node) bool {
			if call, ok := n.(*ast.CallExpr); ok && names[f.name(call.Fun)] {
				messages++
				checkFormats(t, f.place(call), call.Args)
			}
			return true
		})
	}
	if t.Log(messages, "messages"); messages < 500 {
		t.Error("the walk has missed most of them")
	}
}

// englishAlone reports whether a part of the source gets round the second language.
func (f sourceFile) englishAlone(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.CompositeLit:
		switch name := f.name(n.Type); name {
		case "diagnosis.Problem", "scenarios.Problem":
			return len(n.Elts) > 0
		case "diagnosis.Problems", "scenarios.Problems", "[]diagnosis.Problem", "[]scenarios.Problem":
			return slices.ContainsFunc(n.Elts, func(e ast.Expr) bool { _, isLiteral := e.(*ast.CompositeLit); return isLiteral })
		case "diagnosis.Words":
			return len(n.Elts) == 1
		}
	case *ast.CallExpr:
		found := false
		if f.name(n.Fun) == "diagnosis.Verbatim" {
			ast.Inspect(n.Args[0], func(n ast.Node) bool {
				if e, ok := n.(ast.Expr); ok {
					text, _ := literal(e)
					found = found || prose.MatchString(quoted.ReplaceAllString(text, ""))
				}
				return true
			})
		}
		return found
	case *ast.AssignStmt:
		return slices.ContainsFunc(n.Lhs, func(e ast.Expr) bool {
			field, ok := e.(*ast.SelectorExpr)
			return ok && (field.Sel.Name == "Cause" || field.Sel.Name == "Remedy") && f.usesProblems()
		})
	}
	return false
}

func (f sourceFile) usesProblems() bool {
	return slices.ContainsFunc(f.Imports, func(i *ast.ImportSpec) bool {
		return strings.HasSuffix(i.Path.Value, `/diagnosis"`) || strings.HasSuffix(i.Path.Value, `/scenarios"`)
	})
}

func TestNoProblemIsBuiltWithEnglishAlone(t *testing.T) {
	for _, f := range readSource(t) {
		if f.folder == "internal/diagnosis" {
			continue
		}
		ast.Inspect(f.File, func(n ast.Node) bool {
			if f.englishAlone(n) {
				t.Errorf("%s: this has no Japanese; use diagnosis.Say, with NewError or NewWarning", f.place(n))
			}
			return true
		})
	}
}
