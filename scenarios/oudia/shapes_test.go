package oudia_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/scenarios/oudia"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

func TestARailwayTakesItsShapeFromTheListAndTheTrains(t *testing.T) {
	for name, c := range map[string]struct {
		stations string
		trains   []string
		layout   string
	}{
		"a branch in the middle": {"A B X Y B C", []string{"1:1;600,1;604/,,,1;605,1;609/", "3:1;700,1;704/,3,3,1;705,1;709/", "5:1;800,1;804,1;808,1;812/"}, "A:2 B:2 C:2; (B down) X Y:2"},
		"a branch at the foot":   {"A B C B X", []string{"1:1;600,1;604,1;608/", "3:1;700,1;704,1;708/", "5:1;800,1;804/,,1;805,1;809/"}, "A:2 B:2 C:2; (B down) X:2"},
		"a branch at the head":   {"X B A B C", []string{"1:,,1;600,1;604,1;608/", "3:,,1;700,1;704,1;708/", "5:1;800,1;804/,,1;805,1;809/"}, "A:2 B:2 C:2; (B up) X:2"},
		"a shuttle alone":        {"A B C B X", []string{"1:1;600,1;604,1;608/", "3:1;700,1;704,1;708/", "5:,,,1;805,1;809/"}, "A:2 B:2 C:2; (B down) X:2"},
		"a shuttle the other way": {"A B C B2|BrunchCoreEkiIndex=1|BrunchOpposite=1 X", []string{"1:1;600,1;604,1;608/", "3:1;700,1;704,1;708/", "5:,,,1;805,1;809/"},
			"A:2 B:2 C:2; (B up) X:2"},
		"a junction listed once": {"A B X C", []string{"1:1;600,1;604,3,1;608/", "3:1;700,1;704,,1;708/", "5:1;800,1;804,1;808/"}, "A:2 B:2 C:2; (B down) X:2"},
		"a skipped junction":     {"A B X B C", []string{"1:1;600,,,,1;607/", "3:1;700,1;704/,,1;705,1;709/", "5:1;800,1;804,1;808/"}, "A:2 B:2 C:2; (B down) X:2"},
		"a branch of a branch": {"A B C B X Y X Z", []string{"1:1;600,1;604,1;608/", "3:1;630,1;634,1;638/", "9:1;500,1;504,1;508/", "5:1;700,1;704/,,1;705,1;709,1;713/", "7:1;800,1;804/,,1;805,1;809/,,1;810,1;814/"},
			"A:2 B:2 C:2; (B down) X:2 Y:2; (X down) Z:2"},
		"a way round": {"A B X Y C D", []string{"1:1;600,1;604,1;608,1;612,1;616,1;620/", "3:1;700,1;704,1;708,1;712,1;716,1;720/", "5:1;800,1;804,3,3,1;824,1;828/"},
			"A:2 B:2 X Y C:2 D:2; (B down) (C)"},
		"a loop line":            {"A B C D A", []string{"1:1;600,1;604,1;608,1;612,1;616/", "2:1;700,1;704,1;708,1;712,1;716/", "3:1;800,2,2,1;810/"}, "A:2 B C D:2; (D down) (A)"},
		"a column over the seam": {"A B C D A", []string{"1:1;609,1;613/,1;600,1;604,1;608/"}, "A:2 B:2 C:2 D:2; (D down) (A)"},
		"a balloon":              {"A B C D E|LoopOriginEkiIndex=1|LoopOpposite=1", []string{"1:1;600,1;604,1;608,1;612,1;616/", "2:1;700,1;704,1;708,1;712,1;716/"}, "A:2 B:2 C D:2; (D down) (B)"},
		"namesakes":              {"A B C D B E", []string{"1:1;600,1;604,1;608,1;612,1;616,1;620/"}, "A:2 B C D B-2 E:2"},
		"two railways":           {"A B|Kyoukaisen=1 X Y", []string{"1:1;600,1;604/", "3:,,1;600,1;604/"}, "A:2 B:2; X:2 Y:2"},
	} {
		t.Run(name, func(t *testing.T) {
			i := mustImport(t, timetable(c.stations, c.trains...), oudia.Options{})
			i.Prove(t)
			if delays := i.Delays(t); i.Layout() != c.layout || len(delays) != len(c.trains) || slices.Max(delays) > 30*unit.Second || i.Warnings != "" {
				t.Errorf("%s, with delays %v\n%s", i.Layout(), delays, i.Text)
			}
		})
	}
}

