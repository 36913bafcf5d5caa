package release

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/gotool"
	"github.com/heisoku-sim/heisoku/internal/testenv"
)

func fileURL(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func TestInstallFromAGitURL(t *testing.T) {
	testenv.Compiles(t)
	const version = "v1.2.3"
	cacheModules(t)
	repository := newShell(t)
	isolateGit(t, fmt.Sprintf("[url %q]\ninsteadOf = https://%s\n", fileURL(repository.dir), gotool.Module))
	// The repository is made from the files, so the state of the checkout's own does not matter.
	repository.run("git", "init")
	checkout := shell{t, testenv.Root(t), []string{"GIT_DIR=" + filepath.Join(repository.dir, ".git"), "GIT_WORK_TREE=."}}
	checkout.run("git", "add", "--all")
	repository.run("git", "commit", "--message", "Take the working tree")
	repository.run("git", "tag", version)

	// The user's module cache serves as the proxy for the rest, and is spared this version.
	// With the flags that CI gives a release, the two share what is compiled.
	bin, downloads := t.TempDir(), filepath.Join(repository.run("go", "env", "GOMODCACHE"), "cache", "download")
	newShell(t, "GOBIN="+bin, "GOMODCACHE="+t.TempDir(), "GOPROXY="+fileURL(downloads), "GOSUMDB=off",
		"GOPRIVATE="+gotool.Module, "GONOPROXY="+gotool.Module, "GOFLAGS=-modcacherw -trimpath -pgo=off", "CGO_ENABLED=0",
	).run("go", "install", gotool.Module+"@"+version)
	checkInstalled(t, filepath.Join(bin, "heisoku"), version)
}

func TestTheLibraryPageRunsInAnotherModule(t *testing.T) {
	testenv.Compiles(t)
	root := testenv.Root(t)
	excerpt := func(file, pattern string) []string {
		text, err := os.ReadFile(filepath.Join(root, file))
		found := regexp.MustCompile("(?s)" + pattern).FindStringSubmatch(string(text))
		if found == nil {
			t.Fatalf("%s has no %s: %v", file, pattern, err)
		}
		return found[1:]
	}
	page := excerpt("docs/library.md", "```go\n(.*?)```.*?```text\n(.*?)\n```")
	program, want := page[0], page[1]
	if example := excerpt("sim/example_test.go", `func Example\(\) \{(.*?)\t// Output:`)[0]; !strings.Contains(program, "func main() {"+example+"}") {
		t.Error("main in docs/library.md is not Example in sim/example_test.go")
	}

	cacheModules(t)
	user := newShell(t, "GOFLAGS=-mod=mod -trimpath -buildvcs=false", "CGO_ENABLED=0", "GOWORK=off", "GOPROXY=off", "GOSUMDB=off")
	user.write("main.go", program)
	user.run("go", "mod", "init", "study")
	user.run("go", "mod", "edit", "-require="+gotool.Module+"@v0.0.0", "-replace="+gotool.Module+"="+root)
	if got := user.run("go", "run", "."); got != want {
		t.Errorf("it prints:\n%s\nand docs/library.md says:\n%s", got, want)
	}
	if linked := user.run("go", "list", "-deps", "."); strings.Contains(linked, "ebiten") {
		t.Errorf("the library links Ebiten:\n%s", linked)
	}
}
