package ctc

import (
	"slices"
	"strings"
)

// Kind is a kind of equipment.
type Kind string

// The kinds.
const (
	Signal       Kind = "signal"
	TrackCircuit Kind = "track-circuit"
	Points       Kind = "points"
	Direction    Kind = "direction"
)

// Facts is a set of things that are true of one piece of equipment.
type Facts uint16

// The facts. The first are states, which frames carry.
const (
	// Stop, Caution and Dark are a signal's. With none of them it shows G.
	Stop Facts = 1 << iota
	Caution
	Dark
	// Locked: a signal's route is set, a circuit or points are in a route, or a direction is locked.
	Locked
	Occupied
	// Reversed points lead to another track than the first.
	Reversed
	// Down and Up are the direction that is set.
	Down
	Up
	// Undetected is a setting: the stretch has no track circuit.
	Undetected
	// Absolute is a setting: the signal is a home or starting signal.
	Absolute

	// Settings are the facts that the line fixes.
	Settings = Undetected | Absolute
)

var factNames = []string{"stop", "caution", "dark", "locked", "occupied", "reversed", "down", "up", "undetected", "absolute"}

// Each lists the facts of the set one by one.
func (f Facts) Each() (facts []Facts) {
	for i := range factNames {
		if fact := Facts(1) << i; f&fact != 0 {
			facts = append(facts, fact)
		}
	}
	return facts
}

// String lists the facts by name.
func (f Facts) String() string {
	var names []string
	for i, name := range factNames {
		if f&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

// Symbol is what the display shows for one piece of equipment.
type Symbol string

// Unknown is shown before the first frame, and where no rule applies.
const Unknown Symbol = "unknown"

// Equipment is one thing on the display.
type Equipment struct {
	Name     string
	Kind     Kind
	Settings Facts
}

// Rule shows a symbol for equipment of a kind that has all the facts of When.
type Rule struct {
	Kind  Kind
	When  Facts
	Shows Symbol
}

// Rules are tried in order.
type Rules []Rule

// StandardRules returns the template that every line starts from.
func StandardRules() Rules {
	return Rules{
		{Signal, Dark, "failed"}, {Signal, Stop | Locked | Absolute, "red-route-set"}, {Signal, Stop, "red"}, {Signal, Caution, "yellow"}, {Signal, 0, "green"},
		{TrackCircuit, Undetected, "undetected"}, {TrackCircuit, Occupied, "occupied"}, {TrackCircuit, Locked, "route"}, {TrackCircuit, 0, "clear"},
		{Points, Dark, "undetected"}, {Points, Reversed | Locked, "reverse-locked"}, {Points, Reversed, "reverse"}, {Points, Locked, "normal-locked"}, {Points, 0, "normal"},
		{Direction, Down | Up, "conflict"}, {Direction, Down | Locked, "down-locked"}, {Direction, Up | Locked, "up-locked"},
		{Direction, Down, "down"}, {Direction, Up, "up"}, {Direction, Locked, "none-locked"}, {Direction, 0, "none"},
	}
}

// Show returns the symbol for equipment in a state.
func (rules Rules) Show(e Equipment, state Facts) Symbol {
	facts := state | e.Settings
	if i := slices.IndexFunc(rules, func(r Rule) bool { return r.Kind == e.Kind && facts&r.When == r.When }); i >= 0 {
		return rules[i].Shows
	}
	return Unknown
}
