package world

import "github.com/heisoku-sim/heisoku/signaling/unit"

// Influence returns how far ahead of a train a signal or its beacons can affect it.
func (l *Layout) Influence() unit.Length { return l.built.Influence }
