package sim

// Outcome returns that of Result, at a small part of its cost. It never gets better as a run goes on.
func (s *Simulation) Outcome() Outcome { return s.record.counts.outcome() }
