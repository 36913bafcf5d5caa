package oudia_test

import (
	"fmt"
	"log"

	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/scenarios/oudia"
)

func ExampleImport() {
	timetable, err := scenarios.Open("../../docs/examples/sankai.oud")
	if err != nil {
		log.Fatal(err)
	}
	text, _, err := oudia.Import(timetable, oudia.Options{})
	if err != nil {
		log.Fatal(err)
	}
	scenario, err := scenarios.File{Data: text}.Parse()
	if err != nil {
		log.Fatal(err)
	}
	for _, station := range scenario.Plan.Line.Stations {
		fmt.Printf("%s at %.1f km, with %d tracks\n", station.ID, station.At.Metres()/1000, station.Tracks)
	}
	// Output:
	// 海辺 at 0.5 km, with 2 tracks
	// 松原 at 3.9 km, with 0 tracks
	// 十日市 at 7.4 km, with 2 tracks
	// 谷口 at 12.0 km, with 0 tracks
	// 山上 at 15.4 km, with 2 tracks
}
