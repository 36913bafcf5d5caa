package timetable

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// readSurvey takes positions and tracks from a CSV file.
func (r *railway) readSurvey(file scenarios.File, notes *draft.Notes) {
	named := r.stationsByKey()
	sheet := readSheet(file, func(cell string) bool { return named[stationKey(cell)] != nil }, notes)
	if notes.Failed() {
		return
	}
	sheet.rows = slices.DeleteFunc(sheet.rows, func(r row) bool {
		name := stationKey(sheet.cell(r, nameColumn))
		return named[name] == nil && slices.Contains([]string{"total", "合計", "計"}, name)
	})
	positions := sheet.lengths(positionColumn, notes)
	platforms := sheet.lengths(platformColumn, notes)
	ids := r.ids(func(*station) bool { return true })
	sheet.checkLoopMarks(notes)
	for i, row := range sheet.rows {
		if notes.Full() {
			return
		}
		name := sheet.cell(row, nameColumn)
		given := survey{line: row.line, at: positions[i], hasAt: sheet.cell(row, positionColumn) != "", platform: platforms[i]}
		if sheet.cell(row, platformColumn) != "" && (given.platform < 10*unit.Metre || given.platform > world.MaxTrainLength) {
			notes.Fail(row.line, diagnosis.Say("a platform cannot be %s long", "ホームの長さを %s にはできません", given.platform),
				diagnosis.Say("give its length in metres, from 10 to 10000", "長さをメートルで、10 から 10000 の範囲で書いてください"))
		}
		given.tracks, given.hasTracks = sheet.count(row, tracksColumn, 0, world.MostTracks, notes)
		if given.tracks == 1 {
			given.tracks = 0
		}
		given.lineTracks, _ = sheet.count(row, lineTracksColumn, 1, 2, notes)
		switch {
		case name == "":
			notes.Fail(row.line, diagnosis.Say("the row names no station", "この行には駅名がありません"), diagnosis.Say("add its name, or remove the row", "駅名を入れるか、行を消してください"))
		case named[stationKey(name)] != nil:
			enter(named[stationKey(name)], name, given, notes)
		default:
			notes.Fail(row.line, diagnosis.Say("the timetable has no station %s", "ダイヤに駅 %s はありません", diagnosis.Quote(name)), diagnosis.Suggest(name, ids))
		}
	}
	for _, s := range r.stations {
		s.handOnLineTracks()
	}
	if missing := r.ids(func(s *station) bool { return !s.given.hasAt }); len(missing) > 0 && sheet.has(positionColumn) {
		notes.Warn(0, diagnosis.Say("it gives no position for %s", "%s の位置がありません", strings.Join(missing, ", ")), diagnosis.Say("add them, or keep the estimates", "書き足すか、推定値のまま使ってください"))
	}
}

// stationKey ignores spaces, and the word for station.
func stationKey(name string) string {
	return strings.TrimSuffix(strings.Join(strings.Fields(diagnosis.Fold(draft.Plain(name))), ""), "駅")
}

func (r *railway) ids(wanted func(*station) bool) (ids []string) {
	for _, s := range r.stations {
		if wanted(s) {
			ids = append(ids, s.id)
		}
	}
	return ids
}

// stationsByKey lists, in order, the stations that each name or id may mean. A junction's second row may be called NAME-2.
func (r *railway) stationsByKey() map[string][]*station {
	named := map[string][]*station{}
	for _, s := range r.all {
		for _, key := range slices.Compact([]string{stationKey(s.English), stationKey(s.Name), stationKey(s.id)}) {
			if key != "" {
				named[key] = append(named[key], s)
			}
		}
	}
	for _, s := range r.stations {
		if key := stationKey(s.id + "-2"); s.isJunction && named[key] == nil {
			named[key] = []*station{s}
		}
	}
	return named
}

