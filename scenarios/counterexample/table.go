package counterexample

import (
	"errors"
	"fmt"
	"iter"

	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/verify"
)

// mostTakes bounds the search, since a table with many wrong rows has very many breaches.
const mostTakes = 400

// OfTable returns the text of a scenario in which a refuted table leads to a hazard. railway is that of the file, with the table
// that was refuted, and breaches are those of its report. The scenario holds the track and the rows, so it stands alone.
// It has been run, and it is an error if no run came to a hazard.
func OfTable(file scenarios.File, railway *scenarios.Interlocking, breaches iter.Seq[verify.Breach]) ([]byte, error) {
	g, err := newGround(file, railway)
	if err != nil {
		return nil, err
	}
	takes := 0
	for breach := range breaches {
		for _, p := range g.plots(breach) {
			if takes++; takes > mostTakes {
				return nil, fmt.Errorf("none of the first %d runs that were tried came to a hazard", mostTakes)
			}
			if text := g.play(breach, p); text != nil {
				return text, nil
			}
		}
	}
	if takes == 0 {
		return nil, errors.New("what was refuted puts no train in danger that a run could show")
	}
	return nil, fmt.Errorf("the table is refuted, but no run was found that comes to a hazard, in %d tried", takes)
}
