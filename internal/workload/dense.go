package workload

import "fmt"

// The dense line, in metres and seconds. Its size and its equipment are those of a private railway between two cities.
const (
	denseStations = 36
	denseApart    = 1000
	// Expresses call at every fifth station, which has four tracks, and where each overtakes a local.
	expressEvery = 5
	// localRun is from one start to the next, and expressRun likewise.
	localRun, expressRun = 100, 290
	denseDwell           = 15
	// A local and an express leave each end in every cycle.
	denseCycle = 360
	// followsBy is how long after an express a local leaves.
	followsBy = 70
	// shortWorking is how many stations most locals serve.
	shortWorking = 15
)

// Dense returns a double line of 36 stations under ATS-P. As in an imported
// timetable, every train is written out, with a time at each stop.
func Dense(trains int) []byte {
	var d document
	d.table("[line]", "length", metres(denseStations*denseApart), "tracks", 2, "speed_limit", kmh(95), "protection", "ats-p", "aspects", 5, "block_length", metres(400))
	for i := range denseStations {
		keys := []any{"id", place(i), "at", metres(i*denseApart + denseApart/2), "length", metres(140)}
		if i%expressEvery == 0 {
			keys = append(keys, "tracks", 4)
		}
		d.table("[[station]]", keys...)
	}
	d.table("[[stock]]", "id", "emu", "length", metres(120), "max_speed", kmh(95),
		"acceleration", kmhPerSecond(3.5), "service_brake", kmhPerSecond(4.5), "emergency_brake", kmhPerSecond(5))
	for n := range trains {
		up, express, cycle := n%2 == 1, n%4 >= 2, n/4
		depart := 5*3600 + cycle*denseCycle
		switch {
		case express:
			d.timedTrain(n, up, expressCalls(depart+denseCycle-followsBy))
		case cycle%3 == 0:
			d.timedTrain(n, up, localCalls(depart, denseStations-1))
		default:
			d.timedTrain(n, up, localCalls(depart, shortWorking))
		}
	}
	return d.Bytes()
}

// call is a start from a station, which is counted from the train's own end of the line.
type call struct{ station, depart int }

func expressCalls(depart int) []call {
	var calls []call
	for station := 0; station < denseStations; station += expressEvery {
		calls = append(calls, call{station, depart})
		depart += expressRun
	}
	return calls
}

// localCalls lose one cycle on the expresses between two of their stations, so that the next overtakes at each.
func localCalls(depart, last int) []call {
	var calls []call
	for station := 0; station <= last; station++ {
		calls = append(calls, call{station, depart + station/expressEvery*(expressRun+denseCycle) + station%expressEvery*localRun})
	}
	return calls
}

func (d *document) timedTrain(n int, up bool, calls []call) {
	name := func(c call) string {
		if up {
			return place(denseStations - 1 - c.station)
		}
		return place(c.station)
	}
	first, last := calls[0], calls[len(calls)-1]
	d.table("[[train]]", "id", fmt.Sprint("T", n), "stock", "emu", "from", name(first), "depart", clock(first.depart),
		"to", name(last), "arrive", clock(last.depart), "dwell", seconds(denseDwell))
	d.WriteString("stops = [\n")
	for _, c := range calls[1 : len(calls)-1] {
		fmt.Fprintf(&d.Buffer, "  { station = %q, depart = %q },\n", name(c), clock(c.depart))
	}
	d.WriteString("]\n")
}

func clock(second int) string {
	return fmt.Sprintf("%02d:%02d:%02d", second/3600, second/60%60, second%60)
}