// enter gives a row to the first station of its name that has none. A junction may have one for each of its lines.
func enter(stations []*station, name string, given survey, notes *draft.Notes) {
	for _, s := range stations {
		if s.given.line == 0 {
			s.given = given
			return
		}
	}
	last := stations[len(stations)-1]
	if last.isJunction && len(last.givenAgain) < len(last.hops)-1 {
		last.givenAgain = append(last.givenAgain, given)
		return
	}
	line := given.line
	given.line = last.given.line
	if given != last.given {
		notes.Fail(line, diagnosis.Say("line %d gives other values for %s", "%[2]s の値が %[1]d 行目と違います", last.given.line, diagnosis.Quote(name)), diagnosis.Say("list each station once", "駅は 1 回ずつ書いてください"))
	}
}

// handOnLineTracks gives each hop that leads down from a station the row that speaks of it: the next of the station's, or else its first.
func (s *station) handOnLineTracks() {
	rows := append([]survey{s.given}, s.givenAgain...)
	for _, h := range s.hops {
		if h.ends[0] != s {
			continue
		}
		h.given = s.given
		if len(rows) > 0 {
			h.given, rows = rows[0], rows[1:]
		}
	}
}

// trackWords are folded. The shapes are those of Japanese lists of stations.
var trackWords = map[string][]string{
	"1": {"single", "単線", "no", "×", "無", "なし", "|"},
	"2": {"double", "複線", "yes", "○", "〇", "◯", "有", "あり", "◇", "∨", "∧"},
}

// checkLoopMarks refuses a column of 0 and 1 under a heading that asks whether there is a loop. As a number of tracks, 1 would mean the opposite.
func (s *sheet) checkLoopMarks(notes *draft.Notes) {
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
		notes.Fail(firstOne, diagnosis.Say("1 could mean that there is a loop, or that there is one track", "1 は「交換設備あり」とも「1 線」とも読めます"), diagnosis.Say(`write yes and no, or ○ and ×, or head the column "tracks"`, "○ と × で書くか、列の見出しを「線数」にしてください"))
	}
}

func (s *sheet) count(r row, c column, low, high int, notes *draft.Notes) (int, bool) {
	text := s.cell(r, c)
	number := strings.TrimSuffix(diagnosis.Fold(text), "線")
	for value, words := range trackWords {
		if slices.Contains(words, diagnosis.Fold(text)) {
			number = value
		}
	}
	n, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
	if text != "" && (err != nil || !(float64(low) <= n && n <= float64(high)) || n != float64(int(n))) {
		notes.Fail(r.line, diagnosis.Say("%s is not a number of tracks", "%s は線数ではありません", diagnosis.Quote(text)), diagnosis.Say("use a whole number from %d to %d, or leave it empty for an estimate", "%d から %d の整数にするか、空欄にして推定に任せてください", low, high))
	}
	return int(n), text != ""
}

var (
	bareNumber    = regexp.MustCompile(`^[-+−]?[\d.]+(e[-+]?\d+)?$`)
	maybeThousand = regexp.MustCompile(`^[1-9]\d{0,2}[,.]\d{3}(\D|$)`)
)

// lengths reads a column. An empty cell gives 0.
func (s *sheet) lengths(c column, notes *draft.Notes) []unit.Length {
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
			err = &diagnosis.Error{Cause: diagnosis.Say("%s is out of range", "%s は範囲外です", diagnosis.Quote(text)), Remedy: diagnosis.Say("check the number", "数値を確かめてください")}
		}
		if err != nil && text != "" {
			notes.Fail(s.rows[i].line, err.Cause, err.Remedy)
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
func (s *sheet) unitOf(c column, asMetres []unit.Length, bare []int, notes *draft.Notes) unit.Length {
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
		notes.Fail(s.rows[bare[len(bare)-1]].line, diagnosis.Say("the positions could be in kilometres or in metres", "位置の単位がキロメートルかメートルか決められません"), diagnosis.Say(`head the column "km" or "m"`, `列の見出しを "km" か "m" にしてください`))
	}
	return unit.Metre
}
