package cli

import (
	"encoding/csv"
	"io"
	"strconv"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/internal/csvfile"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// writeTrace plays the run, with a row for each train on the line at each step.
func writeTrace(w io.Writer, s *sim.Simulation, step unit.Duration) error {
	out := csv.NewWriter(w)
	columns := []string{"time_s", "train", "head_m", "tail_m", "speed_kmh", "permitted_kmh", "track"}
	if !s.Layout().IsPlainLine() {
		columns = append(columns, "on", "tail_on")
	}
	err := out.Write(columns)
	var trains []world.TrainState
	for next := s.Now(); err == nil && s.Now() == next; s.RunUntil(next) {
		trains = s.AppendTrains(trains[:0])
		for i := 0; i < len(trains) && err == nil; i++ {
			t := &trains[i]
			err = out.Write([]string{
				fixed(next.Seconds(), 1), csvfile.Inert(s.Layout().Services[t.ID].ID), fixed(metresAlong(t.Head), 2), fixed(metresAlong(t.Tail), 2),
				fixed(t.Speed.KMH(), 2), fixed(t.Curves.Patterns[brake.Service].KMH(), 1), csvfile.Inert(t.Track), csvfile.Inert(s.On(t.Head)), csvfile.Inert(s.On(t.Tail)),
			}[:len(columns)])
		}
		next = next.Add(step)
	}
	out.Flush()
	return out.Error()
}

func fixed(n float64, decimals int) string { return strconv.FormatFloat(n, 'f', decimals, 64) }
