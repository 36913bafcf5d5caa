package report

import (
	"fmt"
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/internal/journal"
	"github.com/heisoku-sim/heisoku/render/internal/ticks"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// eventMarks are keyed by sim.Event.Kind.
var eventMarks = map[string]struct {
	marker
	name world.Text
}{
	"warning":          {pointsUp, world.Text{English: "Warned", Japanese: "警報"}},
	"alarm":            {square, world.Text{English: "Bell", Japanese: "ベル"}},
	"intervention":     {pointsDown, world.Text{English: "Intervention", Japanese: "ブレーキ動作"}},
	"driver-emergency": {diamond, world.Text{English: "Driver's emergency brake", Japanese: "運転士の非常ブレーキ"}},
}

// speedChart is one train's speed along its way, which it runs from left to right.
type speedChart struct {
	*recording
	*figure
	way *axis.Run
	x   scale[unit.Length]
	y   scale[unit.Speed]
}

func (r *recording) drawJourney(s *section, j *journey) {
	const beyond = 400 * unit.Metre
	samples, way := j.samples()
	if len(samples) < 2 {
		return
	}
	first, last := samples[0], samples[len(samples)-1]
	end := min(max(last.Position+way.Running.Odometer(beyond), 0), way.Length)
	if end == first.Position {
		return
	}
	var fastest unit.Speed
	for _, sample := range samples {
		fastest = max(fastest, sample.Speed, sample.Curves.Limit, slices.Max(sample.Curves.Patterns[:]))
	}
	name := r.layout.Services[j.train].ID
	f := newFigure(fmt.Sprintf("%s  (%s – %s)", name, first.Time, last.Time), 44, 220)
	c := speedChart{r, f, &way, scale[unit.Length]{first.Position, end, f.plot.left, f.plot.right}, scale[unit.Speed]{0, fastest * 23 / 20, f.plot.bottom, f.plot.top}}
	c.drawGround(way.Running)

	// If the train ends on the line, the curves ahead show what holds it, or what it ran into.
	bounds := slices.Clone(samples)
	reading, turns := r.finished.Odometer(j.train)
	if state := r.finished.Train(j.train); state.Phase.OnLine() && c.x.shows(way.Passed(state.Head, reading)) && (turns == last.Leg || r.layout.IsPlainLine()) {
		for at := last.Position; c.x.shows(at); at += way.Running.Odometer(2 * unit.Metre) {
			bounds = append(bounds, journal.Sample{Position: at, Curves: r.finished.CurvesAt(j.train, way.Position(at))})
		}
	}
	c.drawCurve("limit", journal.Limit, bounds)
	for level, pattern := range journal.Patterns {
		c.drawCurve(brake.Level(level).String(), pattern, bounds)
	}
	c.drawCurve("speed", journal.Speed, samples)
	for _, e := range j.marked {
		at, shows := c.passed(samples, e.Time, e.Position)
		if m := eventMarks[e.Kind]; first.Time <= e.Time && e.Time <= last.Time && shows {
			f.mark(m.marker, c.point(at, e.Speed), m.name.In(r.Language), e.Time.String()+" "+e.Text)
		}
	}
	for _, m := range r.result.Accidents {
		if at, shows := c.passed(samples, m.Time, m.Position); (m.Train == name || m.Other == name) && shows {
			f.mark(cross, c.point(at, j.speedBefore(m.Time)), r.Say("Accident", "事故"), m.Text)
		}
	}
	s.figure(f)
}

// passed returns the distance of a position that the train was near at a time, and whether the chart shows that.
func (c speedChart) passed(samples []journal.Sample, t unit.Time, position unit.Length) (unit.Length, bool) {
	after := sort.Search(len(samples), func(i int) bool { return samples[i].Time > t })
	at, onWay := c.way.Next(position, samples[max(after-1, 0)].Position-world.MaxTrainLength)
	return at, onWay && c.x.shows(at)
}

// samples returns the journey or, if that is too long for its curves to be seen, the stretch round its incident.
// Their positions are distances along the way that it also returns.
func (j *journey) samples() ([]journal.Sample, axis.Run) {
	const before, after = 4 * unit.Kilometre, 2 * unit.Kilometre
	samples := j.trace.Leg(unit.Never)
	if len(samples) > 0 && samples[0].Time > j.incident {
		samples = j.trace.Leg(j.incident)
	}
	if len(samples) == 0 {
		return nil, axis.Run{}
	}
	samples, way := slices.Clone(samples), j.ways[samples[0].Leg]
	for i := range samples {
		samples[i].Position = way.Passed(samples[i].Position, samples[i].Reading)
	}
	// The way of a train that goes round a circle may not reach back to where it set out.
	if first := slices.IndexFunc(samples, func(s journal.Sample) bool { return s.Position >= 0 }); first > 0 {
		samples = samples[first:]
	}
	if j.incident == unit.Never {
		return samples, way
	}
	at := slices.IndexFunc(samples, func(s journal.Sample) bool { return s.Time >= j.incident })
	place := samples[(at+len(samples))%len(samples)].Position
	return slices.DeleteFunc(samples, func(s journal.Sample) bool {
		ahead := way.Running.Odometer(s.Position - place)
		return ahead < -before || ahead > after
	}), way
}

func (j *journey) speedBefore(t unit.Time) unit.Speed {
	if samples := j.trace.Leg(t - 1); len(samples) > 0 {
		return samples[len(samples)-1].Speed
	}
	return 0
}

func (c speedChart) point(at unit.Length, speed unit.Speed) point {
	return point{c.x.at(at), c.y.at(speed)}
}

// drawGround draws the axes, the platforms and, if they are few, the signals that face the train.
func (c speedChart) drawGround(direction world.Direction) {
	const mostSignals = 16
	c.nameAxis("km/h")
	low, high := min(c.x.from, c.x.to), max(c.x.from, c.x.to)
	for _, s := range c.way.Platforms {
		// On a way that begins or ends at a platform, the train may not pass its middle.
		if c.x.shows(s.At) || !c.layout.IsPlainLine() && s.From < high && low < s.To {
			c.fill("platform", c.stationName(s.Station), box{c.x.at(max(s.From, low)), c.plot.top, c.x.at(min(s.To, high)), c.plot.bottom})
			c.write(point{c.x.at(min(max(s.At, low), high)), c.plot.top - 10}, centred, "name", c.stationName(s.Station))
		}
	}
	for speed := range ticks.Between(0, c.y.to, ticks.Step(c.y.span(26), unit.KMH)) {
		c.across(c.y.at(speed), "", fmt.Sprint(speed.KMH()))
	}
	for at := range ticks.Between(low, high, ticks.Step(c.x.span(80), unit.Metre)) {
		c.write(point{c.x.at(at), c.plot.bottom + 14}, centred, "", ticks.Kilometres(at))
		c.line("axis", "", point{c.x.at(at), c.plot.bottom}, point{c.x.at(at), c.plot.bottom + 4})
	}
	c.baseline()
	var signals []world.Signal
	for _, signal := range c.layout.Line.Signals {
		for at := range c.way.Facing(&signal, direction) {
			if c.x.shows(at) {
				signals = append(signals, world.Signal{ID: signal.ID, At: at})
			}
		}
	}
	for i := 0; i < len(signals) && len(signals) <= mostSignals; i++ {
		x := c.x.at(signals[i].At)
		c.line("signal", signals[i].ID, point{x, c.plot.top}, point{x, c.plot.bottom})
		if at := (point{x, c.plot.top + 6}); !c.write(at, centred, "name", signals[i].ID) {
			c.write(at, fromPlace, "name", signals[i].ID)
		}
		c.explainLine("signal", c.Say("Signal", "信号機"))
	}
}

func (c speedChart) drawCurve(class string, curve journal.Curve, samples []journal.Sample) {
	for stroke := range curve.Strokes(samples) {
		points := make([]point, len(stroke))
		for i := range stroke {
			speed, _ := curve.Read(&stroke[i])
			points[i] = c.point(stroke[i].Position, min(speed, c.y.to))
		}
		c.line(class, "", points...)
		c.explainLine(class, curve.Name.In(c.Language))
	}
}
