package layout

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/survey"
)

// Post is how a signal is wired.
type Post struct {
	// Approach is the passage in rear of the signal.
	Approach PassageID
	// Circuits are the track circuits that it protects, and Ahead the next main signal, with all points normal.
	Circuits []plan.CircuitID
	Ahead    plan.SignalID
	// Rears are all the main signals that can lead here.
	Rears []plan.SignalID
	// Aids are the repeaters and distant signals of a main signal, in running order.
	Aids []plan.SignalID
	// Routes are those that begin at it.
	Routes []interlocking.RouteID
	// Leads has an entry for each single section that it stands in or can lead into.
	Leads []Lead
	// Ends is the section that trains leave by it, if its Section is not nil.
	Ends SectionEnd

	routed, home bool
}

// NeedsRoute reports whether the signal clears only for a route.
func (p *Post) NeedsRoute() bool { return p.routed }

// IsHome reports whether it is also a home signal.
func (p *Post) IsHome() bool { return p.home }

// LeadOnto returns how a signal is wired to the section in which a passage lies, or nil. On a balloon loop one signal leads to both its ends.
func (l *Layout) LeadOnto(post *Post, id PassageID) *Lead {
	for i := range post.Leads {
		if lead := &post.Leads[i]; lead.Section == l.Passages[id].Section && lead.End == lead.ComesFrom(id) {
			return lead
		}
	}
	return nil
}

// Lead is how a signal is wired to a single section. End is where its trains enter that.
type Lead struct {
	SectionEnd
	// Conditions are the outputs of the direction circuit which must all be up for the signal to clear.
	// Polarity are those which, if all up, tell it that the next signal is not at stop. Either may be empty.
	Conditions, Polarity []relay.Variable
	// Direction are those which must all be up for a route to be set from it.
	Direction []relay.Variable
}

// HasDirectionCircuit reports whether there is a lead, and one governs it.
func (lead *Lead) HasDirectionCircuit() bool { return lead != nil && lead.Network != nil }

// Block is track that holds one train. It ends at each main signal, and at facing points.
type Block struct {
	Circuits []plan.CircuitID
	// Entries are the signals that lead into it.
	Entries []plan.SignalID
}

// Rear returns a main signal that comes before another, or None.
func (l *Layout) Rear(id plan.SignalID) plan.SignalID {
	if rears := l.Posts[id].Rears; len(rears) > 0 {
		return rears[0]
	}
	return none
}

// RunToSignal lists the passages from one up to the next main signal, going on from each as next says.
func (l *Layout) RunToSignal(id PassageID, next func(PassageID) PassageID) (run []PassageID) {
	for ; id != none && !slices.Contains(run, id); id = next(id) {
		run = append(run, id)
		if l.Passages[id].Exit != none {
			break
		}
	}
	return run
}

func (l *Layout) usualNext(id PassageID) PassageID { return l.Passages[id].Next }

// CircuitsOf lists the track circuits of some passages, in their order.
func (l *Layout) CircuitsOf(passages []PassageID) []plan.CircuitID {
	return l.site.CircuitsOf(interlocking.Course{Passages: passages})
}

func (l *Layout) wireSignals(*survey.Survey) error {
	l.findBlocks()
	for id := range plan.SignalID(len(l.Posts)) {
		if l.Line.Signals[id].Kind.Main() {
			l.protect(id)
		}
	}
	return l.attachAids()
}

func (l *Layout) findBlocks() {
	for first := range PassageID(len(l.Passages)) {
		if !l.Passages[first].Permitted || l.Passages[first].Block != nil {
			continue
		}
		block := &Block{}
		var run []PassageID
		for id := first; ; {
			p := &l.Passages[id]
			if p.Block != nil {
				block = p.Block
				break
			}
			p.Block, run = block, append(run, id)
			if p.Exit != none || p.Next == none || len(p.Links) > 1 && p.Links[0].Over != nil || !l.Passages[p.Next].Permitted {
				break
			}
			id = p.Next
		}
		for _, id := range run {
			p := &l.Passages[id]
			if p.Block = block; p.Length > 0 && !slices.Contains(block.Circuits, p.Circuit) {
				block.Circuits = append(block.Circuits, p.Circuit)
			}
		}
	}
}

