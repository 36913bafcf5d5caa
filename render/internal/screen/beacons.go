package screen

import (
	"slices"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

var beaconWords = [...][2]world.Text{
	signaling.PatternBeacon: {say("ATS-P beacon", "ATS-P 地上子"), say("It tells a train whether {signal} is at stop, and how far off it is.", "{signal} が停止現示かどうかと、そこまでの距離を列車に伝えます。")},
	signaling.AlarmBeacon:   {say("Alarm beacon", "ロング地上子"), say("It rings the bell in a train while {signal} is at stop.", "{signal} が停止現示のとき、車上の警報を鳴らします。")},
	signaling.StopBeacon:    {say("Stop beacon", "直下地上子"), say("It brakes a train at once while {signal} is at stop.", "{signal} が停止現示のとき、直ちに非常ブレーキをかけます。")},
	signaling.SpeedCheck:    {say("Speed check", "速度照査地上子"), say("It brakes a train that passes at more than {limit}.", "{limit} を超えて通過する列車に非常ブレーキをかけます。")},
}

// placedBeacon is a beacon, where it is drawn, and the way across the diagram that it faces.
type placedBeacon struct {
	world.Beacon
	place  schematic.Vertex
	facing world.Direction
}

func placeBeacons(layout *world.Layout, diagram *schematic.Diagram) (placed []placedBeacon) {
	for _, b := range slices.Concat(layout.Beacons(world.Down), layout.Beacons(world.Up)) {
		place, facing := diagram.Beside(&b, &layout.Line)
		placed = append(placed, placedBeacon{b, place, facing})
	}
	return placed
}

// drawBeacons leaves out those that would touch the one before.
func (v *lineView) drawBeacons() {
	const width, widestView = 8, 6 * unit.Kilometre
	// Among the rows of a network they would crowd out the names, until the user closes in.
	if v.diagram.Network != nil && v.camera.span > min(widestView/2, v.camera.line*3/4) {
		return
	}
	last := canvas.Point{}
	for i := range v.beacons {
		b := &v.beacons[i]
		if v.camera.span > widestView || !v.x.shows(b.place.At, b.place.At) {
			continue
		}
		at, side := v.vertex(b.place), -outward(b.facing)
		if at.Y += side * 7; at.Y == last.Y && max(at.X-last.X, last.X-at.X) < width {
			continue
		}
		last = at
		v.canvas.Polygon(muted, at, canvas.Point{X: at.X - width/2, Y: at.Y + side*6}, canvas.Point{X: at.X + width/2, Y: at.Y + side*6})
		box := canvas.Around(at.X, at.Y+side*3, width+2, 8)
		v.labels.Avoid(box)
		response := canvas.Response{Explain: func() []string {
			words := beaconWords[b.Kind]
			return []string{v.tell(words[0]) + " (" + v.layout.Describe(b.At) + ")", v.tell(words[1], "{signal}", b.Signal, "{limit}", b.Limit.String())}
		}}
		if id, serves := v.layout.Signal(b.Signal); serves {
			response.Click = func() { v.showSignalMenu(id) }
		}
		v.canvas.Respond(box, response)
	}
}
