package oudia_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/width"
	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/scenarios/oudia"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

func TestRealTimetablesRunToTheEndOnTime(t *testing.T) {
	for _, c := range []struct {
		file             string
		trains, onBranch int
		single           bool
		station          string
		median           unit.Duration
	}{
		{"obama.oud", 81, 0, true, `"十村"`, 10 * unit.Second},
		{"hanshin.oud", 792, 0, false, `"甲子園"`, 15 * unit.Second},
		{"sample2.oud2", 23, 8, false, `"団扇町"`, 30 * unit.Second},
		{"utsube.oud", 150, 74, true, `"西日野"`, 30 * unit.Second},
	} {
		t.Run(c.file, func(t *testing.T) {
			if c.trains > 200 {
				testenv.Long(t, "it runs a whole day of a busy line")
			}
			i := mustImport(t, read(t, testenv.Shared(t, "data/oudia/"+c.file)), oudia.Options{})
			i.Prove(t)
			delays, line := i.Delays(t), &i.Plan.Line
			t.Logf("%s long; delays: median %s, 90 %% within %s, worst %s", line.Length, delays[len(delays)/2], delays[len(delays)*9/10], delays[len(delays)-1])
			onBranch := 0
			for _, s := range i.Plan.Services {
				if on, _ := world.Split(max(line.Stations[s.From.Station].At, line.Stations[s.Calls[len(s.Calls)-1].Place.Station].At)); on > 0 {
					onBranch++
				}
			}
			if len(delays) != c.trains || onBranch != c.onBranch || strings.Contains(i.Warnings, "left out") {
				t.Errorf("%d trains run, %d of them on a branch\n%s", len(delays), onBranch, i.Warnings)
			}
			if line.SingleTrack != c.single || len(line.Sections) > 0 || i.Lacks("id = "+c.station+"\n") != "" || delays[len(delays)/2] > c.median {
				t.Errorf("single track: %v; %s", line.SingleTrack, i.Layout())
			}
		})
	}
}

func TestLoopsStandWhereTrainsGetByEachOther(t *testing.T) {
	for name, c := range map[string]struct {
		trains []string
		single bool
		layout string
	}{
		"a crossing":    {[]string{"1:1;600,1;604,1;608,1;612/613,1;617/", "2:1;608,1;612/613,1;617,1;621,1;625/"}, true, "A:2 B C D:2 E:2"},
		"an overtaking": {[]string{"1:1;600,1;604/611,1;615,1;619,1;623/", "3:1;605,2,2,2,1;617/"}, false, "A:2 B:3 C D E:2"},
		"meets on the line": {[]string{
			"1:1;600,1;604,1;608,1;612,1;616/", "2:1;604,1;608,1;612,1;616,1;620/",
			"3:1;700,1;704,1;708,1;712,1;716/", "4:1;704,1;708,1;712,1;716,1;720/",
		}, false, "A:2 B C D E:2"},
	} {
		i := mustImport(t, timetable("A B C D E", c.trains...), oudia.Options{})
		if delays := i.Delays(t); i.Layout() != c.layout || i.Plan.Line.SingleTrack != c.single || slices.Max(delays) > unit.Minute {
			t.Errorf("%s: %s, single track %v, delays %v", name, i.Layout(), i.Plan.Line.SingleTrack, delays)
		}
	}
}

func TestNoTrainThatHasTimesIsDroppedOrCut(t *testing.T) {
	i := mustImport(t, timetable("A B C D",
		"1:1;600,1;604,1;608,1;612/", "1:1;700,1;704,1;708,1;712/", ":1;800,1;804,1;808,1;812/",
		"3:1,2,1;908,1;912/", "5:1;1000,1;1004,1,1", "7:1;1100", "9:1;1200,1;1104,1;1208,1;1212/", "11:1;1300,1;1250/", "13:1,1,1,1",
	), oudia.Options{})
	if want := []string{"1", "1-2", "down-0800", "3", "5", "9", "11"}; !slices.Equal(i.Trains(), want) || slices.Max(i.Delays(t)) > 15*unit.Second {
		t.Errorf("%v %v\n%s", i.Trains(), i.Delays(t), i.Text)
	}
	for _, s := range i.Plan.Services[:6] {
		if s.From.Station != 0 || s.Calls[len(s.Calls)-1].Place.Station != 3 {
			t.Errorf("%s does not run from A to D", s.ID)
		}
	}
	if lack := i.Lacks("7 is left out: it has no time, or only one station", "13 is left out", "9 runs without its time of 11:04 at B", "estimated from its first time"); lack != "" {
		t.Errorf("nothing says %q:\n%s", lack, i.Text)
	}
}

func TestTimesRunOnPastMidnight(t *testing.T) {
	i := mustImport(t, timetable("A B C", "1:1;2355,1;2359/000,1;004/", "3:1;030,1;034,1;038/", "5:1;2500,1;250430,1;2508/"), oudia.Options{})
	for _, want := range []string{`arrive = "23:59", depart = "24:00"`, `depart = "24:30"`, `depart = "25:04:30"`} {
		if !strings.Contains(i.Text, want) {
			t.Errorf("no %s in\n%s", want, i.Text)
		}
	}
}

