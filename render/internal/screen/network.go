package screen

import (
	"math"
	"slices"
	"strconv"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	// mostForNetwork is the share of the page that a network may take. Its profile is in the speed view.
	mostForNetwork = 0.42
	// Rows close up until there is just room for a signal on each side of each, and then the view scrolls.
	closestRows, widestRows = 38, 52
	// networkTop holds a signal and a station's name above the first row.
	networkTop = outerRoom + 10
)

// cutNetwork is cutLineView for a network, which has no gutter.
func (v *lineView) cutNetwork(page *canvas.Rect) {
	rows, room := 2*float64(v.diagram.Outermost), max(page.Height()*v.lineShare(mostForNetwork)-networkTop-outerRoom, 0)
	v.spacing = max(closestRows, min(widestRows, math.Floor(room/max(rows, 1)/2)*2))
	shown := min(rows*v.spacing, room)
	v.area = page.CutTop(networkTop + shown + outerRoom)
	v.x.left, v.labels.Area, v.labels.Bounded = v.area.Left, v.area, true
	hidden := schematic.Row((rows - shown/v.spacing) / 2)
	v.tall, v.row = hidden > 0.01, min(max(v.row, -hidden), hidden)
	v.middle = math.Round(v.area.Top + networkTop + shown/2 - float64(v.row)*v.spacing)
}

// showsRow reports whether a row, and the signals beside it, are in view.
func (v *lineView) showsRow(row schematic.Row) bool {
	y := v.vertex(schematic.Vertex{Row: row}).Y
	return !v.tall || v.area.Top < y && y < v.area.Bottom
}

// drawNetwork is draw for a network.
func (v *lineView) drawNetwork() {
	v.canvas.Respond(v.area, v.steerNetwork())
	v.canvas.Within(v.area, func() {
		v.drawNetworkPlatforms()
		rails := v.trueRails()
		rails.draw()
		v.drawBeacons()
		v.drawFouls()
		heads := v.drawSignals()
		v.nameStations()
		v.drawTrains()
		v.drawPoints(rails)
		v.drawDirections()
		v.labelSignals(heads)
		v.namePoints(rails)
		rails.nameEnds()
		v.numberPlatforms()
		v.offerExits(rails, "")
	})
	v.drawScrollMark()
}

// steerNetwork lets a tall network be dragged up and down too. A click on nothing gives up choosing an exit.
func (v *lineView) steerNetwork() canvas.Response {
	steer := v.camera.steer(v.x)
	along := steer.Drag
	steer.Name, steer.Tap = "line", func(canvas.Point) { v.dropEntrance() }
	steer.Drag = func(from canvas.Point) func(canvas.Point) {
		pan, row := along(from), v.row
		return func(to canvas.Point) {
			if pan(to); v.tall && to.Y != from.Y {
				v.row, v.camera.follows = row+schematic.Row((from.Y-to.Y)/v.spacing), false
			}
		}
	}
	return steer
}

// drawScrollMark shows which part of a tall network is in view.
func (v *lineView) drawScrollMark() {
	if !v.tall {
		return
	}
	reach := float64(v.diagram.Outermost) * v.spacing
	top, share := v.middle-reach-networkTop, v.area.Height()/(2*reach+networkTop+outerRoom)
	from := v.area.Top + (v.area.Top-top)*share
	v.canvas.Fill(canvas.Rect{Left: v.area.Right + 4, Top: from, Right: v.area.Right + 7, Bottom: from + v.area.Height()*share}, steel)
}

func (v *lineView) platformBox(p *schematic.Platform) canvas.Rect {
	y := v.vertex(schematic.Vertex{Row: p.Row}).Y
	return canvas.Rect{Left: v.x.at(p.From), Top: y - v.spacing/2 + 1, Right: v.x.at(p.To), Bottom: y + v.spacing/2 - 1}
}

func (v *lineView) drawNetworkPlatforms() {
	for i := range v.diagram.Network.Platforms {
		if p := &v.diagram.Network.Platforms[i]; v.x.shows(p.From, p.To) {
			v.canvas.Fill(v.platformBox(p), platform)
			v.offerStation(p.Station, v.platformBox(p))
		}
	}
}

// nameStations writes above the highest platform of each, or else below the lowest, or wherever is left.
func (v *lineView) nameStations() {
	heights := make([][]float64, len(v.diagram.Stations))
	for i := range v.diagram.Network.Platforms {
		p := &v.diagram.Network.Platforms[i]
		if box := v.platformBox(p); v.x.shows(p.From, p.To) && v.showsRow(p.Row) {
			if heights[p.Station] == nil {
				heights[p.Station] = []float64{math.Inf(1), math.Inf(-1), box.Centre().Y - flatOffset, box.Centre().Y + flatOffset}
			}
			h := heights[p.Station]
			h[0], h[1] = min(h[0], box.Top-10), max(h[1], box.Bottom+10)
		}
	}
	for id, station := range v.diagram.Stations {
		for _, y := range heights[id] {
			at := canvas.Point{X: v.x.at(station.At), Y: y}
			onAnother := slices.ContainsFunc(v.diagram.Network.Platforms, func(p schematic.Platform) bool {
				return int(p.Station) != id && v.platformBox(&p).Overlaps(canvas.Around(at.X, at.Y, 1, 1))
			})
			if !onAnother && v.canvas.Label(&v.labels, at, widestName, v.stationName(world.StationID(id)), body) {
				break
			}
		}
	}
}

// numberPlatforms writes in whichever corner no signal has taken.
func (v *lineView) numberPlatforms() {
	const inset = 8
	for i := range v.diagram.Network.Platforms {
		p := &v.diagram.Network.Platforms[i]
		box := v.platformBox(p)
		if p.Number == 0 || box.Left < v.area.Left || box.Right > v.area.Right {
			continue
		}
		for _, at := range []canvas.Point{{X: box.Left + inset, Y: box.Centre().Y - flatOffset}, {X: box.Right - inset, Y: box.Centre().Y + flatOffset}} {
			if v.canvas.Label(&v.labels, at, widestName, strconv.Itoa(p.Number), small) {
				break
			}
		}
	}
}
