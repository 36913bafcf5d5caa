package release

import (
	"debug/buildinfo"
	"debug/elf"
	"io"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/heisoku-sim/heisoku/internal/licences"
	"github.com/heisoku-sim/heisoku/internal/testenv"
)

const candidate = "v1.2.3-rc.1"

func buildForThisMachine(t *testing.T) shell {
	t.Helper()
	dist := newShell(t)
	if err := Build(t.Context(), dist.dir, Options{Version: candidate, Targets: []string{"linux-" + runtime.GOARCH}, Progress: io.Discard}); err != nil {
		t.Fatal(err)
	}
	return dist
}

// TestALinuxRelease holds the others so that they share one build.
func TestALinuxRelease(t *testing.T) {
	testenv.Compiles(t)
	if runtime.GOOS != "linux" || !slices.Contains(Targets(), "linux-"+runtime.GOARCH) {
		testenv.Lack(t, "Linux on amd64 or arm64")
	}
	t.Setenv("SOURCE_DATE_EPOCH", "1767225600")
	dist := buildForThisMachine(t)
	archive := filepath.Join(dist.dir, "heisoku-"+candidate+"-linux-"+runtime.GOARCH+".tar.gz")
	deb := filepath.Join(dist.dir, "heisoku_1.2.3~rc.1_"+runtime.GOARCH+".deb")

	t.Run("the checksums hold and repeat", func(t *testing.T) {
		if checked := (shell{T: t, dir: dist.dir}).run(testenv.Program(t, "sha256sum"), "--check", checksumFile); len(strings.Split(checked, "\n")) != 2 {
			t.Errorf("want the archive and the package:\n%s", checked)
		}
		t.Setenv("GOFLAGS", os.Getenv("GOFLAGS")+" -gcflags=-N")
		first, second := readAll(t, dist.dir), readAll(t, buildForThisMachine(t).dir)
		if diff := cmp.Diff(string(first[checksumFile]), string(second[checksumFile])); diff != "" || len(second) != 3 {
			t.Errorf("a second build gives %v\n%s", second.names(), diff)
		}
	})
	t.Run("the archive runs", func(t *testing.T) { testArchive(t, archive) })
	t.Run("the package installs and runs", func(t *testing.T) { testPackage(t, deb) })
}

func readAll(t *testing.T, dir string) tree {
	t.Helper()
	files, err := readTree(dir, ".")
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func testArchive(t *testing.T, archive string) {
	home := newShell(t)
	home.run(testenv.Program(t, "tar"), "-xzf", archive)
	dir := filepath.Join(home.dir, strings.TrimSuffix(filepath.Base(archive), ".tar.gz"))
	program, files := filepath.Join(dir, "heisoku"), readAll(t, dir)
	checkInstalled(t, program, candidate)
	for _, name := range slices.AppendSeq([]string{"LICENSE", "README.md", "README.ja.md", "docs/install.md"}, maps.Keys(printed)) {
		if len(files[name]) == 0 {
			t.Errorf("%s is missing", name)
		}
	}
	// The linker's own record is a second opinion on what is linked.
	info, err := buildinfo.ReadFile(program)
	if err != nil || len(info.Deps) == 0 {
		t.Fatalf("no record of modules: %v", err)
	}
	for _, module := range info.Deps {
		if !strings.Contains(string(files[licences.FileName]), "= "+module.Path+" "+module.Version+" =") {
			t.Errorf("%s is linked, and its licence is missing", module.Path)
		}
	}
}

func testPackage(t *testing.T, deb string) {
	// dpkg wants ldconfig on the PATH, which only root's has.
	root := newShell(t, "PATH="+os.Getenv("PATH")+":/usr/sbin:/sbin")
	dpkg := testenv.Program(t, "dpkg")
	// The root is told of libc6 alone, so the package can depend on no more.
	root.run("mkdir", "-p", "var/lib/dpkg/info", "var/lib/dpkg/updates")
	root.write("var/lib/dpkg/status", root.run(dpkg, "--status", "libc6:"+runtime.GOARCH)+"\n")
	root.run(dpkg, "--root", root.dir, "--log", filepath.Join(root.dir, "dpkg.log"), "--force-not-root", "--path-include=*", "--install", deb)
	program := filepath.Join(root.dir, "usr/bin/heisoku")
	checkInstalled(t, program, candidate)
	if terms := root.run("cat", "usr/share/doc/heisoku/"+licences.FileName); !strings.Contains(terms, "= github.com/spf13/cobra ") {
		t.Error("the licences of the linked modules are not installed")
	}

	executable, err := elf.Open(program)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = executable.Close() }()
	libraries, err := executable.ImportedLibraries()
	if err != nil {
		t.Fatal(err)
	}
	glibc := root.run(dpkg, "--listfiles", "libc6:"+runtime.GOARCH) + "\n"
	for _, library := range libraries {
		if !strings.Contains(glibc, "/"+library+"\n") {
			t.Errorf("the program needs %s, which libc6 lacks", library)
		}
	}
	t.Run("bash completes", func(t *testing.T) { testBash(t, root.dir) })
}

// testBash calls the installed script as bash does on a Tab.
func testBash(t *testing.T, root string) {
	const helpers = "/usr/share/bash-completion/bash_completion"
	if _, err := os.Stat(helpers); err != nil {
		testenv.Lack(t, "the package bash-completion")
	}
	const script = `source "$1"; source "$2/usr/share/bash-completion/completions/heisoku"; PATH=$2/usr/bin:$PATH
		COMP_LINE=$3 COMP_POINT=${#3} COMP_WORDS=($3); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
		__start_heisoku; echo "${COMPREPLY[*]}"`
	home := newShell(t)
	home.write("rush-hour-2.toml", "")
	for line, want := range map[string]string{
		"heisoku head":                        "headway",
		"heisoku run rush-h":                  "rush-hour rush-hour-2.toml",
		"heisoku run --lang j":                "ja",
		"heisoku explore --kind lamp-out,wea": `lamp-out\,weak-brake`,
	} {
		if got := home.run(testenv.Program(t, "bash"), "-c", script, "bash", helpers, root, line); got != want {
			t.Errorf("%q completes to %q, want %q", line, got, want)
		}
	}
}
