package scenarios

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// readForming looks up the trains that others form, which may come later in the
// file. Only then is it known on which day each train departs.
func (r *reader) readForming() {
	services := r.plan.Services
	forms, formed := slices.Repeat([]int{world.None}, len(services)), make([]bool, len(services))
	for i := range services {
		s := &services[i]
		if next, ok := r.trains.lookup(s.Forms); ok {
			s.Forms = r.trains.names[next]
			// A train that two others form is refused later, and must not be reached twice here.
			if !formed[next] {
				forms[i], formed[next] = next, true
			}
		} else if s.Forms != "" {
			r.trains.tables[i].Get("forms").Fail(diagnosis.Say("there is no train %s", "列車 %s はありません", diagnosis.Quote(s.Forms)), diagnosis.Suggest(s.Forms, r.trains.names))
			return
		}
	}
	sound := !r.doc.HasErrors()
	for first := range services {
		for i := first; sound && !formed[first] && forms[i] != world.None; i = forms[i] {
			if r.departures[r.trains.tables[forms[i]]].Present() {
				followOn(&services[forms[i]], r.soonestArrival(&services[i]))
			}
		}
	}
	r.checkDepartures()
}

// followOn moves a formed train to the day on which its stock arrives. The two
// share a timetable, in which a time that falls back by over 12 hours has passed midnight.
func followOn(s *world.Service, arrival unit.Time) {
	written := s.Depart
	s.Depart = pastMidnight(written, arrival)
	if s.Depart == written {
		return
	}
	// A later time may have been written on the right day already, as in "31:00".
	clock := s.Depart
	move := func(after unit.Duration) unit.Duration {
		if after == world.Untimed {
			return after
		}
		at := written.Add(after)
		for at < clock {
			at = at.Add(unit.Day)
		}
		clock = at
		return clock.Sub(s.Depart)
	}
	s.Calls, s.Passes = slices.Clone(s.Calls), slices.Clone(s.Passes)
	for i, passes := 0, s.Passes; i < len(s.Calls); i++ {
		for ; len(passes) > 0 && passes[0].Before == i; passes = passes[1:] {
			passes[0].Time = move(passes[0].Time)
		}
		s.Calls[i].Arrive = move(s.Calls[i].Arrive)
		s.Calls[i].Depart = move(s.Calls[i].Depart)
	}
}

// soonestArrival is a service's last booked time, plus the rest of its way at top speed.
func (r *reader) soonestArrival(s *world.Service) unit.Time {
	perTick := min(r.line.SpeedLimit, r.plan.Stocks[s.Stock].MaxSpeed).Over(unit.Tick)
	clock, at := s.Depart, r.reading(s.From, s.Direction)
	for i, call := range s.Calls {
		next := r.reading(call.Place, s.Direction)
		if r.plan.IsPlainLine() {
			clock, at = clock.Add(unit.Duration((next-at)/perTick)), next
		}
		if booked := max(call.Arrive, call.Depart); booked != world.Untimed {
			clock = s.Depart.Add(booked)
		} else if i < len(s.Calls)-1 {
			clock = clock.Add(call.Dwell)
		}
	}
	return clock
}

// checkDepartures refuses a train that is due before the run begins. Repeats share a table, and one error.
func (r *reader) checkDepartures() {
	for i, s := range r.plan.Services {
		t := r.trains.tables[i]
		if !s.Parked() && s.Depart < r.givenStart && (i == 0 || t != r.trains.tables[i-1]) {
			r.departures[t].Fail(diagnosis.Say("%s is before the start, %s", "%s は開始時刻 %s より前です", s.Depart, r.givenStart),
				diagnosis.Say(`use a later time; after midnight, hours may run on, as in "25:10"`, `もっと後の時刻にしてください。0 時以降は "25:10" のように続けて書けます`))
		}
	}
}
