package screen

import (
	"slices"
	"strconv"

	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/world"
)

// The line, from the top: stations and directions, down signals, the tracks and
// up signals. Sizes are in points.
const (
	stationRow   = 22
	trackSpacing = 44
	// outerRoom holds a starting signal and a train's name outside a station's tracks.
	outerRoom  = 34
	widestName = 140
	// mostForLine is the share of the page beyond which the tracks close up.
	mostForLine = 0.36
)

// lineView draws one frame of the line.
type lineView struct {
	*runPage
	area, profile canvas.Rect
	x             ruler
	// middle is the height of row 0, and spacing that of one row.
	middle, spacing float64
	labels          canvas.Labels
}

// cutLineView takes the room that the line needs off the top of a page.
func (p *runPage) cutLineView(page *canvas.Rect, x ruler) *lineView {
	v := &lineView{runPage: p, x: x, spacing: trackSpacing}
	if p.diagram.Network != nil {
		v.cutNetwork(page)
		return v
	}
	outermost := float64(p.diagram.Outermost)
	if outermost > 0.5 {
		const closest = 2
		room := page.Height()*p.lineShare(mostForLine) - stationRow - 2*outerRoom
		v.spacing = max(closest, min(trackSpacing, float64(int(room/outermost/4)*2)))
	}
	var above float64
	for _, post := range p.diagram.Posts {
		if _, height := headSize(&p.layout.Line.Signals[post.Signal]); post.Track == world.None {
			above = max(above, mastHeight+height+6)
		}
	}
	if slices.ContainsFunc(p.sections, func(s world.SectionInfo) bool { return !s.SingleTrack }) {
		above += v.spacing / 2
	}
	above = max(above, outermost*v.spacing+outerRoom)
	below := above
	if !slices.ContainsFunc(p.layout.Line.Signals, func(s world.Signal) bool { return s.Direction == world.Up }) {
		below = outermost*v.spacing + lineHeight + 14
	}
	v.area = page.CutTop(stationRow + above + below)
	v.area.CutLeft(gutter)
	v.profile = page.CutTop(profileRow * p.profileRows())
	v.middle, v.labels.Area = v.area.Top+stationRow+above, v.area
	return v
}

// draw puts the labels last, the most needed first, since each takes only what room is left.
func (v *lineView) draw() {
	if v.diagram.Network != nil {
		v.drawNetwork()
		return
	}
	v.drawGutter()
	v.drawProfile(v.profile, v.x, v.ways.Course(world.None))
	steer := v.camera.steer(v.x)
	steer.Name = "line"
	v.canvas.Respond(v.area, steer)
	v.canvas.Within(v.area, func() {
		v.drawStations()
		v.drawDirections()
		v.drawTrack()
		v.drawBeacons()
		v.drawFouls()
	})
	// A signal at the edge may overhang it.
	heads := v.drawSignals()
	v.canvas.Within(v.area, v.drawTrains)
	v.labelSignals(heads)
	v.numberTracks()
}

func (v *lineView) vertex(at schematic.Vertex) canvas.Point {
	return canvas.Point{X: v.x.at(at.At), Y: v.middle + v.spacing*float64(at.Row)}
}

func (v *lineView) trace(path schematic.Path) []canvas.Point { return tracePath(path, v.vertex) }

// inView returns the part of a shape that shows, in order of position.
func (v *lineView) inView(shape schematic.Polyline) []canvas.Point {
	var points []canvas.Point
	for _, vertex := range shape.Between(max(shape[0].At, v.x.from), min(shape[len(shape)-1].At, v.x.to)) {
		points = append(points, v.vertex(vertex))
	}
	return points
}

// outward is the side of its track on which a direction's signals stand.
func outward(direction world.Direction) float64 {
	if direction == world.Down {
		return -1
	}
	return 1
}

// forward is the way across the canvas that a direction runs.
func forward(direction world.Direction) float64 { return -outward(direction) }

func (v *lineView) drawGutter() {
	offset := 8.0
	if !v.layout.Line.SectionAt(v.x.from).SingleTrack {
		offset = max(offset, v.spacing/2)
	}
	for direction, word := range directionWords {
		v.canvas.Text(canvas.Around(v.area.Left-gutter/2, v.middle+outward(world.Direction(direction))*offset, gutter, lineHeight), v.tell(word), small)
	}
}

func (v *lineView) drawStations() {
	v.drawPlatforms(canvas.Rect{Top: v.area.Top + stationRow, Bottom: v.area.Bottom}, v.x, v.ways.Course(world.None))
	for i := range v.layout.Line.Stations {
		if station := &v.layout.Line.Stations[i]; v.x.shows(station.Platform()) {
			name, at := v.stationName(world.StationID(i)), canvas.Point{X: v.x.at(station.At), Y: v.area.Top + stationRow/2}
			from, to := station.Platform()
			band := canvas.Rect{Left: v.x.at(from), Top: v.area.Top + 4, Right: v.x.at(to), Bottom: v.area.Bottom - 4}
			v.canvas.Label(&v.labels, at, widestName, name, body)
			v.offerStation(world.StationID(i), band)
		}
	}
}

func (v *lineView) offerStation(id world.StationID, band canvas.Rect) {
	station := &v.layout.Line.Stations[id]
	v.point(station.ID, band)
	v.canvas.Respond(band.Inset(-4, 0), canvas.Response{Explain: func() []string {
		text := say("A halt on the running line, with no points.", "分岐器のない停留所です。")
		if v.layout.Network != nil {
			text = say("A platform, at which trains may call.", "列車が停車できるホームです。")
		} else if station.Tracks > 0 {
			text = say("A station with {tracks} tracks, points, and home and starting signals.", "{tracks} 本の線路と、分岐器、場内・出発信号機のある駅です。")
		}
		return []string{v.stationName(id) + " (" + v.layout.Describe(station.At) + ")", v.tell(text, "{tracks}", strconv.Itoa(station.Tracks))}
	}})
}

// drawFouls marks where a wreck lies across every track.
func (v *lineView) drawFouls() {
	for _, foul := range v.snapshot.Fouls {
		box := canvas.Rect{Left: v.x.at(foul.From) - 2, Top: v.middle - v.spacing, Right: v.x.at(foul.To) + 2, Bottom: v.middle + v.spacing}
		if n := v.diagram.Network; n != nil {
			fouled := v.trace(slices.Concat(n.Over(foul.From, foul.To)...))
			if len(fouled) == 0 {
				continue
			}
			box = bounds(fouled).Inset(-2, -v.spacing/3)
		}
		v.canvas.Fill(box, translucent(orange, 0x40))
		v.canvas.Explain(box, v.tell(wreckedName, "{train}", v.layout.Services[foul.Train].ID),
			v.tell(say("It fouls every track here, and no track circuit detects that.", "ここの全線路を支障していますが、軌道回路は検知しません。")))
	}
}

func (p *runPage) drawPlatforms(band canvas.Rect, x ruler, way *axis.Axis) {
	for _, at := range way.Platforms {
		band.Left, band.Right = x.at(at.From), x.at(at.To)
		p.canvas.Fill(band, platform)
	}
}
