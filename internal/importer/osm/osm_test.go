package osm_test

import (
	"bytes"
	"compress/gzip"
	"compress/zlib"
	"encoding/base64"
	"math"
	"slices"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/heisoku-sim/heisoku/internal/importer/osm"
	"github.com/heisoku-sim/heisoku/internal/importer/tracktest"
	"github.com/heisoku-sim/heisoku/internal/testenv"
)

var reader = tracktest.Importer(osm.Import)

const rail = "railway=rail"

func TestMain(m *testing.M) { testenv.Main(m) }

func TestKirchfeldIsWholeAndRunsAndIsProved(t *testing.T) {
	reader.Import(t, tracktest.Shared(t, "osm/karlsruhe-kirchfeld.osm")).Runs().IsProved().
		Counts(tracktest.Counts{Metres: 6874, Points: 11, Diamonds: 1, Buffers: 3, Signals: 6}).
		Warns("node 1708784831: it is marked as plain points, but its legs number 2", "node 1733298263: it is marked as plain points, but its legs number 1",
			"node 1824570297: it is marked railway=signal, but lies on no track", "short of the end of its track", "are left out: 27 in all")
}

func TestHelsinkiIsWholeAndRunsAndIsProved(t *testing.T) {
	// Each of its 34 slips is two sets of points and a link of 1 m, and the tracks are rounded to 0.1 m.
	l := reader.Import(t, tracktest.Shared(t, "osm/helsinki.osm.pbf")).Runs().
		Counts(tracktest.Counts{Metres: 16_183 + 34 + 1, Points: 28 + 2*34, Diamonds: 7, Buffers: 19, Signals: 28}).
		Warns("way 30715846: it is clipped", "a separate piece of 3547 m", "node 339728068: it is marked as a double slip", "railway=tram is left out").
		Has("© OpenStreetMap contributors", "ODbL", `{ track = 12, from = "012+`)
	if len(l.Platforms) != 19 {
		t.Errorf("it has %d platforms", len(l.Platforms))
	}
	testenv.Long(t, "it proves 700 routes")
	l.IsProved()
}

func TestAllThatAFileHasComesIn(t *testing.T) {
	reader.Import(t, tracktest.Example(t, "loop.osm")).Runs().IsProved().Has(
		`from = "21.reverse", to = "22.reverse", length = "547.4 m", speed_limit = "48.3 km/h"`, `from = "22.toe", to = "buffer"`,
		`{ id = "2L", at = "t3+182.2 m", direction = "up", kind = "home" }`, `id = "松原"`, `{ track = 2, from = "2+182.6 m", to = "2+364.8 m" }`)
}

func gzipped(data []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(data)
	_ = w.Close()
	return packed.Bytes()
}

func TestEveryFormOfAnExtractGivesOneLayout(t *testing.T) {
	s := line(rail, 2)
	wide, _ := unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().Bytes(overpass(s.nodes, s.ways))
	bare := slices.Clone(s.nodes)
	for i := range bare {
		bare[i].Tags = nil
	}
	want := reader.Import(t, s.xml()).Runs().IsProved().Has(`id = "Station 1"`, `id = "H1"`).Text
	for name, data := range map[string][]byte{
		"PBF": s.pbf(), "gzip": gzipped(s.xml()), "UTF-16": wide, "ways first": overpass(s.ways, s.nodes), "twice": overpass(s.nodes, s.ways, bare, s.ways),
		"geometry": s.geometry(true), "geometry alone": s.geometry(false),
	} {
		if got := reader.Import(t, data).Text; got != want {
			t.Errorf("%s gives\n%s", name, got)
		}
	}
}

func TestBzip2IsUnpacked(t *testing.T) {
	// Go cannot write bzip2, so this is an <osm> with one way of 1112 m, packed beforehand.
	data, _ := base64.StdEncoding.DecodeString("QlpoOTFBWSZTWfb15V0AABMZgFAB4Ackr52gIABIYlMjTZI00aAlT1Jpp6mjQD01PogSOwly27kJBplwgK6NBORgP7i16LtKmRciWw7uhTQKCD4Y3ncoMZMq1pL8XckU4UJD29eVdA==")
	reader.Import(t, data).Counts(tracktest.Counts{Metres: 1112})
}

