package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/internal/routeproof"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// What the proofs of a block and of a table each assume of the other, until Tie has proved it.
const (
	stationAssumed      = "the station interlocking is assumed"
	stationRulesAssumed = stationAssumed + ": a route is set and released only with no train on the points, a starting route only with the direction"
	blockAssumed        = "each single section with a direction circuit is kept clear by its block working"
)

// borderClaims is indexed by routeproof.Promise.
var borderClaims = [...]struct{ name, text string }{
	routeproof.DirectionObeyed: {"direction-obeyed", "a train enters a section only by a route that needs the direction, past a signal that the circuit holds at stop"},
	routeproof.RouteHeld:       {"route-held", "the input route is up from before the signal clears until the whole train is inside the section"},
	routeproof.HomeRouteHeld:   {"home-route-held", "the input home_route is up from before the signal clears until the train has left the points"},
	routeproof.OneMove:         {"one-move", "route and home_route are never up together at one end"},
	routeproof.PointsSeen:      {"points-seen", "a train on the points, to or from the section, puts the input points down, and that holds the starting routes"},
}

// Tie proves a table and the direction circuits at its borders against each other's guarantees. The report must hold the proof
// of that table, and that of each circuit at its number of blocks. If all is proved, neither goes on assuming the other.
//
// The argument is not circular: what the stations promise is proved for circuits that do anything at all.
func (r *Report) Tie(name string, overlap unit.Length, logic *interlocking.Logic, borders []interlocking.Border) {
	if len(borders) == 0 {
		return
	}
	name = strings.ReplaceAll(name, "/", "_")
	proof, first := routeproof.ProveBorders(logic, overlap, borders), len(r.Properties)
	scope := fmt.Sprintf("%d ends of sections, with trains of any length and track circuits that drop at any time", len(borders))
	const assumptions = "trains and track circuits do as the proof of the table assumes; points never report a lie that they were not called to; staff clamp no points"
	unproved := r.firstUnproved("interlocking/"+name, "clear-route", "points-locked", "no-conflict")
	for i, outcome := range proof.Outcomes {
		if outcome.Scripts == nil && outcome.Counterexample == nil {
			continue
		}
		claim := borderClaims[i]
		p := Property{
			Name: "borders/" + name + "/" + claim.name, Claim: claim.text, Scope: scope, Assumptions: assumptions,
			Method: "induction, for each route into or out of a section, with the circuit's outputs free",
		}.judged(outcome.Counterexample...)
		switch {
		case p.Result == Refuted:
			p.Method, p.Scope, p.Assumptions = "a counterexample, by running the logic", "one run", "none"
		case outcome.Doubt != "":
			p.Result, p.Counterexample = Unknown, []string{outcome.Doubt}
		case unproved != "":
			p.Result, p.Counterexample = Unknown, []string{"its proof rests on " + unproved}
		}
		r.Properties = append(r.Properties, p)
		for n, script := range outcome.Scripts {
			r.Obligations = append(r.Obligations, Obligation{Name: fileName(fmt.Sprintf("interlocking-%.30s-%s-%d", name, claim.name, n+1)), Script: script})
		}
	}
	for _, p := range r.Properties[first:] {
		if unproved == "" && p.Result != Proved {
			unproved = p.Name
		}
	}
	for _, b := range borders {
		if unproved == "" {
			unproved = r.firstUnproved("block/"+b.Network.Circuit.Name, "opposing-trains", "following-trains")
		}
	}
	gaps := borderGaps(proof)
	kept := Property{
		Name: "borders/" + name + "/section-clear", Claim: "no train is let into a section against another, or into a block that holds one", Result: Proved,
		Method: "the proofs of the circuits, whose assumptions about the stations are the claims above", Scope: scope,
		Assumptions: strings.Join(append([]string{"all that those proofs still assume"}, gaps...), "; "),
	}
	if unproved != "" {
		kept.Result, kept.Counterexample = Unknown, []string{"its proof rests on " + unproved}
	} else {
		r.discharge(gaps)
	}
	r.Properties = append(r.Properties, kept)
}

// firstUnproved returns the full name of the first of some properties that is missing or is not proved, or "".
func (r *Report) firstUnproved(group string, claims ...string) string {
	for _, claim := range claims {
		name := group + "/" + claim
		if !slices.ContainsFunc(r.Properties, func(p Property) bool { return p.Name == name }) ||
			slices.ContainsFunc(r.Properties, func(p Property) bool { return p.Name == name && p.Result != Proved }) {
			return name
		}
	}
	return ""
}

// borderGaps says what the track leaves no means to prove.
func borderGaps(proof *routeproof.Borders) (gaps []string) {
	if proof.Unwatched != nil {
		gaps = append(gaps, "beside these home signals, where the input points is not the one circuit between a starting signal and the section, "+
			"the direction circuit acts as if it were: "+strings.Join(proof.Unwatched, " "))
	}
	if proof.Shared != nil {
		gaps = append(gaps, "beside these home signals a train for another line puts the input points down, which counts as a failure of that circuit: "+strings.Join(proof.Shared, " "))
	}
	return gaps
}

// discharge takes out of each property's assumptions those that have been proved.
func (r *Report) discharge(gaps []string) {
	for i := range r.Properties {
		p := &r.Properties[i]
		var left []string
		for assumption := range strings.SplitSeq(p.Assumptions, "; ") {
			switch assumption {
			case stationAssumed, stationRulesAssumed:
				left = append(left, gaps...)
			case blockAssumed:
			default:
				left = append(left, assumption)
			}
		}
		p.Assumptions = strings.Join(left, "; ")
	}
}
