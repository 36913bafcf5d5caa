package oudia

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// survey is what the list of stations says of one.
type survey struct {
	// line is 0 if it is not listed.
	line             int
	hasAt, hasTracks bool
	at, platform     unit.Length
	// lineTracks are those of the line to the next station, or 0.
	tracks, lineTracks int
}

// readSurvey takes positions and tracks from a CSV file. Listed has the stations of branches too.
func (l *line) readSurvey(file scenarios.File, listed []listedStation, notes *notes) {
	known := map[string]bool{}
	for _, s := range listed {
		known[stationKey(s.name)] = true
	}
	for _, s := range l.stations {
		known[stationKey(s.id)] = true
	}
	sheet := readSheet(file, func(cell string) bool { return known[stationKey(cell)] }, notes)
	if notes.failed() {
		return
	}
	sheet.rows = slices.DeleteFunc(sheet.rows, func(r row) bool {
		name := stationKey(sheet.cell(r, nameColumn))
		return !known[name] && slices.Contains([]string{"total", "合計", "計"}, name)
	})
	positions := sheet.lengths(positionColumn, notes)
	platforms := sheet.lengths(platformColumn, notes)
	named, ids := l.stationsByKey(), l.ids(func(station) bool { return true })
	sheet.checkLoopMarks(notes)
	for i, row := range sheet.rows {
		if notes.full() {
			return
		}
		name := sheet.cell(row, nameColumn)
		given := survey{line: row.line, at: positions[i], hasAt: sheet.cell(row, positionColumn) != "", platform: platforms[i]}
		if sheet.cell(row, platformColumn) != "" && (given.platform < 10*unit.Metre || given.platform > world.MaxTrainLength) {
			notes.fail(row.line, fmt.Sprintf("a platform cannot be %s long", given.platform), "give its length in metres, from 10 to 10000")
		}
		if given.tracks, given.hasTracks = sheet.count(row, tracksColumn, 0, world.MostTracks, notes); given.tracks == 1 {
			given.tracks = 0
		}
		given.lineTracks, _ = sheet.count(row, lineTracksColumn, 1, 2, notes)
		switch {
		case known[stationKey(name)]:
			enter(named[stationKey(name)], name, given, notes)
		case name == "":
			notes.fail(row.line, "the row names no station", "add its name, or remove the row")
		default:
			notes.fail(row.line, "the timetable has no station "+diagnosis.Quote(name), diagnosis.Suggest(name, ids).English)
		}
	}
	if !notes.failed() {
		l.orderPositions(notes)
	}
	if missing := l.ids(func(s station) bool { return !s.given.hasAt }); len(missing) > 0 && sheet.has(positionColumn) {
		notes.warn(0, "it gives no position for "+strings.Join(missing, ", "), "add them, or keep the estimates")
	}
}

// stationKey ignores spaces, and the word for station.
func stationKey(name string) string {
	return strings.TrimSuffix(strings.Join(strings.Fields(diagnosis.Fold(plain(name))), ""), "駅")
}

func (l *line) ids(wanted func(station) bool) (ids []string) {
	for _, s := range l.stations {
		if wanted(s) {
			ids = append(ids, s.id)
		}
	}
	return ids
}

// stationsByKey lists, in order, the stations that each name or id may mean.
func (l *line) stationsByKey() map[string][]*station {
	named := map[string][]*station{}
	for i := range l.stations {
		s := &l.stations[i]
		for _, key := range slices.Compact([]string{stationKey(s.name), stationKey(s.id)}) {
			named[key] = append(named[key], s)
		}
	}
	return named
}

// enter gives a row to the first station of its name that has none. One on a branch needs none.
func enter(stations []*station, name string, given survey, notes *notes) {
	if len(stations) == 0 {
		return
	}
	for _, s := range stations {
		if s.given.line == 0 {
			s.given = given
			return
		}
	}
	earlier := &stations[len(stations)-1].given
	line := given.line
	if given.line = earlier.line; given != *earlier {
		notes.fail(line, fmt.Sprintf("line %d gives other values for %s", earlier.line, diagnosis.Quote(name)), "list each station once")
	}
}

// orderPositions makes them rise down the line. They may be counted from either end.
func (l *line) orderPositions(notes *notes) {
	var placed []*station
	falls := 0
	for i := range l.stations {
		if s := &l.stations[i]; s.given.hasAt {
			// The first steps decide, since posts may count back from the far end of a second line.
			if 0 < len(placed) && len(placed) <= 3 {
				falls += cmp.Compare(placed[len(placed)-1].given.at, s.given.at)
			}
			placed = append(placed, s)
		}
	}
	for i, s := range placed {
		if falls > 0 {
			s.given.at = -s.given.at
		}
		if i > 0 && s.given.at <= placed[i-1].given.at {
			notes.fail(s.given.line, fmt.Sprintf("%s is not beyond %s, which comes before it in the timetable", s.id, placed[i-1].id), "count every position from one end of the whole line, even where the kilometre posts start again")
			return
		} else if s.given.at-placed[0].given.at > world.MaxLineLength {
			notes.fail(s.given.line, fmt.Sprintf("%s is %.0f km from %s", s.id, (s.given.at-placed[0].given.at).Metres()/1000, placed[0].id), `check the unit; head the column "km" or "m"`)
			return
		}
	}
}