func TestAnyKindOfRailwayIsTakenIfItIsTheMainOne(t *testing.T) {
	for _, kind := range []string{"light_rail", "narrow_gauge", "subway", "tram"} {
		s := line("railway="+kind, 1)
		reader.Import(t, s.xml()).Runs().Counts(tracktest.Counts{Metres: 5001, Points: 2, Buffers: 1, Signals: 1})
		s.way(rail, s.node(0, 900, ""), s.node(1000, 900, ""))
		reader.Import(t, s.xml()).Counts(tracktest.Counts{Metres: 1000}).Warns("railway=" + kind + " is left out")
	}
}

func TestUntidyWaysAreMendedWithAWarning(t *testing.T) {
	s := &sketch{}
	a, b, twin, c := s.node(0, 0, ""), s.node(500, 0, ""), s.node(500, 0, ""), s.node(1000, 0, "")
	s.way(rail, 999, a, b, b, twin)
	s.way(rail, twin, c)
	s.way(rail, c, twin)
	s.way(rail, c, c)
	s.way(rail+"|maxspeed=fast", s.node(1001, 0, ""), s.node(1500, 0, ""))
	s.way(rail, s.node(1500, 4, ""), s.node(1800, 4, ""))
	reader.Import(t, s.xml()).Runs().Counts(tracktest.Counts{Metres: 1800}).Has(`length = "1500 m"`).Warns(
		"way 101: it is clipped", "way 103: it runs over track that is already drawn", "way 104: it has no length", "way 102: it ends 1.0 m from node 5",
		`way 105: maxspeed="fast" is not a speed`, "way 106: it is part of a separate piece of 300 m")
}

func TestStationsFarApartAreTwoThoughTheyShareAName(t *testing.T) {
	data := bytes.ReplaceAll(line(rail, 2).xml(), []byte("Station 1"), []byte("Station 0"))
	reader.Import(t, data).Runs().Has(`id = "Station 0"`, `id = "Station 0 (2)"`)
}

func TestAStationThatIsOnlyANodeBesideTheLineGetsPlatforms(t *testing.T) {
	s := &sketch{}
	s.way(rail, s.node(0, 0, ""), s.node(2000, 0, ""))
	s.node(900, 20, "railway=halt|name=Near")
	s.node(1500, 200, "railway=station|name=Far")
	if l := reader.Import(t, s.xml()).Runs().Has(`id = "Near"`, `from = "t1+800 m", to = "t1+1000 m"`); len(l.Platforms) != 1 {
		t.Error(l.Text)
	}
}

func TestARingRuns(t *testing.T) {
	s := &sketch{}
	var nodes []int64
	for i := range 24 {
		sin, cos := math.Sincos(float64(i) * math.Pi / 12)
		nodes = append(nodes, s.node(500*sin, 500*cos, ""))
	}
	s.way(rail+"|oneway=yes", append(nodes, nodes[0])...)
	reader.Import(t, s.xml()).Runs().IsProved().Has(`from = "t1 ring", to = "t1 ring"`, `direction = "down" }, # way 101`)
}

func TestTagsAreReadAsMappersWriteThem(t *testing.T) {
	for tags, want := range map[string]string{
		"maxspeed=50 mph": `speed_limit = "80.5 km/h" }`, "maxspeed=60;40": `speed_limit = "40 km/h" }`, "maxspeed=７０ km/h": `speed_limit = "70 km/h" }`,
		"maxspeed=90|maxspeed:backward=50": `speed_limit = "50 km/h", direction = "up" }`,
		"incline=-2,5%":                    "permille = -25 }", "incline=12‰": "permille = 12 }", "oneway=-1": `direction = "up" }`,
	} {
		s := &sketch{}
		s.way(rail+"|"+tags, s.node(0, 0, ""), s.node(900, 0, ""))
		reader.Import(t, s.xml()).Runs().Has(want)
	}
}

func TestASignalFacesAlongItsOwnWay(t *testing.T) {
	s := &sketch{}
	signal := s.node(700, 0, "railway=signal|ref=A|railway:signal:combined=ks|railway:signal:direction=backward")
	middle := s.node(600, 0, "")
	s.way(rail, s.node(0, 0, ""), middle)
	s.way(rail, s.node(1000, 0, ""), signal, middle)
	reader.Import(t, s.xml()).Has(`{ id = "A", at = "t1+700 m", direction = "down"`)
}

