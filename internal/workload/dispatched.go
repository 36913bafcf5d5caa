package workload

import "fmt"

// The lines that keep the dispatcher busy have a station every 4 km, and 700 m of track beyond the outermost.
const (
	stationsApart = 4000
	lineEnd       = 700
)

// Long returns a single line that 18 trains run each way, an hour apart.
func Long(stations int) []byte { return singleLine(stations, flow{every: 3600, count: 18}) }

// Jam returns a single line that is offered a train each way every 4 minutes, which is about twice what it can carry.
func Jam(stations, trains int) []byte {
	return singleLine(stations, flow{every: 240, count: trains / 2})
}

func singleLine(stations int, f flow) []byte {
	var d document
	d.mainLine(stations, 2, "speed_limit", kmh(85), "tracks", 1)
	f.from, f.to, f.first = place(0), place(stations-1), "05:00"
	d.bothWays(f)
	return d.Bytes()
}

// Branches returns a double line with ten trains an hour each way, and a single branch at every
// second station. The half-hourly trains of each branch share the main line as far as the junction before.
func Branches(count int) []byte {
	var d document
	stations := 2*count + 2
	d.mainLine(stations, 4, "speed_limit", kmh(95), "block_length", metres(800))
	d.bothWays(flow{from: place(0), to: place(stations - 1), first: "05:00", every: 360, count: 180})
	for n := 1; n <= count; n++ {
		branch, halt, terminus := fmt.Sprint("b", n), fmt.Sprintf("B%da", n), fmt.Sprintf("B%db", n)
		d.table("[[branch]]", "id", branch, "from", place(2*n), "side", "down", "length", metres(2*stationsApart+lineEnd), "tracks", 1)
		d.table("[[station]]", "id", halt, "at", branch+"+"+metres(stationsApart), "tracks", 2)
		d.table("[[station]]", "id", terminus, "at", branch+"+"+metres(2*stationsApart), "tracks", 2)
		d.bothWays(flow{name: branch, from: place(2*n - 2), to: terminus, first: "05:03", every: 1800, count: 36})
	}
	return d.Bytes()
}

// mainLine writes the line with some more keys, its stock, and its stations with a number of tracks at each.
func (d *document) mainLine(stations, tracks int, keys ...any) {
	d.table("[line]", append([]any{"length", metres((stations-1)*stationsApart + 2*lineEnd)}, keys...)...)
	d.table("[[stock]]", "id", "emu", "length", metres(120), "max_speed", kmh(100),
		"acceleration", kmhPerSecond(2.5), "service_brake", kmhPerSecond(4), "emergency_brake", kmhPerSecond(4.5))
	for i := range stations {
		d.table("[[station]]", "id", place(i), "at", metres(lineEnd+i*stationsApart), "tracks", tracks)
	}
}

// flow is trains that call everywhere, some seconds apart.
type flow struct {
	name, from, to, first string
	every, count          int
}

func (d *document) bothWays(f flow) {
	for _, direction := range []string{"D", "U"} {
		d.table("[[train]]", "id", direction+f.name, "stock", "emu", "from", f.from, "to", f.to, "stops", "all",
			"depart", f.first, "every", seconds(f.every), "count", f.count)
		f.from, f.to = f.to, f.from
	}
}
