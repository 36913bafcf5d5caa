package oudia_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/width"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios/oudia"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

const (
	header   = "station,km,tracks\n"
	surveyed = "海辺,0.0,2\n松原,3.4,1\n十日市,7.1,2\n谷口,11.3,1\n山上,14.6,2\n"
)

func TestAListOfStationsReadsAlikeHoweverItIsSaved(t *testing.T) {
	clean := mustImport(t, sample(t), withStations(header+surveyed))
	if stations := clean.Plan.Line.Stations; stations[2].At-stations[0].At != 7100*unit.Metre || strings.Contains(clean.Text, "from the running times") {
		t.Fatal(clean.Text)
	}
	cp932, _ := japanese.ShiftJIS.NewEncoder().String("駅名,営業キロ,線数\r\n" + surveyed)
	for name, saved := range map[string]string{
		"in CP932":           cp932,
		"with semicolons":    strings.NewReplacer(",", ";", ".", ",").Replace(header + surveyed),
		"with tabs":          strings.ReplaceAll(header+surveyed, ",", "\t"),
		"under a title":      "Sankai line, 2026\n,,\n\n" + header + "\n" + surveyed + ",,\n",
		"with no header":     surveyed,
		"in full width":      width.Widen.String(header + surveyed),
		"in capitals":        " STATION , KM , Tracks\n" + strings.ReplaceAll(surveyed, ",", " , "),
		"from the other end": header + "山上,0,2\n谷口,3.3,1\n十日市,7.5,2\n松原,11.2,1\n海辺,14.6,2\n",
		"in metres":          "tracks,name,position (m)\n2,海辺,0\n0,松原,3400\n2,十日市駅,\"7,100\"\n0,谷口,11300\n2,山上,14600\n",
		"as lists have it":   "駅名,営業キロ,交換設備,ホーム長\n海辺,0,○,-\n松原,3.4,×\n十日市,7.1,2線\n谷口,11.3,｜\n山上,14.6,∧\n合計,14.6\n",
		"with units":         "station,at,tracks\n海辺,0 km,2\n松原,3400 m,1\n十日市,7k100m,2\n谷口,１１．３ＫＭ,1\n山上,14.6km,2\n",
	} {
		if got := mustImport(t, sample(t), withStations(saved)); got.Text != clean.Text {
			t.Errorf("%s:\n%s", name, got.Text)
		}
	}
}

func TestWhatTheListLeavesOutIsEstimatedAndMarked(t *testing.T) {
	i := mustImport(t, sample(t), withStations("station,km,tracks,length,line_tracks\n海辺,0,,200,2\n松原,,2,,1\n山上,14.6,3\n"))
	stations := i.Plan.Line.Stations
	if i.Layout() != "海辺:2 松原:2 十日市:2 谷口 山上:3" || stations[4].At-stations[0].At != 14600*unit.Metre || stations[0].Length != 200*unit.Metre {
		t.Error(i.Text)
	}
	if i.Plan.Line.SectionAt(stations[0].At+unit.Kilometre).SingleTrack || !i.Plan.Line.SectionAt(stations[3].At).SingleTrack {
		t.Error(i.Text)
	}
	if strings.Count(i.Text, "estimated from the running times") != 3 || !strings.Contains(i.Warnings, "no position for 松原, 十日市, 谷口") {
		t.Error(i.Text)
	}
	i.Delays(t)
}

func TestABadListIsRefusedWithItsLine(t *testing.T) {
	for want, bad := range map[string]string{
		`:4: error: the timetable has no station "十日町"; did you mean "十日市"?`: header + strings.Replace(surveyed, "十日市", "十日町", 1),
		":4: error: 十日市 is not beyond 松原":                                    header + strings.Replace(surveyed, "7.1", "3.1", 1),
		":3: error: the row has 4 values, and there are 3 columns":           header + strings.Replace(surveyed, "3.4", "3,4", 1),
		`:2: error: "two" is not a number of tracks`:                         header + strings.Replace(surveyed, ",2", ",two", 1),
		`:7: error: line 3 gives other values for "松原"`:                      header + surveyed + "松原,3.5,1\n",
		":3: error: the positions could be in kilometres or in metres":       "station,at\n海辺,0\n山上,150\n",
		"too close for their platforms":                                      header + "海辺,0,2\n松原,0.05,2\n",
		":2: error: 1 could mean that there is a loop":                       "station,loop\n海辺,1\n松原,0\n",
		":2: error: the row has more than 1000 columns":                      header + strings.Repeat("a,", 1001),
		"error: it is larger than 4 MB":                                      strings.Repeat(header, 300_000),
		"too many errors":                                                    header + strings.Repeat("nowhere,1\n", 2000),
		":1: error: it has no header":                                        "a,b\n1,2\n",
	} {
		if _, _, err := oudia.Import(sample(t), withStations(bad)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s, got %v", want, err)
		}
	}
}

