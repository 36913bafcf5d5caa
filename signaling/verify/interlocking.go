package verify

import (
	"fmt"
	"iter"
	"strings"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/internal/routeproof"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// interlockingClaims is indexed by routeproof.Claim.
var interlockingClaims = [...]struct{ name, text string }{
	routeproof.ClearRoute:   {"clear-route", "a signal shows proceed only while every circuit up to its exit is clear"},
	routeproof.PointsLocked: {"points-locked", "points on the way lie right and are locked, from before the signal clears until the train has passed"},
	routeproof.NoConflict:   {"no-conflict", "two trains are never let onto one piece of track, or where they would foul each other"},
	routeproof.OverlapHeld:  {"overlap-held", "that holds too for trains that overrun their exits by no more than the overlap"},
	routeproof.NotVacuous:   {"not-vacuous", "every route can be set, run through and released"},
}

// Interlocking proves some compiled tables, each against its site, for trains that may overrun
// their exits by some distance. The name stands in those of the properties.
func Interlocking(name string, overlap unit.Length, tables ...*interlocking.Logic) (report Report) {
	prover, routes := routeproof.NewProver(overlap), 0
	for _, logic := range tables {
		script := prover.Prove(logic)
		for id, route := range logic.Table.Routes {
			routes++
			report.Obligations = append(report.Obligations, Obligation{
				// The number keeps apart names that a file system would not.
				Name:   fileName(fmt.Sprintf("interlocking-%.30s-%d-%.30s", name, routes, route.ID)),
				Script: func() string { return script(interlocking.RouteID(id)) },
			})
		}
	}
	report.breaches = []iter.Seq[routeproof.Breach]{prover.Breaches}
	for i, verdict := range prover.Verdicts() {
		p := Property{
			Name: "interlocking/" + strings.ReplaceAll(name, "/", "_") + "/" + interlockingClaims[i].name, Claim: interlockingClaims[i].text,
			Method:      "induction, for each route against all the others",
			Scope:       fmt.Sprintf("%d routes with an overlap of %s, set and cancelled in any order, with trains of any length and track circuits that drop at any time", routes, overlap),
			Assumptions: interlockingAssumptions(prover.Gaps),
		}.judged(verdict.Counterexample...)
		switch {
		case verdict.Doubt != "":
			p.Result, p.Counterexample = Unknown, []string{verdict.Doubt}
		case p.Result == Refuted:
			p.Method, p.Scope, p.Assumptions = "a counterexample, by running the logic", "one run", "none"
		case routeproof.Claim(i) == routeproof.NotVacuous:
			p.Method, p.Scope, p.Assumptions = "a run of the logic for each route", "one short train, with nothing else set", "there is no fault"
		}
		report.Properties = append(report.Properties, p)
	}
	return report
}

// Breach is a way in which a table lets a train into danger. Those of its IDs that do not count are interlocking.None.
type Breach struct {
	Logic *interlocking.Logic
	// Route lets the first train in. If it is None, that comes by Approach. If nothing else is named, the route does not lead to its exit.
	Route    interlocking.RouteID
	Approach []interlocking.Passage
	// Circuit holds a train that the signal does not see, and Points are not held as they should be.
	Circuit interlocking.CircuitID
	Points  interlocking.PointsID
	// Rival lets a second train in. Unrouted is the way of one that needs no route.
	Rival    interlocking.RouteID
	Unrouted []interlocking.Passage
	// Overruns is set if it is a danger only when a train overruns its exit.
	Overruns bool
}

// Breaches yields all that can be found in the tables that were refuted. It searches as it goes.
func (r *Report) Breaches(yield func(Breach) bool) {
	for _, breaches := range r.breaches {
		for b := range breaches {
			if !yield(Breach(b)) {
				return
			}
		}
	}
}

func interlockingAssumptions(gaps routeproof.Gaps) string {
	assumed := []string{
		"trains pass signals only at proceed, and neither go back into a circuit that they have left nor meet their own tails",
		"a train shunts every circuit that it is in",
		"points that are detected as they were called do lie so",
		"an overlap is released only once its train has stood or been let on",
		"staff clamp no points, and approach and time locking are not examined",
	}
	if gaps.Directed {
		assumed = append(assumed, blockAssumed)
	}
	if gaps.Booked {
		assumed = append(assumed, "a single section that leads to an end of the track is kept clear by the dispatcher's book")
	}
	if gaps.OpenEnd {
		assumed = append(assumed, "no train comes in from an open end against another")
	}
	if gaps.Overruns != nil {
		assumed = append(assumed, "no train overruns these signals, beyond which the track lets no whole overlap be kept: "+strings.Join(gaps.Overruns, " "))
	}
	return strings.Join(assumed, "; ")
}
