package agenda_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/agenda"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

func TestTheAgendaAgreesWithAPlainList(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		const trains = 12
		q, list := agenda.New[int32](trains), slices.Repeat([]unit.Time{unit.Never}, trains)
		times := rapid.OneOf(rapid.Just(unit.Never), rapid.Map(rapid.IntRange(0, 30), func(n int) unit.Time { return unit.Time(n) }))
		t.Repeat(map[string]func(*rapid.T){
			"set": func(t *rapid.T) {
				train, time := rapid.IntRange(0, trains-1).Draw(t, "train"), times.Draw(t, "time")
				q.Set(int32(train), time)
				list[train] = time
			},
			"look": func(t *rapid.T) {
				now := unit.Time(rapid.IntRange(0, 15).Draw(t, "now"))
				var want []int32
				for train, time := range list {
					if time <= now {
						want = append(want, int32(train))
					}
				}
				if got := slices.Sorted(slices.Values(q.AppendDue(nil, now))); !slices.Equal(got, want) {
					t.Fatalf("took %v, want %v", got, want)
				}
			},
			"": func(t *rapid.T) {
				if q.Next() != slices.Min(list) {
					t.Fatalf("next is %d, want %d", q.Next(), slices.Min(list))
				}
			},
		})
	})
}
