package survey_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/survey"
	"github.com/heisoku-sim/heisoku/world/internal/testline"
)

func workedBy(t *testing.T, n testline.Network, system string) testline.Network {
	t.Helper()
	var err error
	if n.Line.Circuit, err = relay.Builtin(system); err != nil {
		t.Fatal(err)
	}
	return n
}

func surveyed(t *testing.T, n testline.Network) *survey.Survey {
	t.Helper()
	found, errs := survey.Make(n.Network, &n.Line)
	if errs != nil {
		t.Fatal(errs)
	}
	return found
}

func wantRefused(t *testing.T, n testline.Network, list, key, cause string) {
	t.Helper()
	if _, errs := survey.Make(n.Network, &n.Line); len(errs) != 1 || errs[0].List != list || errs[0].Key != key || !strings.Contains(errs[0].Cause.English, cause) {
		t.Errorf("got %+v, want the %s of a %s blamed for %q", errs, key, list, cause)
	}
}

func circuitNames(found *survey.Survey) string {
	var names []string
	for _, c := range found.Site.Circuits {
		names = append(names, c.Name)
	}
	return strings.Join(names, " ")
}

func TestTwoWayTrackBetweenHomeSignalsIsASectionNamedForItsStations(t *testing.T) {
	n := workedBy(t, testline.Termini(), "automatic")
	found := surveyed(t, n)
	testline.Equal(t, "sections", len(found.Sections), 1)
	s := &found.Sections[0]
	testline.Equal(t, "its name", s.Name, "A-B")
	testline.Equal(t, "its stations", s.Stations, [2]plan.StationID{testline.A, testline.B})
	testline.Equal(t, "its direction circuit", s.Wiring, n.Line.Circuit)
	testline.Equal(t, "the track circuits", circuitNames(found), "1T A-B.T 2T A1T B1T A2T B2T")

	n.Network.Platforms = nil
	testline.Equal(t, "its name with no stations", surveyed(t, n).Sections[0].Name, "HA-HB")
}

func TestAListedSectionMayLieInTheMiddleOfItsTrack(t *testing.T) {
	n := workedBy(t, testline.Termini(), "automatic")
	n.Network.Sections = []plan.TrackSection{{ID: "pass", Circuit: workedBy(t, testline.Termini(), "automatic-special").Line.Circuit}}
	sections := surveyed(t, n).Sections
	testline.Equal(t, "sections", len(sections), 1)
	testline.Equal(t, "its name", sections[0].Name, "pass")
	testline.Equal(t, "its direction circuit", sections[0].Wiring, n.Network.Sections[0].Circuit)
}

func TestOtherTwoWayTrackIsASectionOnlyIfItHasBlockSignalsOrIsListed(t *testing.T) {
	n := workedBy(t, testline.Balloon(), "automatic")
	testline.Equal(t, "sections on a bare stem", len(surveyed(t, n).Sections), 0)
	n.Signal("B", signaling.BlockSignal, "stem", 1500, plan.Down)
	sections := surveyed(t, n).Sections
	if len(sections) != 1 || !sections[0].Single || sections[0].Inner || sections[0].Wiring != nil {
		t.Errorf("got %+v, want a single section with no direction circuit, since it leads to an end", sections)
	}

	n = testline.Balloon()
	n.Network.Sections = []plan.TrackSection{{ID: "listed"}}
	testline.Equal(t, "a listed stem", surveyed(t, n).Sections[0].Name, "listed")

	n = testline.Terminus()
	n.Network.Sections = []plan.TrackSection{{Track: n.Spot("D1", 0).Track}}
	wantRefused(t, n, "section", "track", "D1 is in another section, or is not plain track")
}

func TestASectionThatCountsTrainsInAndOutIsGivenItsShortCircuits(t *testing.T) {
	n := workedBy(t, testline.Termini(), "special-automatic")
	found := surveyed(t, n)
	var got []string
	for _, p := range found.Sections[0].Passages {
		got = append(got, fmt.Sprint(found.Site.Circuits[found.Site.Piece(p).Circuit].Name, " ", found.Site.Piece(p).Length))
	}
	testline.EqualLists(t, "its circuits", got, "A-B.CT.A 25 m", "A-B.OT.A 25 m", "A-B.T 2700 m", "A-B.OT.B 25 m", "A-B.CT.B 25 m")
	testline.Equal(t, "its blocks", found.Sections[0].Blocks(), 1)

	n.Network.Signals[0].Spot.At = n.Network.Signals[1].Spot.At - survey.ShortestSection + unit.Metre
	wantRefused(t, n, "track", "length", "is shorter than")
}

func TestCircuitsAreNamedForTheirPointsDiamondOrTrackUnlessTheyAreListed(t *testing.T) {
	n := testline.Terminus()
	testline.Equal(t, "the usual names", circuitNames(surveyed(t, n)), "D-1T D-2T 1T UT 2T D1T 3T U1T 4T a1T XT a2T b1T b2T P1T P2T")
	n.Network.Circuits = []plan.CircuitName{{ID: "P2T", Spot: n.Spot("D", 1000)}}
	testline.Equal(t, "with a name taken", circuitNames(surveyed(t, n)), "DT P2T 1T UT 2T D1T 3T U1T 4T a1T XT a2T b1T b2T P1T P2T2")
	n.Network.Circuits = append(n.Network.Circuits, plan.CircuitName{ID: "again", Spot: n.Spot("D", 1100)})
	wantRefused(t, n, "track_circuit", "at", "already taken")
}

func TestPointsMayBeSprungOnlyIfEachMoveHasOneLegToTake(t *testing.T) {
	n := testline.Balloon()
	n.Network.Points = []plan.Points{{ID: "5", Sprung: true}}
	found := surveyed(t, n)
	routes := interlocking.Derive(found.Site, interlocking.Practice{}).Table.Routes
	if len(routes) != 2 || slices.ContainsFunc(routes, func(r interlocking.Route) bool { return len(r.Points) > 0 }) {
		t.Errorf("got %+v, want two routes that lock no points", routes)
	}
	testline.Equal(t, "a circuit is named for them", strings.Contains(circuitNames(found), "5T"), false)

	n.Network.Tracks[1].Permitted[plan.Up] = true
	wantRefused(t, n, "points", "sprung", "could be sent over 5 either way")
}

func TestPointsThatNoSignalProtectsAreRefused(t *testing.T) {
	n := testline.Balloon()
	n.Network.Signals[0].Kind = signaling.BlockSignal
	wantRefused(t, n, "track", "to", "reach points 5 from block signal H")
	n.Network.Signals = n.Network.Signals[1:]
	wantRefused(t, n, "track", "to", "reach points 5 from the end of track stem")
}
