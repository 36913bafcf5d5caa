package timetable

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// dropImpossibleLengths forgets a length from the file that no train could cover in its time, as where a station has wrong coordinates.
func (r *railway) dropImpossibleLengths(paces []pace, notes *draft.Notes) {
	for _, p := range paces {
		most := world.MaxSpeed.Over(p.time + r.precision)
		for _, h := range p.hops {
			if h.Length > most {
				notes.Warn(0, diagnosis.Say("no train could cover the %.0f km from %s to %s in its time, so that distance is estimated", "%[2]s から %[3]s までの %.0[1]f km を時刻どおりには走れないため、その距離は推定します",
					h.Length.Metres()/1000, h.ends[0].id, h.ends[1].id), diagnosis.Say("check their positions", "位置を確かめてください"))
				h.Length = 0
			}
		}
	}
}

// checkLength reports whether a line keeps within the limit.
func (l *line) checkLength(notes *draft.Notes) bool {
	length := l.at(len(l.hops)) + beyondTerminus
	if length > world.MaxLineLength {
		notes.Fail(0, diagnosis.Say("the line from %s to %s is %.0f km long, and the limit is %.0f", "%s から %s までの線は %.0f km ありますが、上限は %.0f km です", l.stations[0].id, l.stations[len(l.hops)].id, length.Metres()/1000, world.MaxLineLength.Metres()/1000),
			diagnosis.Say("check its positions and times, or import a part of it", "位置と時刻を確かめるか、一部だけを取り込んでください"))
	}
	return length <= world.MaxLineLength
}

// doubtDistances warns of given lengths that the trains could cover only far faster than they run elsewhere.
func (r *railway) doubtDistances(paces []pace, ofFile, ofList *draft.Notes) {
	kmh := func(p pace) float64 { return lengthOf(p.hops).Metres() / (p.time + r.precision/2).Seconds() * 3.6 }
	var speeds []float64
	for _, p := range paces {
		speeds = append(speeds, kmh(p))
	}
	slices.Sort(speeds)
	doubted := map[*hop]bool{}
	for _, p := range paces {
		most := min(max(2.5*speeds[(len(speeds)-1)/2], fastestByLamps.KMH()), fastestLine.KMH())
		if kmh(p) <= most || !slices.ContainsFunc(p.hops, (*hop).isKnown) || slices.ContainsFunc(p.hops, func(h *hop) bool { return doubted[h] }) {
			continue
		}
		doubted[p.hops[0]] = true
		a, b, notes := r.all[p.from], r.all[p.to], ofFile
		if p.hops[0].endAt(a) != 0 {
			a, b = b, a
		}
		line := 0
		if p.hops[0].isSurveyed {
			notes, line = ofList, max(a.given.line, b.given.line)
		}
		notes.Warn(line, diagnosis.Say("%s and %s are %.1f km apart, so trains would average %.0f km/h between them", "%s と %s の間は %.1f km なので、列車の平均速度が %.0f km/h になります",
			a.id, b.id, lengthOf(p.hops).Metres()/1000, kmh(p)), diagnosis.Say("check their positions", "位置を確かめてください"))
	}
}

// doubtTimes warns of a run that takes so much longer than others that its hour may be a slip.
func (r *railway) doubtTimes(paces []pace, notes *draft.Notes) {
	usualTime := usualTimes(paces)
	for _, t := range r.trains {
		for run := range t.runs() {
			if usual := usualTime[run.leg]; run.time() > 2*usual+50*unit.Minute {
				notes.Warn(t.Line, diagnosis.Say("%s takes %d min from %s to %s, where others take %d", "%[1]s は %[3]s から %[4]s まで %[2]d 分かかりますが、ほかの列車は %[5]d 分です",
					t.Called, run.time()/unit.Minute, r.all[run.from].id, r.all[run.to].id, (usual+unit.Minute/2)/unit.Minute),
					diagnosis.Say("if it does not wait there, correct the time", "そこで待つのでなければ、時刻を直してください"))
			}
		}
	}
}
