package timetable

import (
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/scenarios"
)

// Options give what the file does not.
type Options struct {
	// Stations is a CSV file of positions and tracks, or nil.
	Stations *scenarios.File
	// Tracks is 1 or 2 for the whole railway, or 0 to estimate it stretch by stretch.
	Tracks int
}

// Scenario returns the text of the scenario, and the warnings, those that the reader has noted included. Its error is a scenarios.Problems.
func (t *Timetable) Scenario(options Options, ofFile *draft.Notes) ([]byte, scenarios.Problems, error) {
	if options.Tracks < 0 || options.Tracks > 2 {
		ofFile.Fail(0, diagnosis.Say("a line cannot have %d tracks", "線路の数を %d にはできません", options.Tracks), diagnosis.Say("give 1 or 2", "1 か 2 を指定してください"))
	}
	r, problems := t.railway(options, *ofFile, nil)
	if r != nil && options.Tracks == 0 {
		double := r.linesThatNeedTwoTracks(func(double []int) *railway {
			other, _ := t.railway(options, *ofFile, double)
			return other
		})
		if len(double) > 0 {
			r, problems = t.railway(options, *ofFile, double)
		}
	}
	if r == nil {
		// The warnings may say why no train is left.
		return nil, nil, problems
	}
	text := r.write(options.Tracks != 0, problems)
	if err := draft.Check(ofFile.File, text); err != nil {
		return nil, nil, err
	}
	return text, problems, nil
}

// railway makes every guess, but for the lines at some indexes, which are double. It returns nil if there is an error. The notes are its own copy.
func (t *Timetable) railway(options Options, ofFile draft.Notes, double []int) (*railway, scenarios.Problems) {
	r, ofList := newRailway(t, &ofFile), &draft.Notes{File: ofFile.File}
	for _, i := range double {
		r.lines[i].failsAsSingle = true
	}
	if options.Stations != nil && !ofFile.Failed() {
		ofList.File = options.Stations.Name
		r.readSurvey(*options.Stations, ofList)
	}
	if !ofFile.Failed() && !ofList.Failed() {
		r.estimate(options.Tracks, &ofFile, ofList)
	}
	problems := slices.Concat(ofFile.Problems(), ofList.Problems())
	if problems.Err() != nil {
		return nil, problems
	}
	return r, problems
}

func (r *railway) estimate(tracks int, ofFile, ofList *draft.Notes) {
	paces := r.gatherLegs()
	r.dropImpossibleLengths(paces, ofFile)
	r.estimateLengths(paces)
	r.takePositions(ofList)
	if ofList.Failed() {
		return
	}
	r.doubtDistances(paces, ofFile, ofList)
	r.doubtTimes(paces, ofFile)
	r.traceStays(paces)
	demands := r.gatherDemands()
	for _, l := range r.lines {
		if !l.checkLength(ofFile) || !l.checkTraffic(ofFile) {
			return
		}
		meets, overtakings := l.findEncounters()
		l.chooseLineTracks(tracks, meets, demands, ofList)
		l.placeLoops(meets, overtakings, demands)
	}
	for _, s := range r.stations {
		s.chooseTracks(demands[s], ofList)
		s.numberTracks(demands[s], ofFile)
	}
	r.makeRoom(ofFile, ofList)
	r.speedLimit = r.speedNeeded(paces)
}

// newRailway joins the stations, lays the lines, and puts the trains on them.
func newRailway(t *Timetable, notes *draft.Notes) *railway {
	r := &railway{source: t}
	for i := range t.Stations {
		r.all = append(r.all, &station{Station: &t.Stations[i]})
	}
	between := map[[2]int]*hop{}
	for i := range t.Links {
		ends := t.Links[i].Ends
		h := &hop{Link: t.Links[i], id: i, ends: [2]*station{r.all[ends[0]], r.all[ends[1]]}}
		r.hops, between[ends], between[[2]int{ends[1], ends[0]}] = append(r.hops, h), h, h
		for _, s := range h.ends {
			s.hops = append(s.hops, h)
		}
	}
	r.nameStations(notes)
	r.takeTrains(between, notes)
	if len(r.trains) == 0 {
		notes.Fail(0, diagnosis.Say("the timetable has no train that runs", "ダイヤに走る列車がありません"),
			diagnosis.Say("give its trains times, or choose another timetable or day", "列車に時刻を入れるか、別のダイヤか日を選んでください"))
		return r
	}
	r.layLines()
	r.splitAtReversals(notes)
	r.nameTrains()
	return r
}

func (r *railway) nameStations(notes *draft.Notes) {
	var names, unreached []string
	line := 0
	for _, s := range r.all {
		if len(s.hops) > 0 {
			r.stations, names = append(r.stations, s), append(names, s.Name)
		} else {
			unreached, line = append(unreached, s.Name), s.Line
		}
	}
	for i, id := range draft.Distinct(names) {
		r.stations[i].id = id
	}
	if unreached != nil && names != nil {
		notes.Warn(line, diagnosis.Say("no train shows how to reach these stations, and they are left out: %s", "どの列車もつながりを示さないため、次の駅を除きました: %s", strings.Join(unreached, ", ")), nothingToDo())
	}
}
