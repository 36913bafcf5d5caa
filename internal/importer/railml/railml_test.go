package railml_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/heisoku-sim/heisoku/internal/importer/railml"
	"github.com/heisoku-sim/heisoku/internal/importer/tracktest"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
)

var reader = tracktest.Importer(railml.Import)

func TestMain(m *testing.M) { testenv.Main(m) }

func TestRealFilesAreWholeAndRunAndAreProved(t *testing.T) {
	for _, c := range []struct {
		name, warning string
		counts        tracktest.Counts
		ways          int
	}{
		{"eidsvoll", "signals are added", tracktest.Counts{Metres: 11_744, Points: 11, Buffers: 2, Signals: 14}, 24},
		{"twotrack", "track SP2: its objects lie beyond its end", tracktest.Counts{Metres: 1500, Points: 2, Signals: 6}, 8},
	} {
		l := reader.Import(t, tracktest.Shared(t, "railml/"+c.name+".railml")).Runs().IsProved().Counts(c.counts).Warns(c.warning)
		own := slices.DeleteFunc(slices.Clone(l.Logic.Table.Routes), func(r interlocking.Route) bool { return strings.HasPrefix(r.Entry, "G") })
		if len(own) != c.ways {
			t.Errorf("%s has %d routes from its own signals, and should have %d", c.name, len(own), c.ways)
		}
	}
}

func TestAllThatAFileHasComesIn(t *testing.T) {
	reader.Import(t, tracktest.Example(t, "loop.railml")).Runs().IsProved().Has(
		`{ id = "main", from = "open", to = "21.toe", length = "1200 m", speed_limit = "85 km/h" }`,
		`{ id = "loop", from = "21.reverse", to = "22.reverse"`, `{ id = "main-3", from = "22.toe", to = "buffer"`, `{ id = "21", reverse_speed = "35 km/h" }`,
		`{ id = "2L", at = "main-3+150 m", direction = "up", kind = "home" }`, `{ id = "1RD", at = "main+450 m", direction = "down", kind = "distant" }`,
		`{ at = "main-2+50 m" }, # trainDetector d1`, `{ from = "main+200 m", to = "main+1100 m", permille = 12.5 }`,
		`{ from = "main-3+700 m", to = "main-3+1200 m", speed_limit = "40 km/h", direction = "down" }`,
		`id = "Matsubara"`, `{ track = 1, from = "main-2+200 m", to = "main-2+400 m" }`)
}

func changed(t *testing.T, pairs ...string) []byte {
	t.Helper()
	return []byte(strings.NewReplacer(pairs...).Replace(string(tracktest.Example(t, "loop.railml"))))
}

func TestEveryWayOfSavingAFileGivesOneLayout(t *testing.T) {
	plain := changed(t, "Matsubara", "Bærum")
	encoded := func(code encoding.Encoding, declared string) []byte {
		data, _ := code.NewEncoder().Bytes(bytes.Replace(plain, []byte("UTF-8"), []byte(declared), 1))
		return data
	}
	var zipped bytes.Buffer
	archive := zip.NewWriter(&zipped)
	member, _ := archive.Create("loop.railml")
	_, _ = member.Write(plain)
	_ = archive.Close()
	want := reader.Import(t, plain).Has("Bærum").Text
	for name, data := range map[string][]byte{
		"prefixes": regexp.MustCompile(`<(/?)(\w)`).ReplaceAll(plain, []byte("<${1}rail:$2")),
		"UTF-16":   encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16"),
		"mark":     encoded(unicode.UTF8BOM, "UTF-8"),
		"Latin-1":  encoded(charmap.ISO8859_1, "ISO-8859-1"),
		"zip":      zipped.Bytes(),
	} {
		if got := reader.Import(t, data).Text; got != want {
			t.Errorf("%s gives\n%s", name, got)
		}
	}
}

// junction has something half way along track a, whose connections lead to tracks b and c.
func junction(element, kind, first, second string) []byte {
	const branch = `<track id="%[1]s"><trackTopology><trackBegin pos="0"><connection id="%[1]s0" ref="%[1]s1"/></trackBegin><trackEnd pos="400"/></trackTopology></track>`
	return fmt.Appendf(nil, `<railml><infrastructure><tracks><track id="a"><trackTopology><trackBegin pos="0"/><trackEnd pos="800"/><connections>
		<%[1]s id="X" pos="400" type=%[2]q><connection id="b1" ref="b0" orientation=%[3]q/><connection id="c1" ref="c0" orientation=%[4]q/></%[1]s>
		</connections></trackTopology></track>%[5]s%[6]s</tracks></infrastructure></railml>`, element, kind, first, second, fmt.Sprintf(branch, "b"), fmt.Sprintf(branch, "c"))
}

