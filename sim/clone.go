package sim

import "slices"

// Clone returns a run that goes on from this one's present tick, and tells its
// events to onEvent, which may be nil. Neither run affects the other, so a clone
// serves as a checkpoint or a branch.
func (s *Simulation) Clone(onEvent func(Event)) *Simulation {
	c := *s
	c.options.OnEvent, c.world, c.due = onEvent, s.world.Clone(), nil
	c.queue = s.queue.Clone()
	c.faults, c.commands, c.pending = slices.Clone(s.faults), slices.Clip(s.commands), slices.Clone(s.pending)
	c.observer = s.observer.clone(c.world)
	c.record = s.record.clone()
	if s.monitors != nil {
		c.monitors = &monitors{links: slices.Clone(s.monitors.links), changes: s.monitors.changes}
		for i := range c.monitors.links {
			c.monitors.links[i].Monitor = c.monitors.links[i].Clone()
		}
	}
	return &c
}