// hourly repeats some trains, whose times are minutes with a % for the hour.
func hourly(hours int, trains ...string) (all []string) {
	for hour := 6; hour < 6+hours; hour++ {
		for _, train := range trains {
			all = append(all, strings.ReplaceAll(train, "%", fmt.Sprint(hour)))
		}
	}
	return all
}

func TestASingleLineIsNotTakenForDouble(t *testing.T) {
	// Only departures are given, and every down train waits four minutes at C for the up train.
	waits := mustImport(t, timetable("A B C D E", hourly(8, "1:1;%00,1;%03,1;%11,1;%14,1;%17/", "2:1;%02,1;%05,1;%08,1;%11,1;%14/")...), oudia.Options{})
	if !waits.Plan.Line.SingleTrack || waits.Layout() != "A:2 B C:2 D E:2" || slices.Max(waits.Delays(t)) > 30*unit.Second {
		t.Errorf("with a hidden wait: %s\n%s", waits.Layout(), waits.Text)
	}
	// Trains cross at B and at F, and at a place between D and E that the list leaves out.
	trains := hourly(8, "1:1;%00,1;%05,1;%10,1;%15,1;%20,1;%25,1;%30/", "2:1;%05,1;%10,1;%15,1;%20,1;%25,1;%30,1;%35/", "4:,,,,1;%00,1;%05,1;%10/", "6:1;%20,1;%25,1;%30/")
	unlisted := mustImport(t, timetable("A B C D E F G", trains...), oudia.Options{})
	var singles []bool
	for _, s := range unlisted.Plan.Line.Stations[:6] {
		singles = append(singles, unlisted.Plan.Line.SectionAt(s.At+unit.Kilometre).SingleTrack)
	}
	if !slices.Equal(singles, []bool{true, true, true, false, true, true}) {
		t.Errorf("with an unlisted passing place: %v", singles)
	}
}

func TestARegularHeadwayDoesNotPassForSingleTrack(t *testing.T) {
	// Every meet misses a station by a minute, which on hops this short could be rounding.
	var trains []string
	for number := range 60 {
		var times []string
		for stop := range 10 {
			minute := 6*60 + number/2*8 + (number+1)%2 + 2*stop
			times = append(times, fmt.Sprintf("1;%d%02d", minute/60, minute%60))
		}
		trains = append(trains, fmt.Sprintf("%d:%s/", number, strings.Join(times, ",")))
	}
	i := mustImport(t, timetable("A B C D E F G H I J", trains...), oudia.Options{})
	if i.Plan.Line.SingleTrack || i.Lacks("in a trial run, the trains could not keep time on one track") != "" || slices.Max(i.Delays(t)) > 30*unit.Second {
		t.Errorf("%s: %v", i.Layout(), i.Delays(t))
	}
}

func TestTimeInHandAtATerminusDoesNotLengthenTheLastHop(t *testing.T) {
	// Down trains are given 12 minutes for a hop that up trains run in 2.
	i := mustImport(t, timetable("A B C", hourly(4, "1:1;%00,1;%03,1;%15", "2:1;%30,1;%32,1;%35/")...), oudia.Options{})
	if stations := i.Plan.Line.Stations; stations[2].At-stations[1].At > 2500*unit.Metre || slices.Max(i.Delays(t)) > 15*unit.Second {
		t.Errorf("%v\n%s", i.Delays(t), i.Text)
	}
}

func TestThePostsOfABranchMayCountFromAnywhere(t *testing.T) {
	file := timetable("A B X Y B C", "1:1;600,1;604/,,,1;605,1;609/", "3:1;700,1;704/,,,1;705,1;709/", "5:1;800,1;804,1;807,1;810/")
	for list, isSure := range map[string]bool{
		"A,10\nB,13\nC,16\nX,15.4\nY,17.5":       false,
		"A,10\nB,13\nC,16\nX,2.4\nY,4.5":         false,
		"A,10\nB,13\nX,42.1\nY,40\nB,44.5\nC,16": true,
	} {
		i := mustImport(t, file, withStations("station,km\n"+list))
		var at []string
		for _, s := range i.Plan.Line.Stations {
			_, distance := world.Split(s.At)
			at = append(at, distance.String())
		}
		if got := strings.Join(at, ", "); got != "500 m, 3500 m, 6500 m, 2400 m, 4500 m" || isSure == strings.Contains(i.Warnings, "are taken to be 2400 m apart") {
			t.Errorf("%q: %s\n%s", list, got, i.Warnings)
		}
	}
}
