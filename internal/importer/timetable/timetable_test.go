package timetable_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/importtest"
	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
)

func TestMain(m *testing.M) { testenv.MainOfRuns(m) }

// drawRailway draws trees, rings and separate pieces. It returns each station's neighbours too.
func drawRailway(t *rapid.T) (*timetable.Timetable, [][]int) {
	n := rapid.IntRange(2, 9).Draw(t, "stations")
	table, neighbours := &timetable.Timetable{Title: "random"}, make([][]int, n)
	link := func(a, b int) {
		if a == b || slices.Contains(neighbours[a], b) {
			return
		}
		neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
		length := rapid.SampledFrom([]unit.Length{0, 0, 0, 900, 3000, 150}).Draw(t, "length") * unit.Metre
		bearings := [2]float64{math.Pi * float64(rapid.IntRange(0, 1).Draw(t, "bearing")), math.Pi}
		table.Links = append(table.Links, timetable.Link{Ends: [2]int{a, b}, Bearings: bearings, Length: length})
	}
	for i := range n {
		tracks := []string{"1", "2", "3", "4"}[:rapid.IntRange(0, 4).Draw(t, "tracks")]
		table.Stations = append(table.Stations, timetable.Station{Name: string(rune('A' + i)), Tracks: tracks, MainTracks: [2]int{1, 2}})
		if i == 1 || i > 1 && rapid.IntRange(0, 9).Draw(t, "is apart") < 9 {
			link(i-rapid.IntRange(1, i).Draw(t, "back"), i)
		}
	}
	for range rapid.IntRange(0, 2).Draw(t, "chords") {
		link(rapid.IntRange(0, n-1).Draw(t, "one end"), rapid.IntRange(0, n-1).Draw(t, "other end"))
	}
	return table, neighbours
}

// drawTrain walks at random from a station, with no thought for other trains, and may turn back.
func drawTrain(t *rapid.T, table *timetable.Timetable, neighbours [][]int, at int, clock unit.Time) timetable.Train {
	train := timetable.Train{ID: fmt.Sprint(len(table.Trains)), Class: timetable.None, Forms: timetable.None}
	came, hops := timetable.None, rapid.IntRange(1, 7).Draw(t, "hops")
	for i := 0; i <= hops; i++ {
		c := timetable.Call{Station: at, Stops: rapid.IntRange(0, 3).Draw(t, "passes") < 3, Arrive: timetable.Untimed, Depart: clock}
		c.Track = rapid.IntRange(0, len(table.Stations[at].Tracks)).Draw(t, "track")
		if i > 0 && rapid.IntRange(0, 4).Draw(t, "is untimed") == 4 {
			c.Depart = timetable.Untimed
		}
		train.Calls = append(train.Calls, c)
		onward := slices.DeleteFunc(slices.Clone(neighbours[at]), func(s int) bool { return s == came })
		if len(onward) == 0 {
			onward = neighbours[at]
		}
		came, at = at, rapid.SampledFrom(onward).Draw(t, "next")
		clock = clock.Add(unit.Duration(rapid.IntRange(2, 5).Draw(t, "minutes")) * unit.Minute)
	}
	return train
}

func TestEveryTrainOnAnyRailwayMakesAllItsStops(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		table, neighbours := drawRailway(t)
		for range rapid.IntRange(1, 8).Draw(t, "trains") {
			from := rapid.SampledFrom(table.Links).Draw(t, "origin").Ends[rapid.IntRange(0, 1).Draw(t, "end")]
			clock := unit.Time(6*unit.Hour + unit.Duration(rapid.IntRange(0, 60).Draw(t, "departure"))*unit.Minute)
			if n := len(table.Trains); n > 0 && rapid.IntRange(0, 3).Draw(t, "is formed") == 3 {
				before := &table.Trains[n-1]
				last := before.Calls[len(before.Calls)-1]
				before.Forms, from, clock = n, last.Station, max(last.Last().Add(5*unit.Minute), clock)
			}
			table.Trains = append(table.Trains, drawTrain(t, table, neighbours, from, clock))
		}
		i := importtest.Must(t)(table.Scenario(timetable.Options{Tracks: rapid.IntRange(0, 2).Draw(t, "line tracks")}, &draft.Notes{File: "random"}))
		i.Delays(t)
		i.Prove(t)
		var want, got []string
		for _, train := range table.Trains {
			for j, c := range train.Calls[1:] {
				if c.Stops || j == len(train.Calls)-2 {
					want = append(want, table.Stations[c.Station].Name)
				}
			}
		}
		_, _ = sim.Run(i.Scenario, sim.Options{SkipAspects: true, OnEvent: func(e sim.Event) {
			if e.Kind == "arrive" {
				got = append(got, e.Text[len(e.Text)-1:])
			}
		}})
		// A train also stops where it must reverse.
		for _, station := range want {
			at := slices.Index(got, station)
			if at < 0 {
				t.Fatalf("a stop at %s is not made\n%s", station, i.Text)
			}
			got = slices.Delete(got, at, at+1)
		}
	})
}