func TestTheTwoLinesOfAPairRunOppositeWays(t *testing.T) {
	s := &sketch{}
	s.way(rail+"|oneway=yes", s.node(0, 0, ""), s.node(2100, 0, ""))
	s.way(rail+"|oneway=yes", s.node(2000, 4, ""), s.node(0, 4, ""))
	reader.Import(t, s.xml()).Runs().Has(`length = "2100 m", direction = "down"`, `length = "2000 m", direction = "up"`)
}

func TestANodeThatIsOffTheMapIsLeftOutWithAWarning(t *testing.T) {
	reader.Import(t, bytes.Replace(line(rail, 1).xml(), []byte(`id="2" lat="0`), []byte(`id="2" lat="100`), 1)).Runs().Warns(`source:2: warning: node 2: "100`)
}

func TestATramStopKeepsItsNameBesideARailwayStation(t *testing.T) {
	s := &sketch{}
	s.way("railway=tram", s.node(0, 0, ""), s.node(2000, 0, ""))
	s.node(1000, 150, "railway=station|name=Central")
	s.way("railway=platform|tram=yes|name=Market", s.node(950, -2, ""), s.node(1000, -2, ""))
	s.way("railway=platform|tram=yes|name=Bridge", s.node(1250, -2, ""), s.node(1300, -2, ""))
	reader.Import(t, s.xml()).Runs().Has(`id = "Market"`, `id = "Bridge"`)
}

func TestAPlatformKeepsTheNumberInItsName(t *testing.T) {
	for ref, want := range map[string]string{"3a": "track = 3", "Gleis 7": "track = 7", "５番線": "track = 5", "3;4": "track = 3", "west": "track = 1"} {
		s := &sketch{}
		s.way(rail, s.node(0, 0, ""), s.node(2000, 0, ""))
		s.way("railway=platform|ref="+ref, s.node(900, -2, ""), s.node(1100, -2, ""))
		reader.Import(t, s.xml()).Has(want)
	}
}

func TestAFileThatCannotBeReadIsRefused(t *testing.T) {
	s := line(rail, 1)
	reader.Refuses(t, bytes.Replace(s.xml(), []byte(`id="2"`), []byte(`id="two"`), 1), `source:2: error: id cannot be "two"`)
	reader.Refuses(t, overpass(s.ways), "lack their nodes")
	reader.Refuses(t, overpass(s.nodes), "it has no track")
	reader.Refuses(t, s.pbf()[:200], "cannot be read")
	reader.Refuses(t, gzipped(s.xml())[:200], "cannot unpack it")
	reader.Refuses(t, pbfHeader("HistoricalInformation"), `needs the feature "HistoricalInformation"`)
	reader.Refuses(t, append(pbfHeader("DenseNodes"), fileBlock("OSMData", message(7, []byte("zstd")))...), "something other than zlib")
	reader.Refuses(t, []byte(`{"type": "FeatureCollection"}`), "it is not an extract")
	reader.Refuses(t, nil, "it is not an extract")
}

func TestASmallFileThatUnpacksToAHugeOneIsRefused(t *testing.T) {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = w.Write(make([]byte, 16<<20))
	_ = w.Close()
	block := func(declared uint64) []byte {
		return fileBlock("OSMData", append(number(2, declared), message(3, packed.Bytes())...))
	}
	reader.Refuses(t, append(pbfHeader("DenseNodes"), bytes.Repeat(block(16<<20), 100)...), "it would unpack to")
	reader.Refuses(t, append(pbfHeader("DenseNodes"), block(100)...), "cannot be read")
	testenv.Long(t, "it unpacks a file to the limit")
	reader.Refuses(t, bytes.Repeat(gzipped(make([]byte, 1<<20)), 2000), "larger than 256 MB")
}

func FuzzImport(f *testing.F) {
	s := line(rail, 1)
	testenv.Seed(f, 120, tracktest.Example(f, "loop.osm"), s.pbf(), s.geometry(true))
	f.Fuzz(reader.Survives)
}

func BenchmarkImport(b *testing.B) {
	b.Run("XML", func(b *testing.B) { reader.Scales(b, func(stations int) []byte { return line(rail, stations).xml() }) })
	b.Run("PBF", func(b *testing.B) { reader.Scales(b, func(stations int) []byte { return line(rail, stations).pbf() }) })
}
