package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/testenv"
)

// says runs a command, and requires its output or its error to match a pattern.
func says(t *testing.T, pattern string, args ...string) {
	t.Helper()
	var out strings.Builder
	if err := run(args, &out); err != nil {
		out.WriteString("error: " + err.Error())
	}
	if !regexp.MustCompile(pattern).MatchString(out.String()) {
		t.Errorf("bench %s gave\n%s\nwant %s", args, &out, pattern)
	}
}

func TestCommandsThatRunNothing(t *testing.T) {
	says(t, `^\[line\]\nlength = "5400 m"`, "print", "long:2")
	says(t, `(?s)^error: give a command.*jam:STATIONS:TRAINS .*\(jam:10:200\)`)
	says(t, `^error: time needs a build`, "time", "-runs", "0", "heisoku")
	says(t, `^error: there is no workload "night"`, "time", "heisoku", "day", "night")
	says(t, `^error: sumo takes only the workload day`, "sumo", "heisoku", "jam")
}

func TestFiguresAreMedians(t *testing.T) {
	ours := series{{cpu: 9, wall: 1, peak: 30}, {cpu: 1, wall: 2, peak: 10}, {cpu: 2, wall: 8, peak: 11}}
	if m := ours.medians(); m.cpu != 2 || m.wall != 2 || m.peak != 11 {
		t.Errorf("medians of three: %+v", m)
	}
	if m := ours[:2].medians(); m.cpu != 5 {
		t.Errorf("medians of two: %+v", m)
	}
	// The ratio of the medians would be 5.
	if ratio := ours.timesFasterThan(series{{cpu: 27}, {cpu: 10}, {cpu: 4}}); ratio != 3 {
		t.Errorf("the ratio is %g", ratio)
	}
}

func TestOnlyTheSameWorkIsCompared(t *testing.T) {
	for ours, same := range map[work]bool{{3, 1049}: true, {3, 951}: true, {3, 1051}: false, {3, 949}: false, {2, 1000}: false} {
		if err := sameWork(3, ours, work{3, 1000}); (err == nil) != same {
			t.Errorf("%v: %v", ours, err)
		}
	}
	if sameWork(3, work{3, 1000}, work{2, 1000}) == nil {
		t.Error("a train that SUMO left on the line was overlooked")
	}
}

func TestMeasuringABuild(t *testing.T) {
	program := testenv.Build(t)
	says(t, `^Medians of 2 runs .* times faster\nday:5:3( +[0-9.]+){7}\nlong:2( +[0-9.]+){7}\n$`, "time", "-runs", "2", "-against", program, program, "day:5:3", "long:2")
	broken := filepath.Join(t.TempDir(), "broken.toml")
	if err := os.WriteFile(broken, []byte("[line]"), 0o644); err != nil {
		t.Fatal(err)
	}
	says(t, `error: .*exit status 2`, "time", program, broken)

	// CI does without SUMO, which is large.
	if _, err := exec.LookPath("sumo"); err != nil {
		says(t, `^error: sumo is not installed`, "sumo", program)
		return
	}
	says(t, `\nSUMO, step 0.1 s .*\nHeisoku is \d+ times faster`, "sumo", "-runs", "1", program, "day:10:3")
}