func TestCrossingsAndThreeWaysLinkTheRightTracks(t *testing.T) {
	for links, file := range map[string][]byte{
		"a-a-2 b-c":           junction("crossing", "simpleCrossing", "incoming", "outgoing"),
		"a-a-2 a-c b-c":       junction("crossing", "simpleSwitchCrossing", "incoming", "outgoing"),
		"a-2-c a-a-2 a-b b-c": junction("crossing", "doubleSwitchCrossing", "outgoing", "incoming"),
		"a-a-2 a-b a-c":       junction("switch", "threeWaySwitch", "outgoing", "outgoing"),
	} {
		reader.Import(t, file).Links(links).Runs().IsProved()
	}
}

func TestAnObjectThatIsAmissIsLeftOutWithAWarning(t *testing.T) {
	reader.Import(t, changed(t, `ref="c4"`, `ref="gone"`, `ref="c3"`, `ref="lost"`)).Runs().Warns(`source:12: warning: connection c3: it names "gone"`)
	reader.Import(t, changed(t, `pos="1950"`, `pos="3500"`)).Runs().Warns("signal s2: at 3500 m it is off its track")
	reader.Import(t, changed(t, `pos="1050"`, `pos="1,050"`)).Runs().Warns(`source:29: warning: signal s1: its pos is "1,050", which is not a number`)
	reader.Import(t, changed(t, `pos="1050"`, ``)).Runs().Warns("signal s1: it has no pos")
	reader.Import(t, changed(t, `type="distant"`, `type="shunting"`)).Warns("signal s3: shunting signals and boards")
	reader.Import(t, changed(t, `<infrastructure`, `<metadata><dc:rights>CC BY 4.0, A. Author</dc:rights></metadata><infrastructure`)).Has("# CC BY 4.0, A. Author")
}

func TestASignalJustBeyondPointsIsMovedClearOfThem(t *testing.T) {
	reader.Import(t, changed(t, `pos="1950"`, `pos="1790"`)).Runs().IsProved().Warns("signal s2: this signal stands within the clearance").Has(`"2L", at = "main-2+560 m"`)
}

func TestACurvedBranchKeepsItsLimitEvenIfItIsTheNormalLeg(t *testing.T) {
	reader.Import(t, changed(t, `name="21"`, `name="21" normalPosition="left" trackContinueCourse="straight"`)).
		Warns("switch sw1: it lies normally for its curved branch").Has(`"loop", from = "21.reverse"`, `reverse_speed = "35 km/h"`)
}

func TestAFileThatCannotBeReadIsRefusedWithItsLine(t *testing.T) {
	reader.Refuses(t, changed(t, `<trackEnd id="e2" pos="600">`, `<trackEnd id="e2" pos="1,600">`), "source:36: error: track t2 has no trackBegin or trackEnd, or a length")
	reader.Refuses(t, changed(t, `<trackEnd id="e2" pos="600">`, `<trackEnd id="e2" pos="-600">`), "source:36: error: track t2 has no trackBegin or trackEnd, or a length")
	reader.Refuses(t, changed(t, `</signals>`, ``), `source:34: error: the end of element "ocsElements"`)
	reader.Refuses(t, changed(t, `</railml>`, ``), "unexpected EOF")
	reader.Refuses(t, changed(t, `"2.4"`, `"3.2"`), "it is railML 3")
	reader.Refuses(t, []byte(`<!DOCTYPE railml [<!ENTITY a SYSTEM "file:///etc/hostname">]><railml>&a;</railml>`), "not well-formed XML")
	reader.Refuses(t, []byte("<railml>"+strings.Repeat("<a>", 100)), "nested more than 50")
	reader.Refuses(t, []byte("<railml"+strings.Repeat(` a=""`, 2<<20)+"/>"), "a tag or a text here is larger")
	reader.Refuses(t, []byte(`<railml><timetable/></railml>`), "it has no track")
	reader.Refuses(t, []byte(`<osm/>`), "it is not railML")
}

func FuzzImport(f *testing.F) {
	testenv.Seed(f, 200, tracktest.Example(f, "loop.railml"), junction("crossing", "doubleSwitchCrossing", "outgoing", "incoming"))
	f.Fuzz(reader.Survives)
}

func BenchmarkImport(b *testing.B) {
	reader.Scales(b, func(stations int) []byte {
		var switches, loops strings.Builder
		for i := range stations {
			fmt.Fprintf(&switches, `<switch id="w%[1]d" pos="%[2]d"><connection id="a%[1]d" ref="b%[1]d" orientation="outgoing"/></switch>
				<switch id="e%[1]d" pos="%[3]d"><connection id="c%[1]d" ref="d%[1]d" orientation="incoming"/></switch>`, i, 2500*i+2000, 2500*i+2500)
			fmt.Fprintf(&loops, `<track id="loop%[1]d"><trackTopology><trackBegin pos="0"><connection id="b%[1]d" ref="a%[1]d"/></trackBegin>
				<trackEnd pos="500"><connection id="d%[1]d" ref="c%[1]d"/></trackEnd></trackTopology></track>`, i)
		}
		return fmt.Appendf(nil, `<railml><infrastructure><tracks><track id="line"><trackTopology><trackBegin pos="0"/><trackEnd pos="%d"/>
			<connections>%s</connections></trackTopology></track>%s</tracks></infrastructure></railml>`, 2500*stations+2000, &switches, &loops)
	})
}
