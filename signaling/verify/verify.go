// Package verify proves properties of the very definitions that the simulator
// executes: relay circuits, the aspect and driver tables, the protection's state
// machines, the brake core and the CTC monitor. Counterexamples are plain data.
//
// [Block], [Backup], [Brake] and [Monitor] each return a [Report]. Package
// scenarios/counterexample turns a report's [Hazard], or one of its [Report.Breaches], into a scenario.
package verify

import (
	"iter"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/internal/routeproof"
)

// Result is what an attempt at a proof came to.
type Result string

// The results.
const (
	Proved Result = "proved"
	// Refuted means that a counterexample was found.
	Refuted Result = "refuted"
	// Unknown means that neither was.
	Unknown Result = "unknown"
)

// Property is one claim and what became of it.
type Property struct {
	// Name is stable, as in "block/automatic/one-direction".
	Name, Claim string
	Result      Result
	// Method is how the result was reached, Scope what it covers, and Assumptions what it rests on.
	Method, Scope, Assumptions string
	// Counterexample tells, a line at a time, why a property is refuted or unknown.
	Counterexample []string
}

// Demonstration shows what breaks when a safeguard is missing. It is no failure.
type Demonstration struct {
	Name, Claim string
	// Sets are the smallest sets of faults that do it.
	Sets [][]string
}

// Obligation is a script in SMT-LIB that is unsatisfiable when its part of a proof holds.
type Obligation struct {
	// Name suits a file.
	Name   string
	Script func() string
}

// Report is the outcome of one or more verifications.
type Report struct {
	Properties     []Property
	Demonstrations []Demonstration
	Obligations    []Obligation
	// Hazard is a way to a hazard under a faulty circuit that the simulator can follow, or nil.
	Hazard *Hazard

	breaches []iter.Seq[routeproof.Breach]
}

// Add appends another report.
func (r *Report) Add(other Report) {
	r.Properties, r.Demonstrations = append(r.Properties, other.Properties...), append(r.Demonstrations, other.Demonstrations...)
	r.Obligations, r.breaches = append(r.Obligations, other.Obligations...), append(r.breaches, other.breaches...)
	if r.Hazard == nil {
		r.Hazard = other.Hazard
	}
}

// Proved reports whether every property was.
func (r *Report) Proved() bool {
	return !slices.ContainsFunc(r.Properties, func(p Property) bool { return p.Result != Proved })
}

// judged returns the property as proved, or as refuted if there is a counterexample.
func (p Property) judged(counterexample ...string) Property {
	p.Result, p.Counterexample = Proved, counterexample
	if len(counterexample) > 0 {
		p.Result = Refuted
	}
	return p
}
