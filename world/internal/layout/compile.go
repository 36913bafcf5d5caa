package layout

import (
	"cmp"
	"errors"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/expand"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/survey"
)

// Compile checks a plan, and lays out its track and equipment. It changes the plan's signals, sections,
// restrictions and services, on copies of those lists.
func Compile(p *plan.Plan) (*Layout, error) {
	if err := plan.Validate(p); err != nil {
		return nil, err
	}
	if err := chooseDirectionCircuits(p); err != nil {
		return nil, err
	}
	l := &Layout{Plan: p, Network: p.Network, signalsByName: map[string]plan.SignalID{}, trainsByName: map[string]plan.TrainID{}}
	if l.Network == nil {
		var err error
		if l.Network, err = expand.Line(p); err != nil {
			return nil, err
		}
	}
	found, errs := survey.Make(l.Network, &p.Line)
	if errs != nil {
		return nil, surveyError(errs, p.Network == nil)
	}
	l.site = found.Site
	l.addLimits(found)
	l.layPassages(found)
	for _, step := range []func(*survey.Survey) error{l.listSignals, l.wireSections, l.wireSignals, l.wireRoutes} {
		if err := step(found); err != nil {
			return nil, err
		}
	}
	l.findBerths()
	if err := l.planJourneys(); err != nil {
		return nil, err
	}
	return l, nil
}

// surveyError joins the errors of a survey. Those of a line name no entry, since its network is not the user's.
func surveyError(errs []plan.NetworkError, ofLine bool) error {
	if ofLine {
		return &diagnosis.Error{Cause: errs[0].Cause}
	}
	joined := make([]error, len(errs))
	for i := range errs {
		joined[i] = &errs[i]
	}
	return errors.Join(joined...)
}

// chooseDirectionCircuits gives the automatic system to each part of the railway that names none.
func chooseDirectionCircuits(p *plan.Plan) (err error) {
	line := &p.Line
	if line.Circuit == nil && (p.Network != nil || slices.ContainsFunc(line.Stations, func(s plan.Station) bool { return s.Tracks > 0 })) {
		line.Circuit, err = relay.Builtin(relay.Systems()[0])
	}
	line.Sections = slices.Clone(line.Sections)
	for i := range line.Sections {
		line.Sections[i].Circuit = cmp.Or(line.Sections[i].Circuit, line.Circuit)
	}
	return err
}

// addLimits makes a restriction of the limit of each track, and of that on the reverse leg of points, which holds within their clearance.
func (l *Layout) addLimits(found *survey.Survey) {
	line, usual := &l.Line, l.Line.SpeedLimit
	for _, t := range l.Network.Tracks {
		line.SpeedLimit = max(line.SpeedLimit, t.SpeedLimit)
	}
	var added []plan.Restriction
	add := func(from, to unit.Length, limit unit.Speed) {
		if from, to = l.Clamp(min(from, to)), l.Clamp(max(from, to)); from < to && 0 < limit && limit < line.SpeedLimit {
			added = append(added, plan.Restriction{From: from, To: to, SpeedLimit: limit, Applies: [2]bool{true, true}})
		}
	}
	for i, t := range l.Network.Tracks {
		start := l.Network.Position(plan.Spot{Track: i})
		add(start, start+t.Length, cmp.Or(t.SpeedLimit, usual))
	}
	for i, points := range found.Points {
		leg := l.site.Points[i].Legs[interlocking.Reverse]
		track, direction := found.Tracks[leg.Piece()], plan.Direction(leg.Heading())
		length := l.Network.Tracks[track].Length
		start := l.Network.Position(plan.Spot{Track: track, At: length * unit.Length(direction)})
		add(start, start+direction.Odometer(min(max(points.Clearance, unit.Metre), length)), points.ReverseSpeed)
	}
	slices.SortStableFunc(added, func(a, b plan.Restriction) int {
		return cmp.Or(cmp.Compare(a.SpeedLimit, b.SpeedLimit), cmp.Compare(a.From, b.From))
	})
	line.Restrictions = slices.Clip(line.Restrictions)
	for i, r := range added {
		if last := len(line.Restrictions) - 1; i > 0 && line.Restrictions[last].SpeedLimit == r.SpeedLimit && line.Restrictions[last].To >= r.From {
			line.Restrictions[last].To = max(line.Restrictions[last].To, r.To)
		} else {
			line.Restrictions = append(line.Restrictions, r)
		}
	}
}

// listSignals puts the network's signals into the plan, and each main signal at the end of its passage.
func (l *Layout) listSignals(found *survey.Survey) error {
	signals := make([]plan.Signal, len(l.Network.Signals))
	for i, s := range l.Network.Signals {
		signals[i] = plan.Signal{ID: s.ID, Kind: s.Kind, At: l.Network.Position(s.Spot), Direction: s.Direction, Aspects: s.Aspects, Sighting: s.Sighting}
	}
	// A signal at the very start of a track stands at the end of the one before.
	for i, s := range l.site.Signals {
		signal := &signals[found.Signals[i]]
		signal.At, signal.Direction = l.Passages[s.Passage].To(), DirectionOf(s.Passage)
	}
	slices.SortStableFunc(signals, plan.CompareSignals)
	l.Line.Signals, l.Posts = signals, make([]Post, len(signals))
	for id, signal := range signals {
		if _, taken := l.signalsByName[signal.ID]; taken {
			return diagnosis.Errorf("two signals are called %s", "%s という名前の信号機が二つあります", signal.ID)
		}
		l.signalsByName[signal.ID] = plan.SignalID(id)
	}
	for _, s := range l.site.Signals {
		id := l.signalsByName[s.Name]
		l.Posts[id] = Post{Approach: s.Passage, routed: s.Routed, home: s.Routed && signals[id].Kind == signaling.HomeSignal}
		l.Passages[s.Passage].Exit = id
	}
	for _, b := range l.Line.Beacons {
		id, known := l.SignalNamed(b.Signal)
		if b.Signal != "" && (!known || l.IsPlainLine() && signals[id].Direction != b.Direction) {
			return diagnosis.Errorf("the beacon at %s serves no signal of its direction", "%s の地上子に対応する、同じ向きの信号機がありません", l.Describe(b.At))
		}
	}
	return nil
}
