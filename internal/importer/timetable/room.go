package timetable

import (
	"cmp"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

const (
	usualPlatform = 140 * unit.Metre
	shortPlatform = 25 * unit.Metre
)

// makeRoom shortens the platforms that are not given, where stations are close. If that is not enough it moves them apart, unless the user has placed them.
func (r *railway) makeRoom(ofFile, ofList *draft.Notes) {
	r.platform = usualPlatform
	for _, h := range r.hops {
		for r.platform > shortPlatform && r.shortfall(h) > 0 {
			r.platform -= 5 * unit.Metre
		}
	}
	for _, h := range r.hops {
		a, b, lack := h.ends[0], h.ends[1], r.shortfall(h)
		if lack <= 0 {
			continue
		}
		cause := diagnosis.Say("%s and %s are %s apart, which is %s too close for their platforms and points", "%s と %s の間は %s で、ホームと転てつ器を置くには %s 足りません", a.id, b.id, h.length, lack)
		if h.isSurveyed {
			ofList.Fail(max(a.given.line, b.given.line), cause,
				diagnosis.Say("check their positions and lengths, or give one of them 0 tracks to make it a halt", "位置と長さを確かめるか、片方の線数を 0 にして停留所にしてください"))
			continue
		}
		ofFile.Warn(0, cause, diagnosis.Say("they have been moved apart", "その分だけ離しました"))
		h.length += lack
	}
}

// shortfall is the room that a hop lacks between its stations.
func (r *railway) shortfall(h *hop) unit.Length {
	a, b := h.ends[0], h.ends[1]
	// Each station with tracks needs its half of a section, whatever halts lie between.
	gap := max(20*unit.Metre, world.ShortestSection/2*unit.Length(min(a.tracks, 1)+min(b.tracks, 1)))
	return r.reach(a) + gap + r.reach(b) - h.length
}

// reach is how far a station's platform, or its points and signals, extend from its centre.
func (r *railway) reach(s *station) unit.Length {
	var plan world.Plan
	plan.Line.Stations = []world.Station{{Length: r.platformOf(s), Tracks: s.tracks}}
	_, end := plan.Line.Stations[0].Platform()
	if s.tracks > 0 {
		_, end = plan.StationLimits(0)
	}
	return end
}

func (r *railway) platformOf(s *station) unit.Length { return cmp.Or(s.given.platform, r.platform) }
