package gtfs_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/heisoku-sim/heisoku/internal/importer/gtfs"
	"github.com/heisoku-sim/heisoku/internal/importer/importtest"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

func TestMain(m *testing.M) { testenv.MainOfRuns(m) }

// feed has the text of each table.
type feed map[string]string

func sample(tb testing.TB) feed {
	folder, f := os.DirFS("../../../docs/examples/sankai-gtfs"), feed{}
	names, _ := fs.Glob(folder, "*.txt")
	for _, name := range names {
		data, err := fs.ReadFile(folder, name)
		if err != nil {
			tb.Fatal(err)
		}
		f[name] = string(data)
	}
	return f
}

// with returns a copy that has other tables, given as pairs of a name and a text.
func (f feed) with(pairs ...string) feed {
	f = maps.Clone(f)
	for i := 0; i < len(pairs); i += 2 {
		f[pairs[i]] = pairs[i+1]
	}
	return f
}

// each returns a copy in which every table has been rewritten.
func (f feed) each(rewrite func(string) string) feed {
	f = maps.Clone(f)
	for name, text := range f {
		f[name] = rewrite(text)
	}
	return f
}

func (f feed) folder() fs.FS {
	folder := fstest.MapFS{}
	for name, text := range f {
		folder[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return folder
}

func (f feed) zipped(rename func(string) string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		member, _ := archive.Create(rename(name))
		_, _ = member.Write([]byte(f[name]))
	}
	_ = archive.Close()
	return data.Bytes()
}

func (f feed) mustImport(t *testing.T, options gtfs.Options) importtest.Imported {
	t.Helper()
	return importtest.Must(t)(gtfs.Import("feed", f.folder(), options))
}

// onGrid makes a feed that runs every day. A stop is "name east north", in kilometres. A trip is "route stop stop …", and takes 3 minutes from each to the next.
func onGrid(stops string, trips ...string) feed {
	f := feed{
		"calendar.txt": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\ns,1,1,1,1,1,1,1,20260101,20261231\n",
		"routes.txt":   "route_id,route_type\nr,2\nq,2\nt,0\n", "stops.txt": "stop_id,stop_name,stop_lat,stop_lon\n",
		"trips.txt": "route_id,service_id,trip_id,shape_id\n", "stop_times.txt": "trip_id,departure_time,stop_id,stop_sequence,shape_dist_traveled\n",
	}
	for stop := range strings.SplitSeq(stops, ",") {
		var name string
		var east, north float64
		_, _ = fmt.Sscan(stop, &name, &east, &north)
		f["stops.txt"] += fmt.Sprintf("%s,%[1]s,%f,%f\n", name, north/111.195, 10+east/111.195)
	}
	for n, trip := range trips {
		words := strings.Fields(trip)
		f["trips.txt"] += fmt.Sprintf("%s,s,%d,shape\n", words[0], n)
		for i, stop := range words[1:] {
			stop, travelled, _ := strings.Cut(stop, "@")
			f["stop_times.txt"] += fmt.Sprintf("%d,%d:%02d:00,%s,%d,%s\n", n, 6+n, 3*i, stop, i, travelled)
		}
	}
	return f
}

func TestFukuokaRunsEveryWeekdayTripOnTime(t *testing.T) {
	testenv.Long(t, "it runs a whole day of a busy railway")
	data, err := os.ReadFile(testenv.Shared(t, "data/networks/gtfs/fukuoka-subway.zip"))
	if err != nil {
		t.Fatal(err)
	}
	i := importtest.Must(t)(gtfs.ImportZip("fukuoka.zip", data, gtfs.Options{}))
	i.Prove(t)
	delays, line := i.Delays(t), &i.Plan.Line
	t.Logf("delays: median %s, 90 %% within %s, worst %s", delays[len(delays)/2], delays[len(delays)*9/10], delays[len(delays)-1])
	if len(delays) != 1022 || delays[len(delays)/2] > 30*unit.Second || strings.Count(i.Text, "\nforms = ") != 138 || len(line.Stations) != 35 {
		t.Errorf("%d trips on %s", len(delays), i.Layout())
	}
	if len(line.Branches) != 2 || line.Stations[line.Branches[0].From].ID != "中洲川端" || line.Branches[1].From != world.None || i.Lacks("桑山雅行", `en = "Meinohama"`) != "" {
		t.Error(i.Layout())
	}
	for date, trips := range map[string]int{"2019-04-10": 1022, "2019-04-29": 931} {
		if got := importtest.Must(t)(gtfs.ImportZip("fukuoka.zip", data, gtfs.Options{Date: date})); len(got.Trains()) != trips {
			t.Errorf("%d trips on %s", len(got.Trains()), date)
		}
	}
}

func TestOneDayOfTheRailRoutesIsTaken(t *testing.T) {
	f := sample(t)
	i := f.mustImport(t, gtfs.Options{})
	if i.Layout() != "海辺:2 松原 十日市:2 谷口 山上:2; (十日市 down) 港:2" || i.Plan.Services[0].Forms != "104" || slices.Max(i.Delays(t)) > 30*unit.Second {
		t.Errorf("%s %v\n%s", i.Layout(), i.Delays(t), i.Text)
	}
	if lack := i.Lacks("that of Wednesday 2026-04-01", "not railways are left out: 1 of 3", `colour = "#e0701e"`, "The timetable is that of 山海鉄道"); lack != "" {
		t.Errorf("nothing says %s", lack)
	}
	datesOnly := f.with("calendar_dates.txt", "service_id,date,exception_type\nholiday,20260401,1\nweekday,20260402,1\n")
	delete(datesOnly, "calendar.txt")
	for name, c := range map[string]struct {
		feed
		options gtfs.Options
		want    string
	}{
		"a weekday":              {f, gtfs.Options{Date: "2026-04-28"}, "101 102 104 201"},
		"a holiday":              {f, gtfs.Options{Date: "2026-04-29"}, "901"},
		"a Sunday":               {f, gtfs.Options{Date: "20260405"}, "901"},
		"one route":              {f, gtfs.Options{Routes: []string{"港線"}}, "201"},
		"a bus":                  {f, gtfs.Options{Routes: []string{"bus"}}, "B1"},
		"dates alone":            {datesOnly, gtfs.Options{}, "101 102 104 201"},
		"a holiday on first day": {f.with("calendar_dates.txt", strings.ReplaceAll(f["calendar_dates.txt"], "0429", "0401")), gtfs.Options{}, "101 102 104 201"},
		"frequencies": {f.with("frequencies.txt", "trip_id,start_time,end_time,headway_secs\n201,23:00:00,24:30:00,1800\n201,25:00:00,25:10:00,900\n"), gtfs.Options{},
			"101 102 104 201-1 201-2 201-3 201-4"},
	} {
		i := c.mustImport(t, c.options)
		if got := strings.Join(i.Trains(), " "); got != c.want || name == "frequencies" && i.Lacks(`depart = "24:00"`, `arrive = "25:13"`) != "" {
			t.Errorf("%s: %s\n%s", name, got, i.Text)
		}
		i.Delays(t)
	}
}

func TestTheTrackFollowsFromTheTrips(t *testing.T) {
	const row = "A 0 0,B 2 0,C 4 0,D 6 0"
	for name, c := range map[string]struct {
		feed
		layout string
	}{
		"an express":          {onGrid(row, "r A D", "r A B C D", "q D B A"), "A:2 B C D:2"},
		"a branch":            {onGrid(row+",X 3.5 1.3", "r A B C D", "r A B C D", "q A X", "q X B"), "A:2 B:2 C D:2; (B down) X:2"},
		"a shuttle":           {onGrid(row+",X 0.5 1.3", "r A B C D", "r A B C D", "q B X"), "A:2 B:2 C D:2; (B up) X:2"},
		"lines that cross":    {onGrid(row+",X 2 2,Y 2 -2", "r A B C D", "q X B Y"), "A:2 B C D:2; X:2 B-2 Y:2"},
		"a tram at a station": {onGrid(row+",X 2 2", "r A B C D", "t B X"), "A:2 B C D:2; B-2:2 X:2"},
		"a ring":              {onGrid("A 0 0,B 2 0,C 2 2,D 0 2", "r A B C D A B"), "A:2 B:2 C D:2; (D down) (A)"},
		"skipping stops":      {onGrid(row+",E 8 0", "r A B D E", "r A C E"), "A:2 B C D E:2"},
		"a wrong place":       {onGrid("A 0 0,B 2 0,C 4 30,D 6 0,E 8 0,F 10 0", "r A B C D E F", "r F D B A"), "A:2 B C D E F:2"},
		"a horseshoe":         {onGrid("A 0 0,B 0 2,C 2 2,D 2 0", "r A B C D", "r A x D"), "A:2 B C D:2"},
		"out and back":        {onGrid(row, "r A B C B A"), "A:2 B C:2"},
	} {
		t.Run(name, func(t *testing.T) {
			i := c.mustImport(t, gtfs.Options{})
			if i.Delays(t); i.Layout() != c.layout {
				t.Errorf("%s\n%s", i.Layout(), i.Text)
			}
		})
	}
}

func TestDistancesComeFromTheFeedThenItsShapesThenItsStops(t *testing.T) {
	const stops = "A 0 0,B 2 0"
	// The shape bends 750 m aside, and runs on past both stops.
	shape := "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\nshape,0,10.017986,4\nshape,0,9.99,1\nshape,0,10,2\nshape,0.006745,10.008993,3\nshape,0,10.03,5\n"
	for name, c := range map[string]struct {
		feed
		metres unit.Length
	}{
		"stops":      {onGrid(stops, "r A B"), 2000},
		"a shape":    {onGrid(stops, "r A B").with("shapes.txt", shape), 2500},
		"kilometres": {onGrid(stops, "r A@10 B@12.3").with("shapes.txt", shape), 2300},
		"metres":     {onGrid(stops, "r A@0 B@2300"), 2300},
		"miles":      {onGrid(stops, "r A@0 B@1.429"), 2300},
		"feet":       {onGrid(stops, "r A@0 B@7546"), 2300},
		"all zero":   {onGrid(stops, "r A@0 B@0"), 2000},
		"times":      {onGrid(stops, "r A B").with("stops.txt", "stop_id\nA\nB\n"), 2100},
	} {
		stations := c.mustImport(t, gtfs.Options{}).Plan.Line.Stations
		if got := stations[1].At - stations[0].At; got != c.metres*unit.Metre {
			t.Errorf("by %s: %s", name, got)
		}
	}
}

func TestAThroughTrainIsFoundHoweverItIsTold(t *testing.T) {
	f := onGrid("A 0 0,B 2 0,C 4 0", "r A B", "q B C")
	for name, told := range map[string]feed{
		"by its block":    f.with("trips.txt", "route_id,service_id,trip_id,block_id\nq,s,1,b\nr,s,0,b\n"),
		"by each other":   f.with("trips.txt", "route_id,service_id,trip_id,block_id\nq,s,1,0\nr,s,0,1\n"),
		"by its transfer": f.with("transfers.txt", "from_trip_id,to_trip_id,transfer_type\n0,1,4\n"),
	} {
		if i := told.mustImport(t, gtfs.Options{}); strings.Count(i.Text, "forms") != 1 || i.Lacks(`forms = "1"`) != "" || len(i.Delays(t)) != 2 {
			t.Errorf("%s:\n%s", name, i.Text)
		}
	}
}

func TestAFeedReadsAlikeHoweverItIsSaved(t *testing.T) {
	f := sample(t)
	clean := f.mustImport(t, gtfs.Options{}).Text
	replacing := func(pairs ...string) feed { return f.each(strings.NewReplacer(pairs...).Replace) }
	times := strings.SplitAfter(f["stop_times.txt"], "\n")
	slices.Reverse(times[1:])
	for name, saved := range map[string]feed{
		"on Windows": f.each(func(s string) string { return "\ufeff" + strings.ReplaceAll(s, "\n", "\r\n") }),
		"in CP932":   f.each(func(s string) string { s, _ = japanese.ShiftJIS.NewEncoder().String(s); return s }),
		"in UTF-16": f.each(func(s string) string {
			s, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s)
			return s
		}),
		"with semicolons": replacing(",", ";", "35.", "35,"),
		"with spaces":     replacing(",", " , ", "\n", " \n\n"),
		"in quotes": f.each(func(s string) string {
			return `"` + strings.TrimSuffix(strings.NewReplacer(",", `","`, "\n", "\"\n\"").Replace(s), `"`)
		}),
		"under a title":    f.each(func(s string) string { return "Sankai, 2026\n" + s }),
		"by a spreadsheet": replacing(":00,", ",", "202604", "2026/4/"),
		"out of order":     f.with("stop_times.txt", strings.Join(times, "")),
		"with platforms": f.with("stops.txt", strings.Replace(f["stops.txt"], "stop_lon\n", "stop_lon,parent_station\nT1,1番線,35.0401,135.045,T\nU2,海辺,35.0001,135\n", 1),
			"stop_times.txt", strings.NewReplacer(",T,3", ",T1,3", ",U,5", ",U2,5").Replace(f["stop_times.txt"])),
		"large": f.with("stop_times.txt", "\ufeff"+f["stop_times.txt"]+strings.Repeat("B1,7:30:00,7:30:00,P,3\n", 200_000)),
	} {
		if got := saved.mustImport(t, gtfs.Options{}).Text; got != clean && name != "with platforms" || strings.Count(got, "[[station]]") != 6 {
			t.Errorf("%s:\n%s", name, got)
		}
	}
	for _, rename := range []func(string) string{strings.ToUpper, func(name string) string { return "feed/2026/" + name }} {
		if got := importtest.Must(t)(gtfs.ImportZip("feed", f.zipped(rename), gtfs.Options{})).Text; got != clean {
			t.Errorf("as %s:\n%s", rename("stops.txt"), got)
		}
	}
}

