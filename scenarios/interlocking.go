package scenarios

import (
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// Interlocking is the table of a railway, and what a page that shows it needs.
type Interlocking struct {
	Title, Description world.Text
	// Scenario may have no trains. Layout is its compiled plan, whose logic is not the one below if a table was given in place of the file's.
	Scenario  *sim.Scenario
	Layout    *world.Layout
	Platforms []Platform
	Overlap   unit.Length
	// Logic is the table that is in force, compiled.
	Logic *interlocking.Logic
	// TableFile is the name of the CSV file that the rows came from, if they came from one.
	TableFile string
	// LeftOut is that of the derivation, unless they did.
	LeftOut [][2]string
}

// Platform is a platform of a station, on one track.
type Platform struct {
	// Station is the station's id.
	Station string
	Name    world.Text
	Number  int
	// From is the lower of its ends on Track.
	Track    string
	From, To unit.Length
}

func platformsOf(layout *world.Layout) (platforms []Platform) {
	network := layout.Tracks()
	for _, p := range network.Platforms {
		if station := &layout.Line.Stations[p.Station]; p.Track != world.None {
			start := network.Position(world.Spot{Track: p.Track})
			platforms = append(platforms, Platform{station.ID, station.Name, p.Number, network.Tracks[p.Track].ID, p.From - start, p.To - start})
		}
	}
	return platforms
}

// Interlocking returns that of a line or a layout, or every error in the file. A layout needs no trains for this.
// A table in CSV, unless it is nil, takes the place of all the rows that the file would have.
func (f File) Interlocking(table *File) (*Interlocking, error) {
	r, err := f.readWith(table)
	if err != nil {
		return nil, err
	}
	if err := r.problems().Err(); err != nil {
		return nil, err
	}
	r.table.finish()
	if err := r.problems().Err(); err != nil {
		return nil, err
	}
	return &r.table.result, nil
}
