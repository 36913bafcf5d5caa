package oudia_test

import (
	"fmt"
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/scenarios/oudia"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// withTracks is a station for timetable, with its down main track counted from 0. The up one is the second.
func withTracks(name string, down int, tracks ...string) string {
	name += fmt.Sprintf("|DownMain=%d|UpMain=1|EkiTrack2Cont.", down)
	for _, track := range tracks {
		name += "|EkiTrack2.|TrackName=" + track + "|."
	}
	return name + "|."
}

// withRosen adds lines to the part that holds the railway.
func withRosen(file scenarios.File, lines string) scenarios.File {
	file.Data = []byte(strings.Replace(string(file.Data), "Dia.\n", lines+"\nDia.\n", 1))
	return file
}

func TestTrainsKeepToTheirTracks(t *testing.T) {
	// B numbers its tracks from the up side, and lists a siding first.
	stations := withTracks("A", 0, "1番線", "2番線") + " " + withTracks("B", 3, "留置線", "1番線", "2番線", "3番線", "4番線") + " " + withTracks("C", 0, "1番線", "2番線") + " D"
	trains := []string{"1:1;600$0,1;604/610$4,1;614$0,1;618/", "3:1;604$0,2;607$3,2$0,1;613/", "2:1;600,1;604$1,1;608$1,1;612/$1"}
	i := mustImport(t, timetable(stations, trains...), oudia.Options{Tracks: 2})
	stopping, express, up := i.Plan.Services[0], i.Plan.Services[1], i.Plan.Services[2]
	if i.Layout() != "A:2 B:4 C D:2" || stopping.Track != 1 || stopping.Calls[0].Track != 4 || up.Calls[1].Track != 1 || up.Calls[2].Track != 2 ||
		!slices.Equal(express.Passes, []world.Pass{{Station: 1, Time: 3 * unit.Minute, Track: 3}}) || slices.Max(i.Delays(t)) > 30*unit.Second {
		t.Errorf("%v\n%s", i.Delays(t), i.Text)
	}

	old := []string{"1:1;600,1;604/610,1;614,1;618/\nRessyaTrack=1,5,0", "3:1;604,2;607,2,1;613/\nRessyaTrack=0,4,1", "2:1;600,1;604,1;608,1;612/\nRessyaTrack=,2,2,2"}
	file := timetable(strings.NewReplacer("Main=0", "Main=1", "Main=1", "Main=2", "Main=3", "Main=4").Replace(stations), old...)
	file.Data = []byte(strings.Replace(string(file.Data), "OuDia.1.02", "OuDiaSecond.1.05", 1))
	if got := mustImport(t, file, oudia.Options{Tracks: 2}); got.Text != i.Text {
		t.Errorf("as OuDiaSecond 1.05 has it:\n%s", got.Text)
	}

	trains[1] = "3:1;604$0,2;607$4,2$0,1;613/"
	clash := mustImport(t, timetable(stations, trains...), oudia.Options{Tracks: 2})
	if clash.Plan.Services[0].Calls[0].Track != 0 || clash.Lacks("at B, 2 trains are booked onto a track that another is on") != "" || slices.Max(clash.Delays(t)) > 30*unit.Second {
		t.Errorf("with two on one track: %v\n%s", clash.Delays(t), clash.Text)
	}
}

func TestClassesKeepTheirNamesAndColours(t *testing.T) {
	file := withRosen(timetable("A B", "1:1;600,1;604/\nSyubetsu=2", "3:1;700,1;704/"),
		"Ressyasyubetsu.\nSyubetsumei=普通\n.\nRessyasyubetsu.\nSyubetsumei=回送\n.\nRessyasyubetsu.\nSyubetsumei=快速\nDiagramSenColor=00FF8001\n.")
	i := mustImport(t, file, oudia.Options{})
	if len(i.Classes) != 2 || i.Classes[1].ID != "快速" || i.Classes[1].Colour != (color.NRGBA{R: 1, G: 0x80, B: 0xff, A: 0xff}) || i.Plan.Services[0].Class != "快速" || i.Plan.Services[1].Class != "普通" {
		t.Error(i.Text)
	}
}

func TestWorkingsBecomeForms(t *testing.T) {
	stations := withTracks("A", 0, "1", "2") + " " + withTracks("B", 0, "1", "2", "3")
	file := timetable(stations,
		"1:1;600$0,1;604/$0\nOperation0B=3/559$/1\nOperation1A=5/$0",
		"3:1;606$0,1;610/$1\nOperation0B=3/605$/2\nOperation1A=0/2$612/$0,5/$0",
		"5:1;700$0,1;704/$0\nOperation1A=3/705$",
		"2:1;620$2,1;624/$1\nOperation0B=5/$\nOperation1A=3/625$",
		"4:1;630$1,1;634/$1\nOperation0B=5/$,0/0$628/$0\nOperation1A=3/635$",
		"6:1;720$0,1;724/$1\nOperation0B=3/719$/3",
	)
	for lines, want := range map[string][]string{"EnableOperation=2": {"4", "2", "", "", "", ""}, "": make([]string, 6)} {
		i := mustImport(t, withRosen(file, lines), oudia.Options{})
		var forms []string
		for _, s := range i.Plan.Services {
			forms = append(forms, s.Forms)
		}
		if !slices.Equal(forms, want) || slices.Max(i.Delays(t)) > 30*unit.Second {
			t.Errorf("%q: %q\n%s", lines, forms, i.Text)
		}
	}
}

func TestTheTableOfStandardTimesIsNotTakenForTheTimetable(t *testing.T) {
	dia := func(name string, trains int) string {
		return "Dia.\nDiaName=" + name + "\nKudari.\n" + strings.Repeat("Ressya.\nEkiJikoku=1;000,1;004/\n.\n", trains) + ".\n.\n"
	}
	for dias, want := range map[string]string{
		dia("基準運転時分", 2) + dia("平日", 1):                                     "平日",
		dia("標準", 2) + dia("平日", 1) + "KijunDiaIndex=0\n":                   "平日",
		dia("空", 0) + dia("標準", 2) + dia("休日", 1) + "KijunDiaIndex=1\n":     "休日",
		dia("平日", 30) + dia("休日", 25) + "KijunDiaIndex=0\n":                 "平日",
		dia("平日", 2) + dia("基準運転時分", 1) + dia("案", 0) + "KijunDiaIndex=0\n": "平日",
	} {
		file := scenarios.File{Data: []byte("Rosen.\nEki.\nEkimei=A\n.\nEki.\nEkimei=B\n.\n" + dias + ".\n")}
		i := mustImport(t, file, oudia.Options{})
		if i.Title.English != want || strings.Count(i.Warnings, `"`) != 2*strings.Count(dias, "Dia.") {
			t.Errorf("want %s, got %s: %s", want, i.Title.English, i.Warnings)
		}
	}
}
