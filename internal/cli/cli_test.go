package cli_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/heisoku-sim/heisoku/internal/cli"
	"github.com/heisoku-sim/heisoku/internal/testenv"
)

var update = flag.Bool("update", false, "rewrite the expected output in the transcripts")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"heisoku": func() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }})
}

func TestTranscripts(t *testing.T) {
	testenv.DependOn(t, "docs/examples")
	testscript.Run(t, testscript.Params{Dir: "testdata", UpdateScripts: *update, Setup: func(env *testscript.Env) error {
		if testing.Short() && filepath.Base(env.WorkDir) == "script-verify" {
			env.T().Skip("left out of -short: it runs nearly every proof")
		}
		env.Setenv("ROOT", testenv.Root(t))
		return nil
	}, Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// "exits 2 check f.toml" runs heisoku and requires that exit code.
		"exits": func(ts *testscript.TestScript, _ bool, args []string) {
			code := 0
			if exit, failed := ts.Exec("heisoku", args[1:]...).(interface{ ExitCode() int }); failed {
				code = exit.ExitCode()
			}
			if strconv.Itoa(code) != args[0] {
				ts.Fatalf("exit code %d", code)
			}
		},
	}})
}

func TestVerifyProvesEverything(t *testing.T) {
	testenv.Long(t, "it runs every proof")
	if out := output(t, nil, "verify"); !bytes.HasSuffix(out, []byte("\n60 proved, 0 refuted, 0 unknown.\n")) {
		t.Errorf("%s", out)
	}
}

func BenchmarkVerify(b *testing.B) {
	for b.Loop() {
		if code := cli.Main([]string{"verify"}, nil, io.Discard, io.Discard); code != 0 {
			b.Fatal(code)
		}
	}
}

func output(t *testing.T, stdin []byte, args ...string) []byte {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if code := cli.Main(args, bytes.NewReader(stdin), &stdout, &stderr); code != 0 {
		t.Fatalf("%v: exit %d\n%s%s", args, code, &stdout, &stderr)
	}
	return stdout.Bytes()
}

// The times are those that the tests of TrainRuns.jl assert.
func TestImportedTrainsKeepThePublishedRunningTimes(t *testing.T) {
	data := testenv.Shared(t, "data/railtoolkit")
	for train, paths := range map[string]map[string]float64{
		"freight": {"const": 745.070, "slope": 840.817, "realworld": 8795.025},
		"local":   {"const": 391.615, "slope": 395.515, "realworld": 3437.529},
	} {
		for path, want := range paths {
			scenario := output(t, nil, "import", "railtoolkit", data+"/paths/"+path+".yaml", data+"/trains/"+train+".yaml")
			var result struct {
				Trains []struct {
					Seconds float64 `json:"running_time_s"`
				}
			}
			if err := json.Unmarshal(output(t, scenario, "run", "-", "--json"), &result); err != nil {
				t.Fatal(err)
			}
			got := result.Trains[0].Seconds
			t.Logf("%s on %s: %.1f s, %+.2f %%", train, path, got, 100*(got/want-1))
			if math.Abs(got/want-1) > 0.01 {
				t.Errorf("%s on %s is more than 1 %% from %.1f s", train, path, want)
			}
		}
	}
}
