package railjson_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/importer/railjson"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/internal/importer/tracktest"
	"github.com/heisoku-sim/heisoku/internal/testenv"
)

var reader = tracktest.Importer(railjson.Import)

func TestMain(m *testing.M) { testenv.Main(m) }

func TestRealFilesAreWholeAndRunAndAreProved(t *testing.T) {
	// The double slip is two sets of points, with a link of 1 m.
	reader.Import(t, tracktest.Shared(t, "railjson/small_infra.json")).Runs().IsProved().Warns("1 such make 2").
		Counts(tracktest.Counts{Metres: 120_253 + 1, Points: 14 + 2, Diamonds: 2, Buffers: 8, Signals: 106})
	reader.Import(t, tracktest.Shared(t, "railjson/tiny_infra.json")).Runs().IsProved().
		Counts(tracktest.Counts{Metres: 10_600, Points: 1, Buffers: 3, Signals: 5})
}

func TestAllThatAFileHasComesIn(t *testing.T) {
	reader.Import(t, tracktest.Example(t, "loop.railjson")).Runs().IsProved().Has(
		`{ id = "west", from = "open", to = "21.toe", length = "1200 m", speed_limit = "90 km/h" }`,
		`{ id = "east", from = "22.toe", to = "buffer"`, `{ id = "21", reverse_speed = "none", throw_time = "4 s" }`,
		`{ id = "2L", at = "east+150 m", direction = "up"`, `{ at = "main+50 m" }, # detector d1`,
		`{ from = "west+200 m", to = "west+1100 m", permille = 12.5 }`,
		`{ from = "west+900 m", to = "west+1200 m", speed_limit = "45 km/h", direction = "down" }`,
		`id = "Matsubara"`, `{ track = 2, from = "loop+200 m", to = "loop+400 m" }, # operational point op1; guess: length`)
}

// junction has a track on each of some ports, named for it.
func junction(kind, more string, ports ...string) []byte {
	var tracks, ends []string
	for _, port := range ports {
		tracks, ends = append(tracks, fmt.Sprintf(`{"id": %q, "length": 400}`, port)), append(ends, fmt.Sprintf(`%q: {"track": %[1]q, "endpoint": "END"}`, port))
	}
	return fmt.Appendf(nil, `{"switches": [{"id": "S", "switch_type": %s, "ports": {%s}}], %s "track_sections": [%s]}`, kind, strings.Join(ends, ","), more, strings.Join(tracks, ","))
}

func TestEachTypeOfSwitchLinksItsOwnPorts(t *testing.T) {
	four := []string{"A1", "A2", "B1", "B2"}
	const own = `[{"id": "fan", "groups": {"1": [{"src": "T", "dst": "L"}], "2": [{"src": "T", "dst": "M"}], "3": [{"src": "R", "dst": "T"}]}}],`
	for links, file := range map[string][]byte{
		"A1-B1 A2-B2":             junction(`"crossing"`, "", four...),
		"A1-B1 A1-B2 A2-B2":       junction(`"single_slip_switch"`, "", four...),
		"A1-B1 A1-B2 A2-B1 A2-B2": junction(`"double_slip_switch"`, "", four...),
		"L-T M-T R-T":             junction(`"fan"`, `"extended_switch_types": `+own, "T", "L", "M", "R"),
		"L-T M-T":                 junction(`{"id": "fan", "type": "SwitchType"}`, `"switch_types": `+own, "T", "L", "M"),
	} {
		reader.Import(t, file).Links(links).Runs().IsProved()
	}
	reader.Import(t, junction(`"turntable"`, "", four...)).Links("").Warns(`switch S: its type, "turntable", is not known`)
}

func changed(t *testing.T, old, replacement string) []byte {
	t.Helper()
	return bytes.Replace(tracktest.Example(t, "loop.railjson"), []byte(old), []byte(replacement), 1)
}

func TestAnObjectThatIsAmissIsLeftOutWithAWarning(t *testing.T) {
	reader.Import(t, changed(t, `"position": 1050`, `"position": 1500`)).Runs().Warns("source:16: warning: signal 1R: at 1500 m it is off its track")
	reader.Import(t, changed(t, `"B2": {"track": "loop"`, `"B2": {"track": "gone"`)).Runs().Warns(`switch 21: it names track "gone"`)
	reader.Import(t, changed(t, `"B2": {"track": "loop"`, `"B2": {"track": "main"`)).Runs().Warns("already joined")
	reader.Import(t, changed(t, `"speed_limit": 12.5`, `"on_routes": ["r"], "speed_limit": 12.5`)).Warns("only on some routes")
	reader.Import(t, changed(t, `"gradient": 12.5`, `"gradient": 900`)).Warns("gradient of 900 ‰")
	reader.Import(t, changed(t, `"STOP_TO_START"`, `"BACK"`)).Runs().Warns(`source:17: warning: signal 2L: its direction cannot be "BACK"`)
	reader.Import(t, changed(t, `"gradient": 12.5`, `"gradient": null`)).Runs().Warns("source:4: warning: track west: it has no gradient")
}

func TestAFileThatCannotBeReadIsRefusedWithItsLine(t *testing.T) {
	reader.Refuses(t, changed(t, `"length": 600`, `"length": "600"`), `source:5: error: "track_sections.length" cannot have this value`)
	reader.Refuses(t, changed(t, `"length": 600,`, ``), "source:5: error: track main has no length")
	reader.Refuses(t, changed(t, `"id": "loop"`, `"id": "main"`), "source:6: error: the track on line 5")
	reader.Refuses(t, changed(t, `"detectors":`, `"detectors"`), "source:19: error: it is not well-formed JSON")
	reader.Refuses(t, []byte(`{"elements": []}`), "it has no track_sections")
	reader.Refuses(t, []byte(`<osm/>`), "not an object of JSON")
}

func TestTooManyObjectsAreRefused(t *testing.T) {
	testenv.Long(t, "it reads a file at the limit")
	reader.Refuses(t, []byte(`{"detectors": [`+strings.Repeat("{},", rawtrack.MostObjects)+`{}]}`), "more than 500000 railway objects")
}

func FuzzImport(f *testing.F) {
	testenv.Seed(f, 200, tracktest.Example(f, "loop.railjson"), junction(`"single_slip_switch"`, "", "A1", "A2", "B1", "B2"))
	f.Fuzz(reader.Survives)
}

func BenchmarkImport(b *testing.B) {
	reader.Scales(b, func(stations int) []byte {
		tracks, switches := []string{`{"id": "line0", "length": 2000}`}, []string{}
		const points = `{"id": "%[1]s%[2]d", "switch_type": "point_switch", "ports": {"A": {"track": "line%[3]d", "endpoint": "%[4]s"},
			"B1": {"track": "main%[2]d", "endpoint": "%[1]s"}, "B2": {"track": "loop%[2]d", "endpoint": "%[1]s"}}}`
		for i := range stations {
			tracks = append(tracks, fmt.Sprintf(`{"id": "main%d", "length": 500}, {"id": "loop%[1]d", "length": 500}, {"id": "line%d", "length": 2000}`, i, i+1))
			switches = append(switches, fmt.Sprintf(points, "BEGIN", i, i, "END"), fmt.Sprintf(points, "END", i, i+1, "BEGIN"))
		}
		return fmt.Appendf(nil, `{"track_sections": [%s], "switches": [%s]}`, strings.Join(tracks, ",\n"), strings.Join(switches, ",\n"))
	})
}
