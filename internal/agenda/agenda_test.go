package agenda_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/agenda"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func TestTheAgendaAgreesWithAPlainList(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		const trains = 12
		q, list := agenda.New[int32](trains), slices.Repeat([]unit.Time{unit.Never}, trains)
		// These lie about the ends of the wheel and of its words, and share slots with those of other turns.
		ticks := rapid.Custom(func(t *rapid.T) unit.Time {
			return rapid.SampledFrom([]unit.Time{0, 1, 2, 63, 64, 65, 500, 1023}).Draw(t, "slot") + 1024*unit.Time(rapid.IntRange(0, 3).Draw(t, "turn"))
		})
		times := rapid.OneOf(rapid.Just(unit.Never), ticks, ticks)
		t.Repeat(map[string]func(*rapid.T){
			"set": func(t *rapid.T) {
				train, time := rapid.IntRange(0, trains-1).Draw(t, "train"), times.Draw(t, "time")
				q.Set(int32(train), time)
				list[train] = time
			},
			"look": func(t *rapid.T) {
				now := ticks.Draw(t, "now")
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
			"clone": func(*rapid.T) {
				old := q
				q = old.Clone()
				old.Set(0, 5)
			},
			"next": func(t *rapid.T) {
				if q.Next() != slices.Min(list) {
					t.Fatalf("next is %d, want %d", q.Next(), slices.Min(list))
				}
			},
		})
	})
}
