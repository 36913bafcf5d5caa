package expand_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/expand"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/plan/plantest"
	"github.com/heisoku-sim/heisoku/world/internal/survey"
	"github.com/heisoku-sim/heisoku/world/internal/testline"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func expanded(t rapid.TB, p *plan.Plan) *plan.Network {
	t.Helper()
	if err := plan.Validate(p); err != nil {
		t.Fatal(err)
	}
	n, err := expand.Line(p)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// tracks describes those of some length whose names have a prefix.
func tracks(p *plan.Plan, n *plan.Network, prefix string) (found []string) {
	for _, t := range n.Tracks {
		if t.Length > 0 && strings.HasPrefix(t.ID, prefix) {
			ways := map[[2]bool]string{{true, true}: "both", {true, false}: "down", {false, true}: "up"}[t.Permitted]
			found = append(found, fmt.Sprintf("%s %s to %s %s", t.ID, p.Describe(t.Start), p.Describe(t.Start+t.Length), ways))
		}
	}
	return found
}

func TestOnDoubleTrackEachDirectionHasItsOwnThroatsAndAnOddTrackServesBoth(t *testing.T) {
	p := plantest.Line()
	p.Line.Stations[1].Tracks = 3
	n := expanded(t, p)
	testline.EqualLists(t, "the tracks from B on", tracks(p, n, "B"),
		"B-C.down 6180 m to 10820 m down", "B-C.up 6180 m to 10820 m up",
		"B.1 5880 m to 6120 m down", "B.2 5880 m to 6120 m both", "B.3 5880 m to 6120 m up",
		"B.entry.down 5820 m to 5880 m down", "B.exit.up 5820 m to 5880 m up", "B.entry.up 6120 m to 6180 m up", "B.exit.down 6120 m to 6180 m down")
	var sprung []string
	for _, points := range n.Points {
		if points.Sprung {
			sprung = append(sprung, points.ID)
		}
		testline.Equal(t, "points that take time or room, or can be harmed", points.ThrowTime > 0 || points.Clearance > 0 || !points.Trailable, false)
	}
	testline.EqualLists(t, "the sprung points", sprung, "B.2.up", "B.2.down")
}

func TestABranchCountsFromItsJunctionAndNamesTheSignalsThatFaceThat(t *testing.T) {
	p := testline.Junction()
	p.Line.Branches[0].SpeedLimit = 60 * unit.KMH
	n := expanded(t, p)
	testline.EqualLists(t, "the lines beyond B", tracks(p, n, "B-"), "B-C.single 4180 m to 6820 m both", "B-D.single branch+180 m to branch+2820 m both")
	var facing []string
	for _, s := range n.Signals {
		if on := n.Tracks[s.Spot.Track]; on.ID == "B-D.single" && s.Direction == plan.Up {
			facing = append(facing, fmt.Sprint(s.ID, " at ", p.Describe(n.Position(s.Spot))))
			testline.Equal(t, "the limit there", on.SpeedLimit, 60*unit.KMH)
		}
	}
	testline.EqualLists(t, "the signals toward B", facing, "B.distant.branch at branch+580 m", "B.home.branch at branch+180 m")
}

func TestABranchMayNotRejoinTheStationThatItLeaves(t *testing.T) {
	p := testline.Junction()
	p.Line.Branches[0].To = testline.B
	_, err := expand.Line(p)
	if blame, found := errors.AsType[*plan.NetworkError](err); !found || blame.Key != "to" || blame.Remedy.English == "" {
		t.Errorf("got %#v, want the to of the branch blamed, with a remedy", err)
	}
}

func TestABranchThatCannotBeLaidIsBlamedByItsKey(t *testing.T) {
	for key, spoil := range map[string]func(*plan.Plan){
		"to":     func(p *plan.Plan) { p.Line.Branches[0].To = testline.D },
		"from":   func(p *plan.Plan) { p.Line.Branches[0].From, p.Line.Length = testline.C, 7150*unit.Metre },
		"length": func(p *plan.Plan) { p.Line.Stations[testline.D].At = plan.Position(1, 400*unit.Metre) },
	} {
		p := testline.Junction()
		spoil(p)
		_, err := expand.Line(p)
		if blame, found := errors.AsType[*plan.NetworkError](err); !found || blame.List != "branch" || blame.Index != 0 || blame.Key != key || blame.Remedy.English == "" {
			t.Errorf("got %#v, want the %s of the branch blamed, with a remedy", err, key)
		}
	}
}

// anyLine draws up to three stations, and branches that leave them, rejoin them, or do neither.
func anyLine(t *rapid.T) *plan.Plan {
	p := testline.Single()
	p.Line.SingleTrack, p.Line.Stations = rapid.Bool().Draw(t, "single"), p.Line.Stations[:rapid.IntRange(1, 3).Draw(t, "stations")]
	for i := range plan.AlignmentID(rapid.IntRange(0, 3).Draw(t, "branches")) {
		stations := rapid.Custom(func(t *rapid.T) plan.StationID {
			return plan.StationID(rapid.IntRange(plan.None, len(p.Line.Stations)-1).Draw(t, "station"))
		})
		b := plan.Branch{
			ID: fmt.Sprint("b", i), From: stations.Draw(t, "from"), To: stations.Draw(t, "to"), Side: plan.Direction(rapid.IntRange(0, 1).Draw(t, "side")),
			Length: 4 * unit.Kilometre, SingleTrack: rapid.Bool().Draw(t, "single"), Protection: signaling.ATSP,
		}
		if b.To == b.From {
			b.To = plan.None
		}
		p.Line.Branches = append(p.Line.Branches, b)
		if rapid.Bool().Draw(t, "a station on it") {
			p.Line.Stations = append(p.Line.Stations, plan.Station{ID: fmt.Sprint("S", i), At: plan.Position(i+1, 2*unit.Kilometre), Length: 200 * unit.Metre})
		}
	}
	for i := range p.Line.Stations {
		p.Line.Stations[i].Tracks = rapid.IntRange(1, 4).Draw(t, "tracks")
	}
	return p
}

func TestAnyLineExpandsToASoundNetworkWhoseJunctionsServeEveryTrack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := anyLine(t)
		n := expanded(t, p)
		named := map[string]bool{}
		for _, track := range n.Tracks {
			if named[track.ID] {
				t.Fatalf("two tracks are called %s", track.ID)
			}
			named[track.ID] = true
		}
		found, errs := survey.Make(n, &p.Line)
		if errs != nil {
			t.Fatal(errs)
		}
		routes := interlocking.Derive(found.Site, interlocking.Practice{}).Table.Routes
		for _, b := range p.Line.Branches {
			if b.From == plan.None {
				continue
			}
			station := p.Line.Stations[b.From]
			for track := 1; track <= station.Tracks; track++ {
				id := fmt.Sprintf("%s.home.%s-%[1]s.start.%[3]s.%d", station.ID, b.ID, b.Side.Reverse(), track)
				if !slices.ContainsFunc(routes, func(r interlocking.Route) bool { return r.ID == id }) {
					t.Fatalf("there is no route %s", id)
				}
			}
		}
	})
}
