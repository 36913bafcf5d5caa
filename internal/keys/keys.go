// Package keys gives faults and commands as the keys that a scenario writes them with.
package keys

import (
	"fmt"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// Key is a key of a table, with a string or a number as its value.
type Key struct {
	Name  string
	Value any
}

// OfFault returns the keys of the [[fault]] that gives a fault.
func OfFault(f sim.Fault) []Key {
	keys := []Key{{"kind", string(f.Kind)}}
	add := func(name string, value any) { keys = append(keys, Key{name, value}) }
	if f.Target != "" {
		add("target", f.Target)
	}
	switch f.Kind {
	case sim.LampOut:
		add("lamp", map[signaling.Lamps]string{signaling.RedLamp: "red", signaling.YellowLamp: "yellow", signaling.GreenLamp: "green"}[f.Lamp])
	case sim.StuckSignal:
		add("aspect", f.Aspect.String())
	case sim.WeakBrake:
		add("factor", float64(f.Factor)/float64(world.Whole))
	case sim.DriverMissesSignal:
		add("signal", f.Signal)
	case sim.DirectionWireCut:
		if f.Wire > 0 {
			add("wire", f.Wire)
		}
	case sim.RelayStuck:
		add("relay", f.Relay)
		add("state", map[bool]string{true: "up", false: "down"}[f.Up])
	case sim.CTCDelay:
		add("delay", f.Delay.String())
	}
	if add("from", clock(f.From)); f.Until != unit.Never {
		add("until", clock(f.Until))
	}
	return keys
}

// OfCommand returns the keys of the [[action]] that gives a command.
func OfCommand(c sim.Command) []Key {
	values := map[string]any{
		"train": c.Train, "signal": c.Signal, "track": c.Track, "station": c.Station, "toward": c.Toward,
		"notch": c.Notch.String(), "kind": string(c.Kind), "target": c.Target, "exit": c.Exit, "points": c.Points, "lie": c.Lie.String(),
	}
	keys := []Key{{"at", clock(c.At)}, {"do", string(c.Do)}}
	for _, name := range c.Do.Keys() {
		if value := values[name]; value != "" && value != 0 {
			keys = append(keys, Key{name, value})
		}
	}
	return keys
}

// clock writes a time to the tick.
func clock(t unit.Time) string {
	if tenths := unit.Duration(t) % unit.Second; tenths != 0 {
		return fmt.Sprintf("%s.%d", t, tenths)
	}
	return t.String()
}

// WriteTable adds a table to a file's text.
func WriteTable(b *strings.Builder, header string, keys []Key) {
	fmt.Fprintf(b, "\n%s\n", header)
	for _, key := range keys {
		if text, ok := key.Value.(string); ok {
			key.Value = tomldoc.Quote(text)
		}
		fmt.Fprintf(b, "%s = %v\n", key.Name, key.Value)
	}
}
