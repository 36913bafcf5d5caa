// Package expand turns a line, with its stations and branches, into a network: it lays the
// tracks and points, and places the signals that stations and sections call for.
package expand

import (
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

const none = plan.None

// expansion holds what the stages hand on to each other.
type expansion struct {
	*plan.Plan
	network  plan.Network
	yards    []*yard
	sections []*section
	// yardOf has an entry for each station, which is nil for a halt.
	yardOf []*yard
}

// Line returns the network of a plan that has none. The plan must be valid.
func Line(p *plan.Plan) (*plan.Network, error) {
	x := &expansion{Plan: p, yardOf: make([]*yard, len(p.Line.Stations))}
	for id := range plan.AlignmentID(1 + len(p.Line.Branches)) {
		alignment, _ := p.Alignment(id)
		x.network.Alignments = append(x.network.Alignments, alignment)
	}
	for _, stage := range []func() error{x.findYards, x.divide, x.shareTracks, x.checkServices, x.layTrack, x.addSignals} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	return &x.network, nil
}
