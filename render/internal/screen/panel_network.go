package screen

import (
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/ctc"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/sim"
)

// drawNetwork draws the panel of a network, again from the display alone.
func (v *panelView) drawNetwork(panels []sim.Panel) {
	n := v.diagram.Network
	v.labels.Bounded = true
	r := &rails{runPage: v.runPage, Network: n, place: v.place, labels: &v.labels}
	for id := range n.Site.Points {
		r.lies = append(r.lies, v.displayedLie(&n.Site.Points[id]))
	}
	name := func(id interlocking.PieceID) string { return v.diagram.Circuits[n.Site.Pieces[id].Circuit].Name }
	// Both lines of a diamond share a circuit. Where a signal is displayed with a route over one, the other is no part of that.
	onRoute, taken := map[interlocking.PieceID]bool{}, map[interlocking.CircuitID]bool{}
	for id, signal := range n.Site.Signals {
		if shown, _ := v.read(ctc.Signal, signal.Name); signal.Routed && slices.Contains([]ctc.Symbol{"green", "yellow", "red-route-set"}, shown.symbol) {
			for _, p := range n.Beyond(interlocking.SignalID(id), r.lies) {
				onRoute[p.Piece()], taken[n.Site.Piece(p).Circuit] = true, true
			}
		}
	}
	r.look = func(id interlocking.PieceID) stroke {
		shown, look := v.read(ctc.TrackCircuit, name(id))
		switch {
		case onRoute[id], !taken[n.Site.Pieces[id].Circuit] && !n.Idle(id, r.lies):
			return stroke{look.paint, max(look.width, clearRail.width)}
		case shown.symbol == "occupied":
			return stroke{look.paint, idleLeg.width}
		}
		return idleLeg
	}
	r.offer = func(id interlocking.PieceID, box canvas.Rect) {
		shown, _ := v.read(ctc.TrackCircuit, name(id))
		v.canvas.Respond(box.Inset(0, -5), canvas.Response{Explain: v.explain(name(id), shown)})
	}
	r.draw()
	r.eachPoints(func(id interlocking.PointsID, spot canvas.Rect) {
		name := n.Site.Points[id].Name
		if shown, _ := v.read(ctc.Points, name); shown.from != nil {
			title := v.tell(pointsWord, "{points}", name)
			explain := v.explain(title, shown)
			if shown.symbol == "undetected" {
				explain = func() []string {
					return []string{title + ": " + v.tell(say("no detection", "表示なし")), v.age(shown.from)}
				}
			}
			r.drawPivot(id, spot.Centre())
			v.canvas.Respond(spot, canvas.Response{Name: "panel points " + name, Click: func() { v.showMenu(title, v.throwChoices(id)) }, Explain: explain})
		}
	})
	v.drawSignals()
	v.drawStations(panels)
	v.drawDirections()
	v.nameSignals()
	r.nameEnds()
	v.offerExits(r, "panel ")
}

// nameSignals writes behind each signal that begins routes, but for the long names that a line's are given.
func (v *panelView) nameSignals() {
	for _, post := range v.diagram.Posts {
		if name := v.layout.Line.Signals[post.Signal].ID; v.layout.NeedsRoute(post.Signal) && !strings.Contains(name, ".") {
			at, width := v.lampOf(&post), v.canvas.Width(name, small)
			box := canvas.Around(at.X-forward(post.Facing)*(width/2+10), at.Y, width, flatHeight)
			if v.labels.Claim(box) {
				v.canvas.Text(box, name, small)
			}
		}
	}
}

// displayedLie returns the way that some points are displayed to lie. The ladder at the end of a line's station
// is displayed as one, normal or reverse, and as on a plain line it is taken to lead to a track that is in use.
func (v *panelView) displayedLie(points *interlocking.Points) interlocking.Lie {
	if shown, _ := v.read(ctc.Points, points.Name); shown.from != nil {
		switch symbol := string(shown.symbol); {
		case strings.HasPrefix(symbol, "normal"):
			return interlocking.Normal
		case strings.HasPrefix(symbol, "reverse"):
			return interlocking.Reverse
		}
		return interlocking.Neither
	}
	if points.Sprung {
		return interlocking.Normal
	}
	ladder, _ := v.read(ctc.Points, strings.TrimSuffix(v.diagram.Circuits[points.Circuit].Name, "T"))
	// Points that are occupied most likely lead to a track that is, and the same goes for a route.
	own, _ := v.read(ctc.TrackCircuit, v.diagram.Circuits[points.Circuit].Name)
	uses := []ctc.Symbol{"occupied", "route"}
	if own.symbol == "occupied" {
		slices.Reverse(uses)
	}
	lie, rank := interlocking.Normal, -1
	for leg, passage := range points.Legs {
		for _, id := range v.diagram.Network.Leads(passage, points) {
			track := &v.diagram.Circuits[id]
			shown, _ := v.read(ctc.TrackCircuit, track.Name)
			if likely := slices.Index(uses, shown.symbol) + 1; track.Number > 1 == strings.HasPrefix(string(ladder.symbol), "reverse") && likely > rank {
				lie, rank = interlocking.Lie(leg), likely
			}
		}
	}
	return lie
}
