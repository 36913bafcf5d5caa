package screen

import (
	"cmp"
	"image/color"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/ticks"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

func (d *timeDiagram) drawClock(area, row canvas.Rect) {
	const closest = 76
	step := ticks.ClockStep(unit.Duration(d.x.length(closest)))
	labels := canvas.Labels{Area: row}
	for t := range ticks.Between(d.x.from, d.x.to, unit.Time(step)) {
		d.canvas.Fill(canvas.Around(d.x.at(t), area.Centre().Y, 1, area.Height()), gridline)
		d.canvas.Label(&labels, canvas.Point{X: d.x.at(t), Y: row.Centre().Y + 2}, closest, ticks.Clock(t, step), small)
	}
}

// drawPlaces names the stations and, on a line with few, distances too.
func (d *timeDiagram) drawPlaces(area, column canvas.Rect) {
	labels := canvas.Labels{Area: column}
	place := func(at unit.Length, name string, style canvas.Style, paint color.NRGBA) {
		box := canvas.Around(column.Centre().X-gap/2, d.y.at(at), column.Width()-gap, style.Size+3)
		if d.y.shows(at, at) && labels.Claim(box) {
			d.canvas.Text(box, name, style.Aligned(canvas.Right))
			d.canvas.Fill(canvas.Around(area.Centre().X, d.y.at(at), area.Width(), 1), paint)
		}
	}
	for _, at := range d.stations {
		if d.layout.Line.Stations[at.Station].Tracks > 0 || d.layout.Network != nil {
			place(at.At, d.stationName(at.Station), small.In(ink), hovered)
		} else {
			place(at.At, d.stationName(at.Station), small, gridline)
		}
	}
	if len(d.stations) < 3 {
		for at := range ticks.Between(d.y.from, d.y.to, ticks.Step(d.y.length(40), unit.Metre)) {
			place(at, ticks.Kilometres(at), small, gridline)
		}
	}
}

// wayTrain returns the train whose way is the axis.
func (d *timeDiagram) wayTrain() world.TrainID {
	if d.isPinned {
		return d.pinned
	}
	return d.train.ID
}

// showWayMenu offers each different way once, by the first train that takes it.
func (d *timeDiagram) showWayMenu() {
	choices := []choice{{say("That of whichever train is chosen", "選んだ列車の経路"), func() { d.isPinned = false }}}
	for _, id := range d.ways.Distinct() {
		label := d.layout.Services[id].ID + ": " + axis.Title(d.layout, id, d.stationName)
		choices = append(choices, choice{verbatim(label), func() { d.pinned, d.isPinned = id, true }})
	}
	d.showMenu(d.tell(say("The way down the diagram", "ダイヤの縦軸にする経路")), choices)
}

// rankStations puts first those that a reader looks for: the ends of the line, then
// stations before halts, and among equals those where more trains call.
func rankStations(layout *world.Layout, platforms []axis.Platform) []axis.Platform {
	stations := layout.Line.Stations
	ranked, calls := slices.Clone(platforms), make([]int, len(stations))
	for i := range layout.Services {
		for _, call := range layout.Services[i].Calls {
			if call.Place.Station != world.None {
				calls[call.Place.Station]++
			}
		}
	}
	class := func(p axis.Platform) int {
		if p == platforms[0] || p == platforms[len(platforms)-1] {
			return 2
		}
		return min(stations[p.Station].Tracks, 1)
	}
	slices.SortStableFunc(ranked, func(a, b axis.Platform) int { return cmp.Or(class(b)-class(a), calls[b.Station]-calls[a.Station]) })
	return ranked
}
