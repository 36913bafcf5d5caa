package sim

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/heisoku-sim/heisoku/world"
)

func TestCirclesLeaveOutThoseWhoOnlyWaitOnOne(t *testing.T) {
	got := waitCycles([]world.TrainID{1, 2, 1, world.None, 3, 6, 7, 5})
	if diff := cmp.Diff([][]world.TrainID{{1, 2}, {5, 6, 7}}, got); diff != "" {
		t.Error(diff)
	}
}
