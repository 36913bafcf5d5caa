package layout

import (
	"cmp"
	"container/heap"
	"math/bits"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

const (
	// tolerance is how much slower than the quickest a way may be for the dispatcher to have it as a choice.
	tolerance = 2 * unit.Minute
	// slack is how far behind the quickest way to a call the search goes on looking, unless it then finds no way at all.
	slack = 15 * unit.Minute
	// What a way loses by slowing for a reverse leg, by reversing, and by meeting a parked train.
	divergingLoss = 10 * unit.Second
	turningLoss   = unit.Minute
	parkedLoss    = unit.Day
	// mostStages bounds one search.
	mostStages = 500_000
)

// wayfinder finds the stages of one journey. It searches forward by time, and then keeps what is within the tolerance.
type wayfinder struct {
	*Layout
	stock  *motion.Stock
	calls  []plan.Call
	passes []plan.Pass
	via    []plan.AlignmentID
	// formed has the starts of the train that this one forms, or is nil.
	formed []Start
	// starts is set if the train is to be put down at its origin, and has not run there.
	starts bool
	slack  unit.Duration

	found map[progress]*node
	queue nodeQueue
	// firstAt gives the time of the quickest way that has made each number of calls, passes and vias, and farthest is where that which made most ends.
	firstAt  []unit.Duration
	farthest *node
	// settled is in order of time.
	settled []*node
}

// progress is what tells one stage from another.
type progress struct {
	berth          *Berth
	served, passed int
	via            uint16
	turns          bool
}

func (p progress) steps() int { return p.served + p.passed + bits.OnesCount16(p.via) }

// turning returns the same progress for a train that reverses.
func (p progress) turning() progress {
	p.turns = true
	return p
}

// passDue returns the pass that a train must make before its next call, or nil.
func (f *wayfinder) passDue(p progress) *plan.Pass {
	if p.passed < len(f.passes) && f.passes[p.passed].Before == p.served {
		return &f.passes[p.passed]
	}
	return nil
}

// node is a stage as the search knows it.
type node struct {
	progress
	// stop is where in the berth the train stands, if it turns or ends there.
	stop spot
	time unit.Duration
	// edges lead on, and before has the nodes that lead here.
	edges, before []edge
	left          unit.Duration
	isSettled     bool
	stage         *Stage
}

type edge struct {
	move *Move
	node *node
	time unit.Duration
}

// spot is a distance into one of the passages of a berth. It may reach beyond that one.
type spot struct {
	index int
	into  unit.Length
}

// origin is where a search begins: a head some distance into the first of some passages, the last of which is in a berth.
type origin struct {
	passages []PassageID
	into     unit.Length
	// passed is how far behind the head a call still counts as ahead.
	passed unit.Length
}

// find returns, for each origin, the first stage of the quickest way from it, or nil.
func (f *wayfinder) find(origins []origin) []*Stage {
	var firsts [][]edge
	for _, f.slack = range []unit.Duration{slack, unit.Duration(unit.Never) / 2} {
		f.found, f.queue, f.settled, f.farthest, firsts = map[progress]*node{}, nil, nil, nil, nil
		f.firstAt = slices.Repeat([]unit.Duration{unit.Duration(unit.Never) / 2}, len(f.calls)+len(f.passes)+len(f.via)+1)
		for _, o := range origins {
			start := &node{}
			last := len(o.passages) - 1
			berth := f.Passages[o.passages[last]].Berth
			f.enter(start, nil, o.passages[:last], berth, slices.Index(berth.Passages, o.passages[last]), o.into, o.into-o.passed, 0)
			firsts = append(firsts, start.edges)
		}
		if f.search() {
			break
		}
	}
	f.measureLeft()
	stages := make([]*Stage, len(origins))
	for i, edges := range firsts {
		if edges = f.best(edges, unit.Duration(unit.Never)); len(edges) > 0 {
			first := *f.stageOf(edges[0].node)
			// The first stage alone counts the time within it, so that starts can be compared.
			first.Left += edges[0].time
			stages[i] = &first
		}
	}
	return stages
}

func (f *wayfinder) isEnd(n *node) bool { return n.served == len(f.calls) }

// search reports whether it reached the destination.
func (f *wayfinder) search() (arrived bool) {
	for f.queue.Len() > 0 && len(f.found) < mostStages {
		n := heap.Pop(&f.queue).(queued).node
		if n.isSettled {
			continue
		}
		n.isSettled, f.settled = true, append(f.settled, n)
		if f.isEnd(n) {
			if _, loss := f.handOver(n); loss == impossible {
				continue
			}
			arrived = true
		}
		for steps := n.steps(); steps >= 0 && n.time < f.firstAt[steps]; steps-- {
			f.firstAt[steps] = n.time
		}
		if f.farthest == nil || n.steps() >= f.farthest.steps() {
			f.farthest = n
		}
		switch {
		case f.isEnd(n) || n.time > f.firstAt[min(n.steps()+1, len(f.firstAt)-1)]+f.slack:
		case n.turns:
			turn, head := f.turnAt(n.berth, n.stop)
			f.enter(n, turn, nil, turn.To, head.index, head.into, head.into, turningLoss)
		default:
			for _, m := range n.berth.Moves {
				if f.stock.Length <= f.longestFor(n, m) {
					f.enter(n, m, m.Over, m.To, 0, 0, -1, f.lossOver(m))
				}
			}
		}
	}
	return arrived
}

// longestFor returns how long a train may be to make a move from a node.
func (f *wayfinder) longestFor(n *node, m *Move) unit.Length {
	if f.starts && n.before[0].node.berth == nil {
		return m.LongestAtStart
	}
	return m.Longest
}

func (f *wayfinder) lossOver(m *Move) unit.Duration {
	loss := unit.Tick
	for _, setting := range f.Routes[m.Route].Course.Settings() {
		if setting.Lie == interlocking.Reverse && f.Points[setting.Points].ReverseSpeed > 0 {
			loss += divergingLoss
		}
	}
	if slices.ContainsFunc(m.Circuits, func(id plan.CircuitID) bool { return f.parkedOn[id] }) {
		loss += parkedLoss
	}
	return loss
}

// enter runs a train from a node over some passages and then through a berth from one of its passages on, and adds each stage
// that it can end in. It begins some distance into the first passage, and makes only those calls that lie beyond after.
func (f *wayfinder) enter(from *node, m *Move, over []PassageID, b *Berth, first int, into, after unit.Length, time unit.Duration) {
	now := progress{berth: b, served: from.served, passed: from.passed, via: from.via}
	fastest := f.stock.MaxSpeed.Over(unit.Tick)
	for i := first - len(over); i < len(b.Passages); i++ {
		var id PassageID
		if i < first {
			id = over[i-first+len(over)]
		} else {
			id = b.Passages[i]
		}
		p := &f.Passages[id]
		if on, _ := plan.Split(p.From); p.Length > 0 && slices.Contains(f.via, on) {
			now.via |= 1 << slices.Index(f.via, on)
		}
		whole := max(p.time, unit.Duration(p.Length/fastest))
		timeTo := func(point unit.Length) unit.Duration {
			const grain = unit.Metre
			return time + whole*unit.Duration(max(min(point, p.Length)-into, 0)/grain)/unit.Duration(max(p.Length/grain, 1))
		}
		for now.served < len(f.calls) {
			if pass := f.passDue(now); pass != nil {
				far, serves := f.serves(id, pass.Call(), after, false)
				if !serves {
					break
				}
				now.passed, after = now.passed+1, far
				continue
			}
			last := now.served == len(f.calls)-1
			far, serves := f.serves(id, &f.calls[now.served], after, m == nil && from.berth == nil && after < into)
			if !serves || last && bits.OnesCount16(now.via) < len(f.via) {
				break
			}
			now.served, after = now.served+1, far
			stop := spot{max(i, first), far}
			if i < first {
				stop.into = -motion.Beyond
			}
			if turn, _ := f.turnAt(b, stop); !last && turn != nil {
				f.link(from, m, now.turning(), stop, timeTo(far))
			}
			if last {
				f.link(from, m, now, stop, timeTo(far))
				return
			}
		}
		time, into, after = timeTo(p.Length), 0, after-p.Length
	}
	f.link(from, m, now, spot{}, time)
}

func (f *wayfinder) link(from *node, m *Move, to progress, stop spot, time unit.Duration) {
	n, known := f.found[to]
	if !known {
		n = &node{progress: to, stop: stop, left: impossible}
		f.found[to] = n
	}
	from.edges, n.before = append(from.edges, edge{m, n, time}), append(n.before, edge{m, from, time})
	if !known || from.time+time < n.time {
		n.time = from.time + time
		heap.Push(&f.queue, queued{n.time, len(f.found), n})
	}
}

const impossible = unit.Duration(unit.Never) / 4

// handOver returns how a train that ends at a node goes on as the one that it forms, if it forms one, and what that costs.
func (f *wayfinder) handOver(n *node) (options []Option, loss unit.Duration) {
	if f.formed == nil {
		return nil, 0
	}
	if _, fits := f.tailAt(n.berth, n.stop); !fits {
		return nil, impossible
	}
	turn, _ := f.turnAt(n.berth, n.stop)
	for _, start := range f.formed {
		switch {
		case start.Stage.Berth == n.berth:
			return []Option{{nil, start.Stage}}, start.Stage.Left - f.formed[0].Stage.Left
		case turn != nil && start.Stage.Berth == turn.To:
			return []Option{{turn, start.Stage}}, start.Stage.Left - f.formed[0].Stage.Left
		}
	}
	return nil, impossible
}

// measureLeft searches back from the ends, to find how long the rest of the journey takes from each node.
func (f *wayfinder) measureLeft() {
	f.queue = nil
	for i, n := range f.settled {
		if f.isEnd(n) {
			if _, n.left = f.handOver(n); n.left != impossible {
				heap.Push(&f.queue, queued{n.left, i, n})
			}
		}
	}
	for f.queue.Len() > 0 {
		next := heap.Pop(&f.queue).(queued)
		for _, e := range next.node.before {
			if left := next.time + e.time; next.time == next.node.left && left < e.node.left {
				e.node.left = left
				heap.Push(&f.queue, queued{left, 0, e.node})
			}
		}
	}
}

// best returns the edges that are within the tolerance and bring the end nearer than left, the best first.
func (f *wayfinder) best(edges []edge, left unit.Duration) []edge {
	edges = slices.DeleteFunc(slices.Clone(edges), func(e edge) bool { return e.node.left >= min(left, impossible) })
	slices.SortStableFunc(edges, func(a, b edge) int {
		return cmp.Or(cmp.Compare(a.time+a.node.left, b.time+b.node.left), comparePlatforms(a.node.berth, b.node.berth))
	})
	if len(edges) == 0 {
		return nil
	}
	limit := edges[0].time + edges[0].node.left + tolerance
	return slices.DeleteFunc(edges, func(e edge) bool { return e.time+e.node.left > limit })
}

// comparePlatforms has down trains prefer the lowest track, and up trains the highest.
func comparePlatforms(a, b *Berth) int {
	rank := func(b *Berth) unit.Length { return b.Direction().Odometer(unit.Length(b.Number)) }
	return cmp.Compare(rank(a), rank(b))
}

func (f *wayfinder) stageOf(n *node) *Stage {
	if n.stage != nil {
		return n.stage
	}
	n.stage = &Stage{Berth: n.berth, Served: n.served, passed: int32(n.passed), Turns: n.turns, Ends: f.isEnd(n), Left: n.left, Length: f.stock.Length}
	if n.stage.Ends {
		n.stage.Options, _ = f.handOver(n)
		return n.stage
	}
	for _, e := range f.best(n.edges, n.left) {
		// To pass a stop or to turn at it is not a choice that can be left open.
		if !slices.ContainsFunc(n.stage.Options, func(o Option) bool { return o.Move == e.move }) {
			n.stage.Options = append(n.stage.Options, Option{e.move, f.stageOf(e.node)})
		}
	}
	return n.stage
}

type queued struct {
	time  unit.Duration
	order int
	node  *node
}

// nodeQueue is a heap, soonest first.
type nodeQueue []queued

func (q nodeQueue) Len() int { return len(q) }
func (q nodeQueue) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(q[i].time, q[j].time), cmp.Compare(q[i].order, q[j].order)) < 0
}
func (q nodeQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *nodeQueue) Push(x any)   { *q = append(*q, x.(queued)) }
func (q *nodeQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
