package tour_test

import (
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/internal/workload"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/tour"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

func heapMegabytes() float64 {
	var memory runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&memory)
	return float64(memory.HeapAlloc) / 1e6
}

func BenchmarkCommuterDay(b *testing.B) {
	r, file := must(tour.NewRobot(world.English, tour.Sizes[1])), scenarios.File{Name: "day", Data: workload.Day{Kilometres: 100, Trains: 360}.Scenario()}
	before := heapMegabytes()
	if err := r.Open(file); err != nil {
		b.Fatal(err)
	}
	r.PauseAt(unit.Never)
	history := heapMegabytes() - before

	// A rewind is a click on the timeline, and the frame that shows it.
	b.Run("rewind", func(b *testing.B) {
		r.Draw(r.Size, 1)
		timeline, random := r.Canvas().Controls()["timeline"], rand.New(rand.NewPCG(1, 1))
		var worst time.Duration
		for b.Loop() {
			began := time.Now()
			r.Update(&canvas.Input{Pointer: tour.Along(timeline, random.Float64()), Pressed: true}, 0)
			r.Draw(r.Size, 1)
			worst = max(worst, time.Since(began))
		}
		b.ReportMetric(worst.Seconds()*1000, "worst-ms")
		b.ReportMetric(history, "history-MB")
	})
	// A frame is all but the painting: playing on, taking a snapshot, and laying out every shape and word.
	frames := func(name string, view sim.View) {
		b.Run("frame/"+name, func(b *testing.B) {
			r.PauseAt(unit.Time(14 * unit.Hour))
			r.Show(view)
			r.Press(ebiten.KeySpace)
			for b.Loop() {
				r.Update(&canvas.Input{}, time.Second/60)
				r.Draw(r.Size, 1)
			}
		})
	}
	for _, view := range sim.Views() {
		frames(string(view), view)
	}
	r.Click("Whole line")
	frames("whole-line", sim.SpeedView)
	r.Show(sim.DiagramView)
	r.Hover(0.5, "diagram")
	r.Give(canvas.Input{Wheel: -100})
	frames("whole-day-diagram", sim.DiagramView)
}
