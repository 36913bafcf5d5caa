package main

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"runtime/debug"
	"strconv"
	"testing"
	"time"
)

func TestTheListOfGamepadsIsNotParsed(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("it is left out only on Linux")
	}
	// This test's own program has all the packages of the real one.
	again := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^$")
	again.Env = append(os.Environ(), "GODEBUG=inittrace=1")
	trace, err := again.CombinedOutput()
	found := regexp.MustCompile(`/gamepaddb .* (\d+) allocs`).FindSubmatch(trace)
	if err != nil || found == nil {
		t.Fatalf("%v: %s", err, trace)
	}
	if allocations, _ := strconv.Atoi(string(found[1])); allocations > 1000 {
		t.Errorf("internal/startup no longer works: %s", found[0])
	}
}

func TestOnlyTheFirstCollectionIsPutOff(t *testing.T) {
	t.Setenv("GOMEMLIMIT", "")
	debug.SetMemoryLimit(math.MaxInt64)
	debug.SetGCPercent(77)
	isLimited := func() bool { return debug.SetMemoryLimit(-1) != math.MaxInt64 }

	t.Setenv("GOGC", "77")
	if putOffFirstCollection(); isLimited() {
		t.Fatal("the user's setting was overridden")
	}
	t.Setenv("GOGC", "")
	if putOffFirstCollection(); !isLimited() {
		t.Fatal("nothing was put off")
	}
	for deadline := time.Now().Add(10 * time.Second); isLimited(); runtime.GC() {
		if time.Now().After(deadline) {
			t.Fatal("the limit stays after a collection")
		}
	}
	if percent := debug.SetGCPercent(100); percent != 70 {
		t.Errorf("the collector is left at %d %%", percent)
	}
}

// CI builds without the profile, so this is what sees that it is sound.
func TestTheProfileIsOfARun(t *testing.T) {
	calls, err := exec.CommandContext(t.Context(), "go", "tool", "preprofile", "-i", "default.pgo").CombinedOutput()
	if err != nil || !bytes.Contains(calls, []byte("sim.(*Simulation).tick")) {
		t.Errorf("it is no profile of a run: %v: %.200s", err, calls)
	}
}