func TestWhatAnUntidyFeedLosesIsNamed(t *testing.T) {
	f := sample(t)
	for want, edit := range map[string][3]string{
		`trips.txt:5: warning: there is no route "Port", so its trips are left out`: {"trips.txt", "port", "Port"},
		`trips.txt:5: warning: service "weekdays" is in no calendar`:                {"trips.txt", "port,weekday", "port,weekdays"},
		`stop_times.txt:3: warning: there is no stop "N", so trains run through it`: {"stop_times.txt", ",M,", ",N,"},
		"stops.txt:3: warning: the coordinates of 松原 cannot be read":                {"stops.txt", "35.0200", "n/a"},
		"warning: the coordinates of 松原 lie too far":                                {"stops.txt", "35.0200", "3.50200"},
		`trip "101" runs without its time of 05:04 at 松原`:                           {"stop_times.txt", "6:04:00,6:04:00", "5:04:00,5:04:00"},
	} {
		i := f.with(edit[0], strings.Replace(f[edit[0]], edit[1], edit[2], 1)).mustImport(t, gtfs.Options{})
		if i.Delays(t); i.Lacks(want) != "" {
			t.Errorf("want %s, got %s", want, i.Warnings)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	f := sample(t)
	const name = `x" #'\ [[train]]`
	quoted := `"` + strings.ReplaceAll(name, `"`, `""`) + "\x1b\""
	i := f.each(strings.NewReplacer("松原", quoted, "港線", quoted, "山海鉄道", quoted, "102", quoted).Replace).mustImport(t, gtfs.Options{})
	if i.Plan.Line.Stations[1].ID != name || i.Plan.Line.Branches[0].ID != name || i.Classes[1].ID != name || i.Trains()[1] != name || len(i.Delays(t)) != 4 {
		t.Error(i.Text)
	}
}

func TestABadFeedIsRefusedWithItsTableAndLine(t *testing.T) {
	f := sample(t)
	edit := func(table, old, text string) feed { return f.with(table, strings.Replace(f[table], old, text, 1)) }
	for want, bad := range map[string]feed{
		"feed: error: it has no routes.txt, trips.txt, stops.txt":        {},
		`stop_times.txt:3: error: arrival_time cannot be "6:74:00"`:      edit("stop_times.txt", "6:04", "6:74"),
		"stop_times.txt:1: error: it has no column stop_id":              edit("stop_times.txt", "stop_id", "stop"),
		"stops.txt:3: error: a quotation mark is not closed":             edit("stops.txt", "松原", `"松原`),
		`calendar.txt:2: error: start_date cannot be "04/01/2026"`:       edit("calendar.txt", "20260401", "04/01/2026"),
		"none of its 1 routes is a railway":                              f.with("routes.txt", "route_id,route_type\nmain,3\n"),
		"no trip of its routes runs on any day":                          f.with("trips.txt", "route_id,service_id,trip_id\nmain,never,101\n"),
		`frequencies.txt:2: error: headway_secs cannot be "0"`:           f.with("frequencies.txt", "trip_id,start_time,end_time,headway_secs\n201,6:00:00,7:00:00,0\n"),
		"frequencies.txt: error: the day has more than 20000 trains":     f.with("frequencies.txt", "trip_id,start_time,end_time,headway_secs\n201,0:00:00,99:00:00,1\n"),
		"stop_times.txt:2: error: no row ends within 1 MB":               f.with("stop_times.txt", "trip_id,stop_id,stop_sequence\n"+strings.Repeat("x", 5<<20)),
		"stops.txt: error: it unpacks to 20 MB, more than 100 times its": f.with("stops.txt", strings.Repeat("\n", 20<<20)),
	} {
		_, _, err := gtfs.ImportZip("feed", bad.zipped(strings.Clone), gtfs.Options{})
		if testenv.Explained(t, err); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s, got %v", want, err)
		}
	}
	for want, options := range map[string]gtfs.Options{
		"no train runs on Monday 2030-04-01; its main service runs from 2026-04-01 to 2027-03-31": {Date: "2030-04-01"},
		`"tomorrow" is not a date`:                     {Date: "tomorrow"},
		`it has no route "prot"; did you mean "port"?`: {Routes: []string{"prot"}},
	} {
		if _, _, err := gtfs.Import("feed", f.folder(), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s, got %v", want, err)
		}
	}
}

func requireExplained(t *testing.T, err error) {
	t.Helper()
	if testenv.Explained(t, err); err != nil && strings.Contains(err.Error(), "its scenario cannot run") {
		t.Fatal(err)
	}
}

// FuzzTables takes a feed as one text, in which a form feed and a name begin each table.
func FuzzTables(f *testing.F) {
	var seed string
	whole := sample(f).with("frequencies.txt", "trip_id,start_time,end_time,headway_secs\n201,23:00:00,24:30:00,1800\n")
	for _, name := range slices.Sorted(maps.Keys(whole)) {
		seed += "\f" + name + "\n" + whole[name]
	}
	testenv.Seed(f, 300, []byte(seed))
	f.Fuzz(func(t *testing.T, data []byte) {
		tables := feed{}
		for table := range strings.SplitSeq(string(data), "\f") {
			if name, text, _ := strings.Cut(table, "\n"); fs.ValidPath(name) && !strings.Contains(name, "/") && name != "." {
				tables[name] = text
			}
		}
		_, _, err := gtfs.Import("feed", tables.folder(), gtfs.Options{})
		requireExplained(t, err)
	})
}

func FuzzZip(f *testing.F) {
	testenv.Seed(f, 100, sample(f).zipped(strings.Clone))
	f.Fuzz(func(t *testing.T, data []byte) {
		_, _, err := gtfs.ImportZip("feed.zip", data, gtfs.Options{})
		requireExplained(t, err)
	})
}

// BenchmarkSize makes a feed larger by more trips, and by more stations.
func BenchmarkSize(b *testing.B) {
	for _, size := range [][2]int{{20, 200}, {20, 2000}, {200, 200}} {
		var stops []string
		for i := range size[0] {
			stops = append(stops, fmt.Sprintf("S%d %d 0", i, 2*i))
		}
		f := onGrid(strings.Join(stops, ","))
		var trips, times strings.Builder
		for n := range size[1] {
			fmt.Fprintf(&trips, "r,s,%d\n", n)
			for i := range size[0] {
				minute := n/2*4 + i*2
				fmt.Fprintf(&times, "%d,%d:%02d:00,S%d,%d\n", n, minute/60, minute%60, []int{i, size[0] - 1 - i}[n%2], i)
			}
		}
		folder := f.with("trips.txt", f["trips.txt"]+trips.String(), "stop_times.txt", f["stop_times.txt"]+times.String()).folder()
		b.Run(fmt.Sprintf("%d stations, %d trips", size[0], size[1]), func(b *testing.B) {
			for b.Loop() {
				if _, _, err := gtfs.Import("feed", folder, gtfs.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
