package sim

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

func TestTheQueueAgreesWithAPlainList(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		trains := rapid.IntRange(1, 17).Draw(t, "trains")
		q, list := newQueue(trains), slices.Repeat([]unit.Time{unit.Never}, trains)
		var now unit.Time
		// Some share a slot with others of an earlier turn.
		times := rapid.OneOf(rapid.Just(unit.Never), rapid.Custom(func(t *rapid.T) unit.Time {
			ticks := rapid.SampledFrom([]int{0, 1, 2, 63, 64, 65, 500, slots - 1}).Draw(t, "ticks")
			return now + unit.Time(ticks+slots*rapid.IntRange(0, 2).Draw(t, "turns"))
		}))
		t.Repeat(map[string]func(*rapid.T){
			"set": func(t *rapid.T) {
				train, time := rapid.IntRange(0, trains-1).Draw(t, "train"), times.Draw(t, "time")
				q.set(world.TrainID(train), time)
				list[train] = time
			},
			"take": func(t *rapid.T) {
				now = min(now+unit.Time(rapid.IntRange(0, 3*slots).Draw(t, "wait")), slices.Min(list))
				var want []world.TrainID
				for train, time := range list {
					if time <= now {
						want, list[train] = append(want, world.TrainID(train)), unit.Never
					}
				}
				if got := slices.Sorted(slices.Values(q.takeDue(nil, now))); !slices.Equal(got, want) {
					t.Fatalf("took %v, want %v", got, want)
				}
			},
			"": func(t *rapid.T) {
				if q.next() != slices.Min(list) {
					t.Fatalf("next is %d, want %d", q.next(), slices.Min(list))
				}
			},
		})
	})
}

func TestCirclesLeaveOutThoseWhoOnlyWaitOnOne(t *testing.T) {
	got := waitCycles([]world.TrainID{1, 2, 1, world.None, 3, 6, 7, 5})
	if diff := cmp.Diff([][]world.TrainID{{1, 2}, {5, 6, 7}}, got); diff != "" {
		t.Error(diff)
	}
}
