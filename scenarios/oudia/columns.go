package oudia

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// column is a train as the file has it. Its calls name entries of the list, and may skip some.
type column struct {
	timetable.Train
	source    *node
	direction world.Direction
	// avoids has the entries that it is marked as not running by.
	avoids []int
	// begins and ends are its first and last calls, as the file counts them along its own direction.
	begins, ends int
}

type columnReader struct {
	notes     *draft.Notes
	list      *stationList
	classes   []timetable.Class
	dayBegins unit.Time
}

func readColumns(rosen, dia *node, list *stationList, classes []timetable.Class, notes *draft.Notes) (columns []*column) {
	r := columnReader{notes: notes, list: list, classes: classes}
	r.dayBegins = max(r.clock(diagnosis.Fold(rosen.get("KitenJikoku").value), rosen.get("KitenJikoku").line), 0)
	calls := 0
	for direction, key := range lists {
		for _, entry := range dia.only(key, notes).all("Ressya") {
			if c := r.read(entry, world.Direction(direction)); c != nil {
				columns, calls = append(columns, c), calls+c.ends-c.begins+1
			}
			if notes.Full() {
				return nil
			}
			if len(columns) > timetable.MostTrains || calls > timetable.MostCalls {
				notes.Fail(entry.line, diagnosis.Say("the timetable has more than %d trains, or %d stops and passes", "ダイヤの列車が %d 本を超えるか、停車と通過が %d 回を超えています", timetable.MostTrains, timetable.MostCalls),
					diagnosis.Say("split it in OuDia", "OuDia で分割してください"))
				return nil
			}
		}
	}
	return columns
}

// read returns nil for a train that is cancelled, and for an empty column.
func (r *columnReader) read(entry *node, direction world.Direction) *column {
	times := entry.only("EkiJikoku", r.notes)
	c := &column{source: entry, direction: direction}
	c.ID, c.Line, c.Class, c.Forms = draft.Plain(entry.get("Ressyabangou").value), times.line, timetable.None, timetable.None
	way := [2]diagnosis.Words{diagnosis.Say("down", "下り"), diagnosis.Say("up", "上り")}[direction]
	c.Called = diagnosis.Say("the %s train %s", "%s列車 %s", way, c.ID)
	if c.ID == "" {
		c.Called = diagnosis.Say("the %s train with no number", "番号のない%s列車", way)
	}
	if class := entry.get("Syubetsu").number(0); 0 <= class && class < len(r.classes) {
		c.Class = class
	}
	c.Remark = draft.Plain(entry.get("Ressyamei").value+entry.get("Gousuu").value) + " " + draft.Plain(entry.get("Bikou").value)
	if entry.get("Canceled").value == "1" {
		r.notes.Warn(c.Line, diagnosis.Say("%s is left out: it is cancelled", "%s は運休のため除きました", c.Called), diagnosis.Say("nothing need be done", "対応は不要です"))
		return nil
	}
	r.readCalls(c, times)
	if c.Calls == nil && c.ID == "" {
		return nil
	}
	r.turnAtSeam(c)
	r.runOnPastMidnight(c)
	c.ID = cmp.Or(c.ID, c.nameByDeparture())
	return c
}

func (c *column) nameByDeparture() string {
	for _, call := range c.Calls {
		if call.IsTimed() {
			return c.direction.String() + "-" + strings.ReplaceAll(strings.TrimSuffix(call.Last().String(), ":00"), ":", "")
		}
	}
	return c.direction.String()
}

// items returns those of a value that has one for each station, with no spaces.
func items(n *node) []string {
	// One more than there can be stations is enough to refuse.
	return strings.SplitN(strings.Join(strings.Fields(diagnosis.Fold(n.value)), ""), ",", timetable.MostStations+1)
}

// item is kind[;[arrival/][departure]][$track].
var item = regexp.MustCompile(`^([0-3]?)(?:;(?:([\d:]*)/)?([\d:]*))?(?:\$(.*))?$`)

