package rawtrack

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// settleDirections keeps the file's one-way working, but for where that would leave a train with no way on.
func (n *network) settleDirections() {
	hasSignal := func(s step) bool {
		return slices.ContainsFunc(s.Signals, func(signal Signal) bool { return signal.Direction == s.heading })
	}
	open := func(s step) {
		n.Add(s.Origin, diagnosis.Say("it is marked as one-way, but trains must take it both ways", "一方通行とされていますが、列車は両方向に通る必要があります"),
			diagnosis.Say("check its direction, its signals and the tracks that lead to it", "線路の向き、信号機、つながる線路を確認してください"))
		s.Barred[s.heading] = false
	}
	for s := range n.steps {
		if s.Barred == BothWays {
			open(s.reverse())
		}
		if s.isBarred() && hasSignal(s) {
			open(s)
		}
	}
	// A crossover between one-way lines is one-way too, though no file says so.
	for queue := slices.Collect(n.steps); len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		isReached := s.reverse().isFree() || slices.ContainsFunc(s.reverse().next(), func(back step) bool { return !back.reverse().isBarred() })
		if !isReached && s.Barred == [2]bool{} && !hasSignal(s) {
			s.Barred[s.heading], queue = true, append(queue, s.next()...)
		}
	}
	for queue := slices.Collect(n.steps); len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if next := s.next(); !s.isBarred() && next != nil && !slices.ContainsFunc(next, func(s step) bool { return !s.isBarred() }) {
			open(next[0])
			queue = append(queue, next[0])
		}
	}
}
