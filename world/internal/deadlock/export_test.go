package deadlock

// These are exported for the tests, which need packages that import this one.

// Steps counts those of the way out.
func (w *WayOut) Steps() int {
	all := map[*step]bool{}
	for _, uses := range w.steps.uses {
		for _, u := range uses {
			all[u.step] = true
		}
	}
	return len(all)
}

// SetEffort sets that of the search for a proposal.
func (w *WayOut) SetEffort(effort int) { w.effort = effort }
