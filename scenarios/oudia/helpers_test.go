package oudia_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/importer/importtest"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/scenarios/oudia"
)

func TestMain(m *testing.M) { testenv.MainOfRuns(m) }

// timetable writes a file. A train is "number:times", and runs up if its number is even. A station may have more lines, each after a |.
func timetable(stations string, trains ...string) scenarios.File {
	text := "FileType=OuDia.1.02\nRosen.\n"
	for name := range strings.FieldsSeq(stations) {
		text += "Eki.\nEkimei=" + strings.ReplaceAll(name, "|", "\n") + "\n.\n"
	}
	var lists [2]string
	for _, train := range trains {
		number, times, _ := strings.Cut(train, ":")
		direction := 0
		if number != "" && number[len(number)-1]%2 == 0 {
			direction = 1
		}
		lists[direction] += fmt.Sprintf("Ressya.\nRessyabangou=%s\nEkiJikoku=%s\n.\n", number, times)
	}
	text += fmt.Sprintf("Dia.\nKudari.\n%s.\nNobori.\n%s.\n.\nKitenJikoku=400\n.\n", lists[0], lists[1])
	return scenarios.File{Name: "line.oud", Data: []byte(text)}
}

func read(t importtest.Tester, path string) scenarios.File {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return scenarios.File{Name: path, Data: data}
}

func sample(t importtest.Tester) scenarios.File { return read(t, "../../docs/examples/sankai.oud") }

func withStations(text string) oudia.Options {
	return oudia.Options{Stations: &scenarios.File{Name: "stations.csv", Data: []byte(text)}}
}

func mustImport(t importtest.Tester, file scenarios.File, options oudia.Options) importtest.Imported {
	t.Helper()
	return importtest.Must(t)(oudia.Import(file, options))
}
