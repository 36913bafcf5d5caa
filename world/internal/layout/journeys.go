package layout

import (
	"cmp"
	"encoding/binary"
	"errors"
	"slices"
	"sort"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Journey is a service as the dispatcher sees it.
type Journey struct {
	*Itinerary
	// Forms and FormedBy are the services that take and bring its stock, or None.
	Forms, FormedBy plan.TrainID
	// First is the service with which its stock comes onto the railway.
	First plan.TrainID
	// times has an entry for the origin and one for each call.
	times []timing
}

// Itinerary is the ways that a service may take. Services with the same stock and stops share one.
type Itinerary struct {
	// Starts are the places at which it may begin, the best first.
	Starts []Start
	// Entries has each line between stations that its best way enters from a station.
	Entries []Entry
	// runs has, for each call, the run up to it by the best way.
	runs []run
	// passes has, for each pass, the run from the last stop up to it.
	passes []run
	// tracks has each station's track that it may use, in order of zone.
	tracks []*Berth
}

// TracksIn lists the tracks of a station that the journey may use.
func (it *Itinerary) TracksIn(station *Zone) []*Berth {
	from := sort.Search(len(it.tracks), func(i int) bool { return it.tracks[i].Zone.ID >= station.ID })
	to := sort.Search(len(it.tracks), func(i int) bool { return it.tracks[i].Zone.ID > station.ID })
	return it.tracks[from:to]
}

func (it *Itinerary) listTracks() {
	for _, start := range it.Starts {
		for stage := range start.Stage.Each {
			if stage.Berth.IsTrack() {
				it.tracks = append(it.tracks, stage.Berth)
			}
		}
	}
	slices.SortFunc(it.tracks, func(a, b *Berth) int { return cmp.Or(cmp.Compare(a.Zone.ID, b.Zone.ID), cmp.Compare(a.ID, b.ID)) })
	it.tracks = slices.Clone(slices.Compact(it.tracks))
}

// Start is a place at which a journey may begin.
type Start struct {
	Stage *Stage
	Way   *Way
	Head  unit.Length
	// Under runs from the tail to the head.
	Under []PassageID
}

// mostErrors is how many trains with no way are reported. Each costs a search of the whole railway.
const mostErrors = 50

// planJourneys finds the ways of each service. Parked trains come first, since others avoid them,
// and then each train before the one that forms it, which must end where it can start.
func (l *Layout) planJourneys() error {
	l.Services = slices.Clone(l.Services)
	l.Journeys = slices.Repeat([]Journey{{Forms: none, FormedBy: none}}, len(l.Services))
	order := make([]plan.TrainID, len(l.Services))
	for id := range plan.TrainID(len(l.Services)) {
		l.trainsByName[l.Services[id].ID], order[id] = id, id
	}
	for _, id := range order {
		if err := l.linkForming(id); err != nil {
			return err
		}
	}
	l.prepareWays(l.stocksThatRun())
	l.parkedAt = map[[2]int]bool{}
	slices.SortStableFunc(order, func(a, b plan.TrainID) int {
		rank := func(id plan.TrainID) unit.Time {
			switch {
			case l.Services[id].Parked():
				return unit.Never
			case l.Journeys[id].FormedBy != none:
				return l.Services[id].Depart
			}
			return -unit.Never
		}
		return cmp.Compare(rank(b), rank(a))
	})
	known := map[itineraryKey]*Itinerary{}
	var errs []error
	for _, id := range order {
		s, j, key := &l.Services[id], &l.Journeys[id], l.keyOf(id)
		var planned bool
		if j.Itinerary, planned = known[key]; !planned && (j.Forms == none || key.forms != nil) && len(errs) < mostErrors {
			it, err := l.planItinerary(id)
			if err != nil {
				err.Train, errs = id, append(errs, err)
			} else {
				j.Itinerary = it
			}
			if !s.Parked() {
				known[key] = j.Itinerary
			}
		}
		if j.Itinerary != nil {
			s.Direction = DirectionOf(j.Starts[0].Under[len(j.Starts[0].Under)-1])
		}
	}
	if errs != nil {
		return errors.Join(errs...)
	}
	l.findAlikeTracks()
	l.findRefuges()
	l.timeJourneys()
	for _, id := range slices.Backward(order) {
		j := &l.Journeys[id]
		if j.First = id; j.FormedBy != none {
			j.First = l.Journeys[j.FormedBy].First
		}
	}
	return nil
}

// stocksThatRun tells, for each direction, which stocks move that way. Only a straight railway tells the two apart.
func (l *Layout) stocksThatRun() (runs [2][]bool) {
	runs = [2][]bool{make([]bool, len(l.Stocks)), make([]bool, len(l.Stocks))}
	for i := range l.Services {
		s := &l.Services[i]
		if s.Parked() {
			continue
		}
		for direction := range plan.Direction(2) {
			runs[direction][s.Stock] = runs[direction][s.Stock] || !l.Straight || l.mayRun(s, direction)
		}
	}
	return runs
}

// mayRun reports whether a service on a straight railway makes any call that lies in a direction from the one before.
func (l *Layout) mayRun(s *plan.Service, direction plan.Direction) bool {
	if !s.EitherWay {
		return s.Direction == direction
	}
	reading := func(place plan.Place) unit.Length {
		if place.Station != none && len(l.platforms[place.Station]) > 0 {
			place.At = l.platforms[place.Station][0].From/2 + l.platforms[place.Station][0].To/2
		}
		return direction.Odometer(place.At)
	}
	before := s.From
	return slices.ContainsFunc(s.Calls, func(call plan.Call) bool {
		ahead := reading(call.Place) >= reading(before)
		before = call.Place
		return ahead
	})
}

// itineraryKey is equal for services that share an itinerary.
type itineraryKey struct {
	stock               plan.StockID
	from                plan.Place
	track               int
	direction           plan.Direction
	eitherWay, isFormed bool
	// places has each call, pass and via.
	places string
	forms  *Itinerary
}

func (l *Layout) keyOf(id plan.TrainID) itineraryKey {
	s, j := &l.Services[id], &l.Journeys[id]
	places := binary.AppendVarint(nil, int64(len(s.Calls)))
	for i := range s.Calls {
		for _, n := range [...]int64{int64(s.Calls[i].Place.Station), int64(s.Calls[i].Place.At), int64(s.Calls[i].Track)} {
			places = binary.AppendVarint(places, n)
		}
	}
	places = binary.AppendVarint(places, int64(len(s.Passes)))
	for _, pass := range s.Passes {
		for _, n := range [...]int{int(pass.Station), pass.Before, pass.Track} {
			places = binary.AppendVarint(places, int64(n))
		}
	}
	for _, via := range s.Via {
		places = binary.AppendVarint(places, int64(via))
	}
	key := itineraryKey{stock: s.Stock, from: s.From, track: s.Track, places: string(places), direction: s.Direction, eitherWay: s.EitherWay, isFormed: j.FormedBy != none}
	if j.Forms != none {
		key.forms = l.Journeys[j.Forms].Itinerary
	}
	return key
}

// linkForming checks that a service can hand its stock to the one that it forms, and links their journeys.
func (l *Layout) linkForming(id plan.TrainID) error {
	s := &l.Services[id]
	if s.Forms == "" {
		return nil
	}
	next, known := l.TrainNamed(s.Forms)
	if !known || s.Parked() || l.Services[next].Parked() {
		return l.cannotForm(id, diagnosis.Say("both must be trains with a destination", "どちらも行先のある列車でなければなりません"),
			diagnosis.Say("name a train that runs", "走行する列車を指定してください"))
	}
	switch n := &l.Services[next]; {
	case l.Journeys[next].FormedBy != none:
		return l.cannotForm(id, diagnosis.Say("%s already does", "すでに %s がその列車になります", l.Services[l.Journeys[next].FormedBy].ID),
			diagnosis.Say("let only one train form it", "その列車になる列車は 1 本だけにしてください"))
	case n.Stock != s.Stock || n.From != s.Calls[len(s.Calls)-1].Place || n.Speed > 0 || n.Depart <= s.Depart:
		return l.cannotForm(id, diagnosis.Say("it does not start at rest, later, with this stock, where this train ends",
			"この列車の終着地点から、同じ車両で、後の時刻に、停止状態から発車する列車ではありません"),
			diagnosis.Say("give it the same stock, this train's to as its from, no speed, and a later departure",
				"同じ stock を使い、from をこの列車の to に合わせ、speed を省き、発車を後の時刻にしてください"))
	}
	l.Journeys[id].Forms, l.Journeys[next].FormedBy = next, id
	return nil
}

func (l *Layout) cannotForm(id plan.TrainID, cause, remedy diagnosis.Words) *plan.ServiceError {
	s := &l.Services[id]
	return &plan.ServiceError{Train: id, Key: "forms", Cause: diagnosis.Say("%s cannot form %s: %s", "%s は %s になれません: %s", s.ID, s.Forms, cause), Remedy: remedy}
}

func (l *Layout) newWayfinder(id plan.TrainID, calls []plan.Call) *wayfinder {
	f := &wayfinder{Layout: l, stock: &l.Stocks[l.Services[id].Stock], calls: calls}
	if next := l.Journeys[id].Forms; next != none {
		f.formed = l.Journeys[next].Starts
	}
	return f
}

func (l *Layout) planItinerary(id plan.TrainID) (*Itinerary, *plan.ServiceError) {
	s, isFormed := &l.Services[id], l.Journeys[id].FormedBy != none
	origins := l.originsOf(s, s.Track)
	if isFormed && len(origins) > 0 {
		// It starts wherever its stock has come to.
		origins = l.originsOf(s, 0)
	}
	if len(origins) == 0 {
		return nil, l.noStart(s)
	}
	f := l.newWayfinder(id, s.Calls)
	f.passes, f.via, f.starts = s.Passes, s.Via, !isFormed
	stages := f.find(origins)
	if slices.Equal(stages, make([]*Stage, len(stages))) {
		if err := l.noWay(id, f, origins); err != nil {
			return nil, err
		}
		// On a plain line a train runs through a stop that is out of order.
		stages = l.onlyToEnd(id, origins)
	}
	it := &Itinerary{}
	for i, stage := range stages {
		if stage != nil {
			it.Starts = append(it.Starts, l.startAt(s, origins[i], stage))
		}
	}
	l.chooseStarts(it, s, isFormed)
	if s.Parked() {
		l.park(it)
		return it, nil
	}
	it.listTracks()
	return it, l.followBest(it, s)
}

// chooseStarts puts the best first. Unless the train is formed, it drops those that are too slow, and those that a parked train takes.
func (l *Layout) chooseStarts(it *Itinerary, s *plan.Service, isFormed bool) {
	isTaken := func(start Start) bool {
		return slices.ContainsFunc(start.Under, func(id PassageID) bool { return l.parkedOn[l.Passages[id].Circuit] })
	}
	for i := 0; s.Parked() && i < len(it.Starts); i++ {
		it.Starts[i].Stage.Left = 0
	}
	slices.SortStableFunc(it.Starts, func(a, b Start) int {
		facing := func(start Start) plan.Direction { return DirectionOf(start.Under[len(start.Under)-1]) ^ s.Direction }
		return cmp.Or(cmp.Compare(a.Stage.Left, b.Stage.Left), cmp.Compare(facing(a), facing(b)), comparePlatforms(a.Stage.Berth, b.Stage.Berth))
	})
	if isFormed {
		return
	}
	if free := slices.DeleteFunc(slices.Clone(it.Starts), isTaken); len(free) > 0 {
		it.Starts = free
	}
	limit := it.Starts[0].Stage.Left + tolerance
	it.Starts = slices.DeleteFunc(it.Starts, func(start Start) bool { return start.Stage.Left > limit })
}

// park leaves a parked train its best start, and marks the track as taken.
func (l *Layout) park(it *Itinerary) {
	it.Starts = it.Starts[:1]
	for _, id := range it.Starts[0].Under {
		c := l.Circuit(id)
		l.parkedOn[l.Passages[id].Circuit], l.parkedAt[[2]int{int(c.Station), c.Number}] = true, true
	}
}

// onlyToEnd returns the stages of a journey that makes only its last call or, if that is behind it, none.
func (l *Layout) onlyToEnd(id plan.TrainID, origins []origin) []*Stage {
	s := &l.Services[id]
	stages := l.newWayfinder(id, s.Calls[len(s.Calls)-1:]).find(origins)
	for i, first := range stages {
		if first == nil {
			stages[i] = &Stage{Berth: l.Passages[origins[i].passages[0]].Berth, Ends: true, Length: l.Stocks[s.Stock].Length}
		}
		for stage := range stages[i].Each {
			if stage.Ends {
				stage.Served = len(s.Calls)
			}
		}
	}
	return stages
}

// startAt puts a train down at an origin.
func (l *Layout) startAt(s *plan.Service, o origin, stage *Stage) Start {
	first, length := o.passages[0], l.Stocks[s.Stock].Length
	course := l.reachBehind(first, length+platformEndSlack+stage.Berth.standOff)
	course = append(course, stage.Berth.Passages[slices.Index(stage.Berth.Passages, first):]...)
	start := Start{Stage: stage}
	if l.Straight {
		start.Way = l.WayOver(course)
	} else {
		start.Way = l.WayOver(stage.AppendCourse(slices.Clip(course)))
	}
	start.Head = start.Way.Spans[first].Enter + o.into
	if s.From.Station != none {
		start.Head = l.StopMark(start.Way, s, &plan.Call{Place: s.From}, start.Head-1)
	}
	for _, id := range course {
		if span := start.Way.Spans[id]; span.Enter != path.Off && span.Enter < start.Head && start.Head-length < span.Leave {
			start.Under = append(start.Under, id)
		}
	}
	if start.Under == nil {
		start.Under = []PassageID{first}
	}
	return start
}

// reachBehind lists, in running order, passages that lead up to one over at least some distance. It avoids parked trains where it can.
func (l *Layout) reachBehind(id PassageID, distance unit.Length) (before []PassageID) {
	for first := id; distance > 0 && len(l.behind(id)) > 0; distance -= l.Passages[id].Length {
		ahead := id
		id = slices.MinFunc(l.behind(id), func(a, b PassageID) int { return cmp.Compare(l.demerit(a, ahead), l.demerit(b, ahead)) })
		if id == first || slices.Contains(before, id) {
			break
		}
		before = append(before, id)
	}
	slices.Reverse(before)
	return before
}

// demerit is lowest for the passage that a tail should lie on, behind another.
func (l *Layout) demerit(id, ahead PassageID) (demerit int) {
	beyond := id
	for steps := 0; l.Passages[beyond].Length == 0 && len(l.behind(beyond)) > 0 && steps < plan.MostTracks; steps++ {
		beyond = l.behind(beyond)[0]
	}
	for _, bad := range []bool{!l.Passages[id].Permitted, l.parkedOn[l.Passages[beyond].Circuit], !l.runsOn(beyond, ahead)} {
		if demerit *= 2; bad {
			demerit++
		}
	}
	return demerit
}

// Replan returns the stage of a train that has left its itinerary, and the call that it should then make next.
// Its head is some distance into the first of some passages, which lead to a berth. It gives up the calls that it cannot reach.
// A call to make first, as in setting back, stands for the one before next.
func (l *Layout) Replan(id plan.TrainID, ahead []PassageID, into unit.Length, first *plan.Call, next int) (*Stage, int) {
	s := &l.Services[id]
	origins := []origin{{passages: ahead, into: into, passed: l.Stocks[s.Stock].Length}}
	for call := next; call < len(s.Calls); call++ {
		calls, before := s.Calls[call:], call
		if first != nil {
			calls, before = append([]plan.Call{*first}, calls...), call-1
		}
		f := l.newWayfinder(id, calls)
		stage := f.find(origins)[0]
		if stage == nil && f.formed != nil {
			f.formed = nil
			stage = f.find(origins)[0]
		}
		if stage != nil {
			for later := range stage.Each {
				later.Served += before
			}
			return stage, call
		}
	}
	// On a straight railway the destination can only be behind it, and it ends wherever it stops.
	return &Stage{Berth: l.Passages[ahead[len(ahead)-1]].Berth, Served: next, Ends: l.Straight || s.Parked(), Length: l.Stocks[s.Stock].Length}, next
}
