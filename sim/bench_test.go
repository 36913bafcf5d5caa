package sim_test

import (
	"testing"

	"github.com/heisoku-sim/heisoku/internal/workload"
	"github.com/heisoku-sim/heisoku/sim"
)

func BenchmarkCommuterDay(b *testing.B) {
	benchmarkWorkloads(b, "day:100:360", "day:100:3600", "day:1000:360")
	b.Run("every-tick", func(b *testing.B) {
		benchmarkRun(b, string(workload.Day{Kilometres: 100, Trains: 360}.Scenario()), sim.Options{EveryTick: true})
	})
}

func BenchmarkDense(b *testing.B) { benchmarkWorkloads(b, "dense:792") }

func BenchmarkLong(b *testing.B) { benchmarkWorkloads(b, "long:20", "long:200") }

func BenchmarkJam(b *testing.B) { benchmarkWorkloads(b, "jam:10:200", "jam:100:200") }

func BenchmarkBranches(b *testing.B) { benchmarkWorkloads(b, "branches:3", "branches:30") }

func BenchmarkReadingDense(b *testing.B) {
	text := string(workload.Dense(792))
	for b.Loop() {
		parse(b, text)
	}
}

func BenchmarkSingleLine(b *testing.B) {
	stops := "; stops = 'all'; every = '20 min'; count = 50"
	benchmarkRun(b, railway("special-automatic", 1)+train("D", "from = 'A'; to = 'C'"+stops)+train("U", "from = 'C'; to = 'A'"+stops), sim.Options{})
}

func benchmarkWorkloads(b *testing.B, names ...string) {
	for _, name := range names {
		b.Run(name, func(b *testing.B) {
			text, err := workload.Named(name)
			if err != nil {
				b.Fatal(err)
			}
			benchmarkRun(b, string(text), sim.Options{})
		})
	}
}

func benchmarkRun(b *testing.B, text string, options sim.Options) {
	scenario := parse(b, text)
	for b.Loop() {
		if _, err := sim.Run(scenario, options); err != nil {
			b.Fatal(err)
		}
	}
}
