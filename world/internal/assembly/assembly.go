// Package assembly holds the parts of one run, and wires them together. A part
// imports only those below it. What it needs of one above, it asks through a small
// interface, and here each such interface is given the parts that answer it.
package assembly

import (
	"github.com/heisoku-sim/heisoku/world/internal/dispatch"
	"github.com/heisoku-sim/heisoku/world/internal/joining"
	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/lineside"
	"github.com/heisoku-sim/heisoku/world/internal/register"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/staff"
	"github.com/heisoku-sim/heisoku/world/internal/traffic"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// Parts hold all the state of one run between them.
type Parts struct {
	Layout     *layout.Layout
	Journal    *report.Journal
	Lineside   *lineside.Lineside
	Traffic    *traffic.Traffic
	Book       *register.Register
	Dispatcher *dispatch.Dispatcher
	Staff      *staff.Staff
	Joining    *joining.Joining
	seed       uint64
}

// New returns an empty line with its signals set. The seed decides what the plan leaves to chance.
func New(l *layout.Layout, seed uint64) Parts {
	p := Parts{
		Layout: l, Journal: &report.Journal{}, Lineside: lineside.New(l), Traffic: traffic.New(l), Book: register.New(l),
		Dispatcher: dispatch.New(l), Staff: staff.New(l), Joining: joining.New(l), seed: seed,
	}
	p.connect()
	p.Joining.Schedule()
	p.Lineside.SettleAll()
	return p
}

// Clone returns parts that go on from this state, and share only the layout. Call it between ticks.
func (p *Parts) Clone() Parts {
	c := Parts{
		Layout: p.Layout, Journal: p.Journal.Clone(), Lineside: p.Lineside.Clone(), Traffic: p.Traffic.Clone(), Book: p.Book.Clone(),
		Dispatcher: p.Dispatcher.Clone(), Staff: p.Staff.Clone(), Joining: p.Joining.Clone(), seed: p.seed,
	}
	c.connect()
	return c
}

func (p *Parts) connect() {
	p.Lineside.Connect(p.Journal, &trainsForLineside{p.Traffic, p.Book})
	around := &train.Surroundings{Layout: p.Layout, Lineside: p.Lineside, Journal: p.Journal, Others: &othersForTrain{p.Traffic, p.Book}, Seed: p.seed}
	p.Traffic.Connect(around, &controlForTraffic{p.Book, p.Staff, p.Joining, p.Traffic, p.Dispatcher})
	p.Book.Connect(p.Journal, p.Lineside, p.Traffic, p.Dispatcher)
	p.Dispatcher.Connect(p.Journal, p.Book, &trainsForDispatcher{p.Traffic, p.Joining, p.Journal}, &panelForDispatcher{p.Lineside, p.Staff, p.Traffic})
	p.Staff.Railway = staff.Railway{Journal: p.Journal, Lineside: p.Lineside, Traffic: p.Traffic, Book: p.Book, Dispatcher: p.Dispatcher}
	p.Joining.Railway, p.Joining.Staff = p.Staff.Railway, p.Staff
}
