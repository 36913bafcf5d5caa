package screen

import (
	"cmp"
	"math"
	"strings"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// windscreen is the view from the cab. Its perspective is far gentler than the
// eye's, so that a signal can be read at its sighting distance on a projector.
type windscreen struct {
	*runPage
	area canvas.Rect
	// horizon is where the track vanishes.
	horizon canvas.Point
}

// halfSize is the distance at which things look half their size.
const halfSize = 90 * unit.Metre

func apparentSize(distance unit.Length) float64 {
	return float64(halfSize) / float64(halfSize+max(distance, 0))
}

// ground returns a place so far ahead, and so many half gauges to the right.
func (w *windscreen) ground(distance unit.Length, across float64) canvas.Point {
	near := apparentSize(distance)
	return canvas.Point{X: w.horizon.X + across*near*w.area.Width()*0.16, Y: w.horizon.Y + near*(w.area.Bottom-w.horizon.Y)}
}

// ahead returns how far off a position is, if the train's way passes there.
func (w *windscreen) ahead(position unit.Length) (unit.Length, bool) {
	return w.way.Ahead(position, w.layout.Stocks[w.layout.Services[w.train.ID].Stock].Length)
}

// distanceTo is ahead in words.
func (w *windscreen) distanceTo(position unit.Length) string {
	if distance, onWay := w.ahead(position); onWay {
		return distance.String()
	}
	return "?"
}

func (w *windscreen) drawScene(outlook world.Outlook) {
	c, area := w.canvas, w.area
	c.Fill(area, sky)
	c.Fill(canvas.Rect{Left: area.Left, Top: w.horizon.Y, Right: area.Right, Bottom: area.Bottom}, grass)
	if !w.canDrive() {
		return
	}
	c.Within(area, func() {
		w.drawTrack(outlook)
		w.drawObstacle()
		if outlook.Seen != world.None {
			w.drawSignal(outlook.Seen)
		}
	})
}

func (p *runPage) drawWindscreen(area canvas.Rect, outlook world.Outlook) {
	c, captions := p.canvas, area.CutBottom(2*lineHeight+8)
	c.Fill(captions, panel)
	w := &windscreen{p, area, canvas.Point{X: area.Centre().X + 20, Y: area.Top + area.Height()*0.5}}
	c.Unthemed(func() { w.drawScene(outlook) })
	if !p.canDrive() {
		c.Text(captions.Inset(10, 0), p.statusText(), body)
		return
	}
	captions = captions.Inset(10, 4)
	name, rest := w.signalCaption(outlook)
	w.drawCaption(captions.CutTop(lineHeight), name, rest)
	name, rest = w.stopCaption(outlook)
	w.drawCaption(captions, name, rest)
}

// drawCaption puts a name in for "{name}", and shortens that rather than the aspect or the distance.
func (w *windscreen) drawCaption(row canvas.Rect, name, text string) {
	room := row.Width() - w.canvas.Width(strings.Replace(text, "{name}", "", 1), body) - 1
	w.canvas.Text(row, strings.Replace(text, "{name}", w.canvas.Shorten(name, room, body), 1), body)
}

func (w *windscreen) drawTrack(outlook world.Outlook) {
	const sleeperSpacing, farthest = 20 * unit.Metre, 900 * unit.Metre
	c := w.canvas
	c.Polygon(ballast, w.ground(0, -1.9), w.horizon, w.ground(0, 1.9))
	run := w.way.Running.Odometer(w.way.Head)
	for distance := sleeperSpacing - (run%sleeperSpacing+sleeperSpacing)%sleeperSpacing; distance < farthest; distance += sleeperSpacing {
		c.Line(max(5*apparentSize(distance), 1), hovered, w.ground(distance, -1.4), w.ground(distance, 1.4))
	}
	for _, at := range w.way.Platforms {
		if near, far := w.way.Running.Span(at.From-w.way.Head, at.To-w.way.Head); far > unit.Metre && near < farthest {
			c.Polygon(steel, w.ground(near, 2), w.ground(far, 2), w.ground(far, 4), w.ground(near, 4))
		}
	}
	for _, side := range []float64{-1, 1} {
		c.Polygon(muted, w.ground(0, side-0.05), w.horizon, w.ground(0, side+0.05))
	}
	if distance, onWay := w.ahead(outlook.Mark); onWay && distance >= 0 && distance < farthest {
		c.Line(max(6*apparentSize(distance), 1.5), orange, w.ground(distance, -1.6), w.ground(distance, 1.6))
	}
}

// drawObstacle draws the nearest train in sight on this track.
func (w *windscreen) drawObstacle() {
	nearest := w.layout.Line.TrainSighting
	for i := range w.snapshot.Trains {
		other := &w.snapshot.Trains[i]
		// The tracks of a line lie side by side, at the same positions.
		if other.ID == w.train.ID || other.Track != w.train.Track && (w.layout.Network == nil || len(w.layout.Network.Alignments) > 0) {
			continue
		}
		distance := nearest
		for _, end := range []unit.Length{other.Head, other.Tail} {
			if ahead, onWay := w.ahead(end); onWay {
				distance = min(distance, ahead)
			}
		}
		if distance >= 0 {
			nearest = distance
		}
	}
	if nearest < w.layout.Line.TrainSighting {
		left, right := w.ground(nearest, -1.5), w.ground(nearest, 1.5)
		end := canvas.Rect{Left: left.X, Top: left.Y - (right.X-left.X)*1.1, Right: right.X, Bottom: left.Y}
		w.canvas.Fill(end, muted)
		w.canvas.Fill(canvas.Around(end.Centre().X, end.Top+end.Height()*0.3, end.Width()*0.8, end.Height()*0.3), unlit)
		for _, side := range []float64{-0.3, 0.3} {
			w.canvas.Disc(canvas.Point{X: end.Centre().X + side*end.Width(), Y: end.Top + end.Height()*0.72}, end.Width()*0.07, red)
		}
	}
}

// drawSignal stands it on the left, as in Japan.
func (w *windscreen) drawSignal(id world.SignalID) {
	signal := &w.layout.Line.Signals[id]
	distance, _ := w.ahead(signal.At)
	foot, zoom := w.ground(distance, -2.3), (0.6+1.7*math.Sqrt(apparentSize(distance)))*w.area.Height()/200
	width, height := headSize(signal)
	foot.X = min(foot.X, w.horizon.X-width*zoom)
	box := canvas.Around(foot.X, max(foot.Y-zoom*(height/2+22), w.area.Top+zoom*height/2+4), width*zoom, height*zoom)
	w.canvas.Line(2*zoom, steel, foot, box.Centre())
	w.drawHead(signal, w.snapshot.Signals[id].Shown, box, zoom)
	if text := w.routeIndication(id); text != "" {
		w.drawIndicator(canvas.Around(box.Centre().X, box.Bottom+flatHeight, w.indicatorWidth(text), flatHeight+2), text)
	}
	w.canvas.Respond(box, canvas.Response{Click: func() { w.showSignalMenu(id) }, Explain: func() []string { return w.run().ExplainSignal(id) }})
}

func (w *windscreen) signalCaption(outlook world.Outlook) (name, caption string) {
	id, text := outlook.Seen, say("{name} in {distance}: {aspect}", "{name} まで {distance}: {aspect}")
	if id == world.None {
		id, text = outlook.Next, say("{name} in {distance}: not yet in sight", "{name} まで {distance}: まだ見えない")
	}
	if id == world.None {
		return "", w.tell(say("No more signals", "前方に信号機なし"))
	}
	signal := &w.layout.Line.Signals[id]
	return signal.ID, w.tell(text, "{distance}", w.distanceTo(signal.At), "{aspect}", w.tell(aspectWords[w.snapshot.Signals[id].Shown]))
}

func (w *windscreen) stopCaption(outlook world.Outlook) (name, caption string) {
	if outlook.Leaves != unit.Never {
		return "", w.tell(say("The doors are open until {time}", "{time} まで停車"), "{time}", outlook.Leaves.String())
	}
	place, text := "", say("The stopping mark in {distance}", "停止位置まで {distance}")
	if outlook.Stop != nil && outlook.Stop.Place.Station != world.None {
		place, text = w.stationName(outlook.Stop.Place.Station), say("The mark at {name} in {distance}", "{name} の停止位置まで {distance}")
	}
	if _, onWay := w.ahead(outlook.Mark); !onWay {
		return cmp.Or(place, w.layout.Describe(outlook.Mark)), w.tell(say("The next stop is {name}", "次の停車は {name}"))
	}
	return place, w.tell(text, "{distance}", w.distanceTo(outlook.Mark))
}