func TestAnUnknownHeadingIsNeverGuessedAt(t *testing.T) {
	const rows = "海辺,0\n松原,3.4\n山上,14.6\n"
	for _, heading := range []string{
		"station,miles", "station,標高", "Bahnhof,Meilen", "stop,km", ",miles", "# station,miles", "Sankai line\n\nstation,distance (mi)",
		"station,m (km)", "station,track km", "station,length (km)", "station,標高 (m)", "海邊,0",
	} {
		want := fmt.Sprintf("stations.csv:%d: error: this row is neither", 1+strings.Count(heading, "\n"))
		for _, delimiter := range []string{",", ";", "\t"} {
			if _, _, err := oudia.Import(sample(t), withStations(strings.ReplaceAll(heading+"\n"+rows, ",", delimiter))); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: want %s, got %v", heading, want, err)
			}
		}
	}
	for heading, want := range map[string]string{"station,miles,tracks": `the column "miles" is not used`, "station,,tracks": "column 2 has no heading"} {
		if i := mustImport(t, sample(t), withStations(heading+"\n"+surveyed)); !strings.Contains(i.Warnings, want) || strings.Count(i.Text, "from the running times") != 5 {
			t.Errorf("%s:\n%s", heading, i.Text)
		}
	}
}

func TestSlipsAreDoubted(t *testing.T) {
	slow := sample(t)
	slow.Data = []byte(strings.Replace(string(slow.Data), "1;714,1;718/", "1;714,1;918/", 1))
	_, warnings, err := oudia.Import(slow, withStations(header+strings.Replace(surveyed, "14.6", "146", 1)))
	for _, want := range []string{"stations.csv:6: warning: 谷口 and 山上 are 134.7 km apart", "the up train 104 takes 124 min from 松原 to 海辺, where others take 4"} {
		if !strings.Contains(warnings.Error(), want) || len(warnings) != 2 {
			t.Errorf("want %s, got %v %v", want, warnings, err)
		}
	}
}

func TestATramwayKeepsTimeOnDoubleTrack(t *testing.T) {
	var trams []string
	for number := range 80 {
		var times []string
		for stop := range 8 {
			minute := 6*60 + number/2*3 + stop
			times = append(times, fmt.Sprintf("1;%d%02d", minute/60, minute%60))
		}
		trams = append(trams, fmt.Sprintf("%d:%s/", number, strings.Join(times, ",")))
	}
	i := mustImport(t, timetable("A B C D E F G H", trams...), withStations("station,m\nA,0\nB,350\nC,600\nD,850\nE,1200\nF,1450\nG,1750\nH,2100"))
	if delays := i.Delays(t); i.Plan.Line.SingleTrack || len(i.Plan.Line.Sections) > 0 || delays[len(delays)-1] > unit.Minute {
		t.Errorf("%s: %v", i.Layout(), delays)
	}
}

func FuzzStations(f *testing.F) {
	testenv.Seed(f, 300, []byte(header+surveyed), []byte("駅名;距離 (m);線数;ホーム長;単複\n海辺;0;2;200;複線\n十日市;7.100;3;;単線\n山上;14600\n"))
	timetable := sample(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		_, _, err := oudia.Import(timetable, withStations(string(data)))
		if testenv.Explained(t, err); err != nil && strings.Contains(err.Error(), "its scenario cannot run") {
			t.Fatal(err)
		}
	})
}
