package deadlock

import (
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// choices are the moves of the suspects in one position. Whatever is in a suspect's way becomes one.
type choices struct {
	*search
	suspects []plan.TrainID
	// clears is set if the exposed train has no escape, and so may need the whole line cleared before it.
	clears bool
	// finished, sheltered and asked count the suspects that have been tried for each kind of move, in the order in which those are tried.
	finished, sheltered, asked int
	short                      []*step
}

func (c *choices) suspect(id plan.TrainID) {
	if !slices.Contains(c.suspects, id) {
		c.suspects = append(c.suspects, id)
	}
}

func (c *choices) suspectAllIn(berth *layout.Berth) {
	for _, p := range c.queues[berth.ID] {
		c.suspect(p.Train)
	}
}

// next returns a step that has not been tried, or nil. Those that take a train off the railway, or into a refuge, come before those that leave it exposed.
func (c *choices) next() (next *step) {
	for next == nil {
		switch count := len(c.suspects); {
		case c.clears && !c.freeRunsOnly && c.finished < count:
			c.finished++
			next = c.runOn(c.suspects[c.finished-1], true)
		case c.sheltered < count:
			c.sheltered++
			if id := c.suspects[c.sheltered-1]; !c.freeRunsOnly || !c.at[id].Escape.Sheltered || pushes(c.made) < c.mayPush {
				next = c.runOn(id, false)
			}
		case c.freeRunsOnly:
			return nil
		case len(c.short) > 0:
			next, c.short = c.short[0], c.short[1:]
		case c.asked < count:
			c.asked++
			c.listShort(c.suspects[c.asked-1])
		default:
			return nil
		}
	}
	return next
}

// lift prepares to move a piece, and reports false if another must leave before it.
func (c *choices) lift(id plan.TrainID) bool {
	c.path, c.tried = c.path[:0], c.tried[:0]
	leader := c.leader(c.at[id].Berth)
	c.suspect(leader)
	return leader == id
}

// isNew reports whether the piece that was last lifted comes to a stage for the first time.
func (c *choices) isNew(stage *layout.Stage) bool {
	// Ways part and meet within a few stages, so a repeat is among the latest.
	for _, tried := range slices.Backward(c.tried) {
		if tried == stage {
			return false
		}
	}
	c.tried = append(c.tried, stage)
	return true
}

func (c *choices) stepOf(id plan.TrainID) *step {
	next := &step{train: id, from: c.at[id], path: slices.Clone(c.path)}
	to := next.to()
	next.leaves = to.Finishes() && (to == next.from || c.depth(to.Berth, id) == 0)
	return next
}

// runOn returns a step that takes a train to the end of its work or, unless toEnd is set, to a refuge. It is nil if the way is not clear.
func (c *choices) runOn(id plan.TrainID, toEnd bool) *step {
	if c.lift(id) && (c.at[id].Finishes() || c.runs(id, c.at[id], toEnd)) {
		return c.stepOf(id)
	}
	return nil
}

func (c *choices) runs(id plan.TrainID, from *layout.Stage, toEnd bool) bool {
	for i := range from.Options {
		o := from.Options[(i+int(from.Escape.Option))%len(from.Options)]
		stops := !toEnd && o.To.Escape.Sheltered && o.Rests()
		if i > 0 && from.Escape.Exists && !stops && !toEnd {
			// It would overtake on a track that is no refuge. It is better that the train ahead goes on.
			continue
		}
		if in := c.obstacle(id, from, o, stops); in != nil {
			if i == 0 {
				c.suspectAllIn(in)
			}
			continue
		}
		c.path = append(c.path, o)
		if stops || o.To.Finishes() || c.isNew(o.To) && c.runs(id, o.To, toEnd) {
			return true
		}
		c.path = c.path[:len(c.path)-1]
	}
	return false
}

// listShort lists a step to each place at which a train can next stand. Of tracks that are alike, one tells as much as all.
func (c *choices) listShort(id plan.TrainID) {
	if c.lift(id) {
		c.listFrom(id, c.at[id])
	}
}

func (c *choices) listFrom(id plan.TrainID, from *layout.Stage) {
	var free []int32
	for i := range from.Options {
		o := from.Options[(i+int(from.Escape.Option))%len(from.Options)]
		if slices.Contains(free, o.To.Berth.Kind) {
			continue
		}
		if in := c.obstacle(id, from, o, true); in != nil {
			c.suspectAllIn(in)
			continue
		}
		free, c.path = append(free, o.To.Berth.Kind), append(c.path, o)
		if o.Rests() || o.To.Finishes() {
			c.short = append(c.short, c.stepOf(id))
		} else if c.isNew(o.To) {
			c.listFrom(id, o.To)
		}
		c.path = c.path[:len(c.path)-1]
	}
}