func TestATimetableReadsAlikeHoweverItIsSaved(t *testing.T) {
	clean := sample(t)
	text := string(clean.Data)
	cp932, _ := japanese.ShiftJIS.NewEncoder().String(text)
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	for name, saved := range map[string]string{
		"as OuDia does":     strings.NewReplacer("\n", "\r\n", `\`, `\\`).Replace(cp932),
		"then converted":    strings.Replace(text, "十", `十\`, 1),
		"with a mark":       "\ufeff" + text,
		"in UTF-16":         utf16,
		"with spaces":       strings.NewReplacer("=", " = ", "\n", " \n\n  ", ",", ", ").Replace(text),
		"with wide digits":  strings.Replace(text, "1;608/610", width.Widen.String("1;608/610"), 1),
		"with capital keys": strings.ReplaceAll(text, "EkiJikoku", "EKIJIKOKU"),
	} {
		if got := mustImport(t, scenarios.File{Data: []byte(saved)}, oudia.Options{}); got.Text != mustImport(t, clean, oudia.Options{}).Text {
			t.Errorf("%s:\n%s", name, got.Text)
		}
	}
}

func TestAUserDefinedCharacterIsKeptAndNamed(t *testing.T) {
	// The second ends in the byte of a backslash, which OuDia doubles.
	file := timetable("\x89\x77\x96\xbc \x89\x77\xf0\x41 \xf0\x5c\x5cB", "1:1;600,1;604,1;608/")
	i := mustImport(t, file, oudia.Options{})
	if i.Layout() != "駅名:2 駅\ue001 \ue01cB:2" || !strings.Contains(i.Warnings, `line.oud:7: warning: the name "駅\ue001" has a user-defined character`) {
		t.Errorf("%q: %s", i.Layout(), i.Warnings)
	}
}

func TestTimesThatARepeatedKeyHidesAreNamed(t *testing.T) {
	i := mustImport(t, timetable("A B", "1:1;600,1;604/\nEkiJikoku=1;700,1;704/"), oudia.Options{})
	if !strings.Contains(i.Warnings, "line.oud:14: warning: this second EkiJikoku is left out") {
		t.Error(i.Warnings)
	}
}

func TestNamesStayText(t *testing.T) {
	i := mustImport(t, timetable(`A"#\\ [[B]]\n'''`, `"\nformat=1:1;600,1;604/`), oudia.Options{})
	if i.Layout() != `A"#\:2 [[B]] ''':2` || i.Trains()[0] != `" format=1` {
		t.Errorf("%s %q", i.Layout(), i.Trains())
	}
}

func TestABadTimetableIsRefusedWithItsLine(t *testing.T) {
	text := string(sample(t).Data)
	for want, bad := range map[string]string{
		`:1: error: "[line]" is not a line of an OuDia file`:  "[line]\n",
		"error: it has no part called Rosen":                  "",
		"error: the file ends inside the part that begins":    strings.Split(text, "Nobori.")[0],
		`:32: error: "675" is not a time`:                     strings.Replace(text, "1;604", "1;675", 1),
		`:32: error: item 2 of the times, "1;x", cannot be`:   strings.Replace(text, "1;604", "1;x", 1),
		":32: error: the train has times for more than the 5": strings.Replace(text, "1;619/", "1;619,1;625/", 1),
		":51: error: its parts are nested more than 50 deep":  strings.Repeat("Rosen.\n", 1e5),
		"error: it lists 1001 stations":                       string(timetable(strings.Repeat("A ", 1001)).Data),
		"error: the timetable has no train that runs":         string(timetable("A B").Data),
		"error: 401 trains are under way at once":             string(timetable("A B", slices.Repeat([]string{"1:1;600,1;610/"}, 401)...).Data),
	} {
		if _, _, err := oudia.Import(scenarios.File{Name: "line.oud", Data: []byte(bad)}, oudia.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s, got %v", want, err)
		}
	}
}

// The times take no notice of other trains, so many cannot be kept. The dispatcher must cope.
func TestEveryTrainOfARandomTimetableFinishes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		hops := rapid.SliceOfN(rapid.IntRange(1, 9), 1, 7).Draw(t, "minutes between stations")
		var trains []string
		for number := range rapid.IntRange(1, 10).Draw(t, "trains") {
			order := slices.Clone(hops)
			if number%2 == 0 {
				slices.Reverse(order)
			}
			from := rapid.IntRange(0, len(hops)-1).Draw(t, "from")
			to, minute := rapid.IntRange(from+1, len(hops)).Draw(t, "to"), 23*60+rapid.IntRange(0, 90).Draw(t, "departure")
			clock := func() string { return fmt.Sprintf("%d%02d", minute/60%24, minute%60) }
			times := strings.Repeat(",", from) + "1;" + clock()
			for at := from + 1; at <= to; at++ {
				minute += order[at-1]
				if wait := rapid.IntRange(-2, 5).Draw(t, "wait"); wait < 0 && at < to {
					times += ",2"
				} else {
					times, minute = times+",1;"+clock(), minute+max(wait, 0)
					times += "/" + clock()
				}
			}
			trains = append(trains, fmt.Sprintf("%d:%s", number, times))
		}
		i := mustImport(t, timetable("A B C D E F G H"[:2*len(hops)+1], trains...), oudia.Options{Tracks: rapid.IntRange(0, 2).Draw(t, "tracks")})
		if len(i.Delays(t)) != len(trains) {
			t.Fatalf("trains are missing:\n%s", i.Text)
		}
	})
}

func FuzzTimetable(f *testing.F) {
	testenv.Seed(f, 300, sample(f).Data, timetable("A B X B C", "1:1;600,1;604/,,1;605,1;609/", "2:1;60030,2,3,1;607$1,1;611/").Data)
	f.Fuzz(func(t *testing.T, data []byte) {
		_, _, err := oudia.Import(scenarios.File{Name: "line.oud", Data: data}, oudia.Options{})
		if testenv.Explained(t, err); err != nil && strings.Contains(err.Error(), "its scenario cannot run") {
			t.Fatal(err)
		}
	})
}
