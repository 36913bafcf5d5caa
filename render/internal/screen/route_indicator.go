package screen

import (
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world"
)

// routeIndication is what the route indicator (進路表示機) of a signal in a network shows, or empty if it is dark or there is none.
// That is the first of these that tells the signal's routes apart: the platform, the exit's short name, its whole name, and a count.
func (p *runPage) routeIndication(id world.SignalID) string {
	state := p.snapshot.Signals[id]
	if p.diagram.Network == nil || state.Route == world.None || state.Shown <= signaling.Stop {
		return ""
	}
	rows, routes := p.layout.Interlocking().Rows, p.routesFrom(id)
	if len(routes) < 2 {
		return ""
	}
	for _, name := range []func(*interlocking.Row) string{p.platformOf, shortExit, func(row *interlocking.Row) string { return row.ExitName }} {
		var names []string
		for _, route := range routes {
			names = append(names, name(&rows[route]))
		}
		if slices.Sort(names); names[0] != "" && len(slices.Compact(names)) == len(routes) {
			return name(&rows[state.Route])
		}
	}
	return strconv.Itoa(slices.Index(routes, state.Route) + 1)
}

// platformOf returns the number of the platform that a route leads to, if any.
func (p *runPage) platformOf(row *interlocking.Row) string {
	for _, id := range slices.Backward(row.Circuits) {
		if number := p.diagram.Circuits[id].Number; number > 0 {
			return strconv.Itoa(number)
		}
	}
	return ""
}

// shortExit is the station of a generated name, or the track of an end.
func shortExit(row *interlocking.Row) string {
	name, _, _ := strings.Cut(row.ExitName, ".")
	return name
}

var indicatorStyle = canvas.Style{Size: 11, Paint: backdrop, Align: canvas.Centre}

func (a *App) indicatorWidth(text string) float64 {
	return min(a.canvas.Width(text, indicatorStyle), widestName/2) + 7
}

func (a *App) drawIndicator(box canvas.Rect, text string) {
	a.canvas.Fill(box, ink)
	a.canvas.Text(box, text, indicatorStyle)
}

// indicateRoute puts the indicator behind a head, or failing that beyond it.
func (v *lineView) indicateRoute(h *signalHead) {
	text := v.routeIndication(h.post.Signal)
	if text == "" {
		return
	}
	width, centre := v.indicatorWidth(text), h.box.Centre()
	behind := canvas.Around(centre.X-forward(h.post.Facing)*(h.box.Width()/2+width/2+2), centre.Y, width, flatHeight+1)
	beyond := canvas.Around(centre.X, centre.Y+outward(h.post.Side)*(flatHeight+2), width, flatHeight+1)
	if v.labels.Claim(behind) {
		v.drawIndicator(behind, text)
		h.indicator = width + 2
	} else if v.labels.Claim(beyond) {
		v.drawIndicator(beyond, text)
	}
}