// protect wires a main signal to all the track that it can lead onto.
func (l *Layout) protect(id plan.SignalID) {
	post := &l.Posts[id]
	run := l.RunToSignal(l.Passages[post.Approach].Next, l.usualNext)
	post.Circuits, post.Ahead = l.CircuitsOf(run), none
	if len(run) > 0 {
		post.Ahead = l.Passages[run[len(run)-1]].Exit
	}
	seen := map[PassageID]bool{}
	for queue := []PassageID{post.Approach}; len(queue) > 0; queue = queue[1:] {
		for _, link := range l.Passages[queue[0]].Links {
			p := &l.Passages[link.To]
			if seen[link.To] {
				continue
			}
			seen[link.To] = true
			c := &l.Circuits[p.Circuit]
			c.Guards = appendNew(c.Guards, id)
			if p.Block != nil {
				p.Block.Entries = appendNew(p.Block.Entries, id)
			}
			if p.Section != nil && l.LeadOnto(post, link.To) == nil {
				post.Leads = append(post.Leads, l.wireLead(post, link.To))
			}
			switch {
			case p.Exit != none:
				l.Posts[p.Exit].Rears = append(l.Posts[p.Exit].Rears, id)
			case p.Permitted || p.Length > 0 && len(p.Links) == 1:
				queue = append(queue, link.To)
			}
		}
	}
}

// appendNew appends an item unless that was the last to be appended.
func appendNew[T comparable](list []T, item T) []T {
	if len(list) > 0 && list[len(list)-1] == item {
		return list
	}
	return append(list, item)
}

// wireLead gives a signal the outputs of a section's direction circuit. first is the passage on which its trains come into that.
func (l *Layout) wireLead(post *Post, first PassageID) Lead {
	s := l.Passages[first].Section
	lead := Lead{SectionEnd: SectionEnd{s, s.ComesFrom(first)}}
	network, end := s.Network, lead.End
	if network == nil {
		return lead
	}
	if post.NeedsRoute() {
		lead.Direction = append(lead.Direction, network.Output(end, relay.Sends, 0))
		lead.Conditions = append(lead.Conditions, network.Output(end, relay.Starts, 0))
	}
	run, number := l.RunToSignal(first, l.usualNext), 1
	for _, circuit := range l.CircuitsOf(run) {
		if i := slices.Index(s.Circuits, circuit); network.Circuit.HasBlocks() {
			number = [2]int{i + 1, network.Blocks - i}[end]
			lead.Conditions = append(lead.Conditions, network.Output(end, relay.Proceed, number))
		}
	}
	// Opposing signals may cut the next signal's block into several track circuits, each of which passes the polarity on.
	cuts := 1
	if next := l.Passages[run[len(run)-1]].Next; l.Passages[next].Section == s {
		cuts = len(l.CircuitsOf(l.RunToSignal(next, l.usualNext)))
	}
	for block := number; block < number+cuts; block++ {
		if v := network.Output(end, relay.NextProceeds, block); v != relay.Absent {
			lead.Polarity = append(lead.Polarity, v)
		}
	}
	return lead
}

// attachAids gives each repeater and distant signal to the next main signal.
func (l *Layout) attachAids() error {
	for i, signal := range l.Network.Signals {
		if signal.Kind.Main() {
			continue
		}
		id := l.signalsByName[signal.ID]
		post, at := &l.Posts[id], l.Line.Signals[id].At
		post.Approach = none
		for _, piece := range l.piecesBetween(at, at) {
			if p := piece.Passages()[signal.Direction]; l.Passages[p].track == signal.Spot.Track && (post.Approach == none || l.Passages[p].Into(at) > 0) {
				post.Approach = p
			}
		}
		run := l.RunToSignal(post.Approach, l.usualNext)
		post.Circuits, post.Ahead = l.CircuitsOf(run), l.Passages[run[len(run)-1]].Exit
		if post.Ahead == none || slices.ContainsFunc(run[:len(run)-1], func(p PassageID) bool { return len(l.Passages[p].Links) > 1 }) {
			return surveyError([]plan.NetworkError{{
				List: "signal", Index: i, Key: "at", Cause: diagnosis.Say("%s signal %s has no main signal ahead of it",
					"%s信号機 %s の前方に主信号機がありません", diagnosis.Term(signal.Kind), signal.ID),
				Remedy: diagnosis.Say("put it in rear of one that faces the same way, with no facing points between", "同じ向きの主信号機の外方に、対向の転てつ器を挟まずに置いてください"),
			}}, l.Plan.Network == nil)
		}
		l.Posts[post.Ahead].Aids = append(l.Posts[post.Ahead].Aids, id)
	}
	for id := range l.Posts {
		// Of two on one passage, the nearer to the main signal has the higher number.
		slices.SortStableFunc(l.Posts[id].Aids, func(a, b plan.SignalID) int {
			steps := func(id plan.SignalID) int { return len(l.RunToSignal(l.Posts[id].Approach, l.usualNext)) }
			return cmp.Or(cmp.Compare(steps(b), steps(a)), cmp.Compare(a, b))
		})
	}
	return nil
}