func (r *columnReader) readCalls(c *column, times *node) {
	const stops, passes, takesAnotherRoute = "1", "2", "3"
	resave := diagnosis.Say("save the file again from OuDia", "OuDia で保存し直してください")
	oldTracks := items(c.source.get("RessyaTrack"))
	for i, text := range items(times) {
		entry := i
		if c.direction == world.Up {
			entry = len(r.list.entries) - 1 - i
		}
		if strings.Trim(text, ",") == "" {
			continue
		}
		switch parts := item.FindStringSubmatch(text); {
		case parts == nil:
			r.notes.Fail(times.line, diagnosis.Say("item %d of the times, %s, cannot be read", "時刻の %d 番目の項目 %s が読めません", i+1, diagnosis.Quote(text)),
				diagnosis.Say(`write it like "1;605/606", or %s`, `"1;605/606" のように書くか、%s`, resave))
			return
		case parts[1] == takesAnotherRoute:
			c.avoids = append(c.avoids, entry)
		case parts[1] != stops && parts[1] != passes:
		case i >= len(r.list.entries):
			r.notes.Fail(times.line, diagnosis.Say("the train has times for more than the %d stations", "列車の時刻が駅の数 %d より多くあります", len(r.list.entries)), resave)
			return
		default:
			call := timetable.Call{Station: entry, Stops: parts[1] == stops, Arrive: r.clock(parts[2], times.line), Depart: r.clock(parts[3], times.line)}
			call.Track = r.list.entries[entry].trackOf(parts[4], oldTracks[min(i, len(oldTracks)):], c.direction)
			if c.Calls == nil {
				c.begins = i
			}
			c.Calls, c.ends = append(c.Calls, call), i
		}
	}
}

var clockDigits = regexp.MustCompile(`^([0-4]?\d):?([0-5]\d)(?::?([0-5]\d))?$`)

// clock reads HMM or HMMSS.
func (r *columnReader) clock(text string, line int) unit.Time {
	parts := clockDigits.FindStringSubmatch(text)
	if parts == nil {
		if text != "" {
			r.notes.Fail(line, diagnosis.Say("%s is not a time", "%s は時刻ではありません", diagnosis.Quote(text)), diagnosis.Say("write 6:05 as 605, and 6:05:30 as 60530", "6:05 は 605、6:05:30 は 60530 と書いてください"))
		}
		return timetable.Untimed
	}
	var time unit.Time
	for i, scale := range []unit.Duration{unit.Hour, unit.Minute, unit.Second} {
		n, _ := strconv.Atoi(parts[i+1]) // Missing seconds are 0.
		time = time.Add(scale * unit.Duration(n))
	}
	return time
}

// turnAtSeam puts in running order the column of a train that starts part-way round a loop line, runs to the foot of the list, and goes on at its head.
func (r *columnReader) turnAtSeam(c *column) {
	n := len(c.Calls)
	if n < 3 || !r.list.isSame(c.Calls[0].Station, c.Calls[n-1].Station) {
		return
	}
	// The train starts after the longest step round the clock. In a column that is in order, that is the one from its foot to its head.
	start, longest, previous := 0, unit.Duration(0), timetable.Untimed
	for i := range 2 * n {
		call := c.Calls[i%n]
		if !call.IsTimed() {
			continue
		}
		if step := (call.First().Sub(previous)%unit.Day + unit.Day) % unit.Day; i >= n && step > longest {
			start, longest = i%n, step
		}
		previous = call.Last()
	}
	head, foot := c.Calls[0], c.Calls[n-1]
	if start == 0 || !head.IsTimed() || !foot.IsTimed() || (head.Last().Sub(foot.First())%unit.Day+unit.Day)%unit.Day > unit.Hour {
		return
	}
	c.Calls = append(c.Calls[start:], c.Calls[:start]...)
	c.begins, c.ends = c.begins+start, c.begins+start+n-1
}

// runOnPastMidnight counts the hours on from the start of the operating day.
func (r *columnReader) runOnPastMidnight(c *column) {
	previous := timetable.Untimed
	for i := range c.Calls {
		call := &c.Calls[i]
		if i == 0 && call.Depart != timetable.Untimed {
			// A train that stands at its origin from before the day begins still belongs to it.
			call.Arrive = timetable.Untimed
		}
		for _, time := range []*unit.Time{&call.Arrive, &call.Depart} {
			if *time == timetable.Untimed {
				continue
			}
			for previous == timetable.Untimed && *time < r.dayBegins || previous.Sub(*time) > 12*unit.Hour {
				*time = time.Add(unit.Day)
			}
			// A slip that puts one time far ahead must not carry the rest into the next day.
			if previous == timetable.Untimed || time.Sub(previous) <= 12*unit.Hour {
				previous = *time
			}
		}
	}
}