// trackWords are folded. The shapes are those of Japanese lists of stations.
var trackWords = map[string][]string{
	"1": {"single", "単線", "no", "×", "無", "なし", "|"},
	"2": {"double", "複線", "yes", "○", "〇", "◯", "有", "あり", "◇", "∨", "∧"},
}

// checkLoopMarks refuses a column of 0 and 1 under a heading that asks whether there is a loop. As a number of tracks, 1 would mean the opposite.
func (s *sheet) checkLoopMarks(notes *notes) {
	firstOne := 0
	for _, r := range s.rows {
		switch mark := diagnosis.Fold(s.cell(r, tracksColumn)); mark {
		case "1":
			firstOne = cmp.Or(firstOne, r.line)
		case "0", "":
		default:
			return
		}
	}
	if s.asksForLoops && firstOne > 0 {
		notes.fail(firstOne, "1 could mean that there is a loop, or that there is one track", `write yes and no, or ○ and ×, or head the column "tracks"`)
	}
}

func (s *sheet) count(r row, c column, low, high int, notes *notes) (int, bool) {
	text := s.cell(r, c)
	number := strings.TrimSuffix(diagnosis.Fold(text), "線")
	for value, words := range trackWords {
		if slices.Contains(words, diagnosis.Fold(text)) {
			number = value
		}
	}
	n, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
	if text != "" && (err != nil || !(float64(low) <= n && n <= float64(high)) || n != float64(int(n))) {
		notes.fail(r.line, diagnosis.Quote(text)+" is not a number of tracks", fmt.Sprintf("use a whole number from %d to %d, or leave it empty for an estimate", low, high))
	}
	return int(n), text != ""
}

var (
	bareNumber    = regexp.MustCompile(`^[-+−]?[\d.]+(e[-+]?\d+)?$`)
	maybeThousand = regexp.MustCompile(`^[1-9]\d{0,2}[,.]\d{3}(\D|$)`)
)

// lengths reads a column. An empty cell gives 0.
func (s *sheet) lengths(c column, notes *notes) []unit.Length {
	texts := make([]string, len(s.rows))
	decimalComma, decimalPoint := false, false
	for i, r := range s.rows {
		texts[i] = diagnosis.Fold(s.cell(r, c))
		sure := !maybeThousand.MatchString(texts[i])
		decimalComma = decimalComma || sure && strings.Contains(texts[i], ",")
		decimalPoint = decimalPoint || sure && strings.Contains(texts[i], ".")
	}
	lengths, bare := make([]unit.Length, len(texts)), []int{}
	for i, text := range texts {
		switch inMetres := s.units[c] == unit.Metre; {
		case !maybeThousand.MatchString(text) || decimalComma && !inMetres:
			text = strings.Replace(text, ",", ".", 1)
		case inMetres && (strings.Contains(text, ",") && !decimalComma || strings.Contains(text, ".") && !decimalPoint):
			// No one measures a railway to the millimetre.
			text = strings.NewReplacer(",", "", ".", "").Replace(text)
		}
		length, err := quantity.Length.Parse(text)
		if err == nil && max(length, -length) > 10*world.MaxLineLength {
			err = &diagnosis.Error{Cause: diagnosis.Verbatim(diagnosis.Quote(text) + " is out of range"), Remedy: diagnosis.Verbatim("check the number")}
		}
		if err != nil && text != "" {
			notes.fail(s.rows[i].line, err.Cause.English, err.Remedy.English)
		} else if lengths[i] = length; bareNumber.MatchString(text) {
			bare = append(bare, i)
		}
	}
	if len(bare) > 0 && s.unitOf(c, lengths, bare, notes) == unit.Kilometre {
		for _, i := range bare {
			// Beyond this it is too far in any case, and would overflow.
			lengths[i] = 1000 * min(max(lengths[i], -100*unit.Kilometre), 100*unit.Kilometre)
		}
	}
	return lengths
}

// unitOf returns the unit of a column's bare numbers: that of its heading, or else the only one that is possible.
func (s *sheet) unitOf(c column, asMetres []unit.Length, bare []int, notes *notes) unit.Length {
	if s.units[c] != 0 {
		return s.units[c]
	}
	low, high := asMetres[bare[0]], asMetres[bare[0]]
	for _, i := range bare {
		low, high = min(low, asMetres[i]), max(high, asMetres[i])
	}
	switch spacing := (high - low) / unit.Length(max(len(bare)-1, 1)); {
	case spacing < 100*unit.Metre:
		return unit.Kilometre
	case spacing < 250*unit.Metre:
		notes.fail(s.rows[bare[len(bare)-1]].line, "the positions could be in kilometres or in metres", `head the column "km" or "m"`)
	}
	return unit.Metre
}
