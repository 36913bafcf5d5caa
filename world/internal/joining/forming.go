package joining

import (
	"slices"

	"github.com/heisoku-sim/heisoku/world/internal/layout"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// form hands a train the stock that it waits for, if that is ready. It reports
// whether the train has stopped waiting for it, and whether it is now on the line.
func (j *Joining) form(t *train.Train) (done, joined bool) {
	stock := j.Traffic.Train(j.layout.Journeys[t.ID].FormedBy)
	if !stock.HasFinished() {
		t.SetWait(waitOn(report.WaitForStock, stock.ID))
		return false, false
	}
	start, turns := j.handOver(stock, t)
	if start == nil {
		// It has overrun to where it cannot turn, and is shunted back out of sight.
		j.LeaveLine(stock.ID)
		j.enqueue(t)
		return true, false
	}
	for _, id := range j.Book.Claimants(j.Book.Here(stock.ID).Berth) {
		if id != stock.ID && turns {
			t.SetWait(waitOn(report.WaitOpposing, id))
			return false, false
		}
	}
	j.Traffic.Move(stock.ID)
	stock.Report(report.Event{Kind: report.Forms, Landmark: report.Train(t.ID)})
	j.Traffic.Rename(stock, t)
	t.TakeStockOf(stock, turns, start)
	j.Book.Close(stock.ID)
	j.Traffic.Retire(stock)
	j.begin(t, start.Stage, nil)
	return true, true
}

// handOver returns the start of a train that takes over some stock where that stands, and whether it leaves the other way. It is nil if it cannot.
func (j *Joining) handOver(stock, t *train.Train) (first *layout.Start, turns bool) {
	within := func(b *layout.Berth, reversed bool) bool {
		return !slices.ContainsFunc(stock.Under, func(id layout.PassageID) bool {
			if reversed {
				id = id.Reverse()
			}
			return j.layout.Passages[id].Berth != b
		})
	}
	for _, start := range j.layout.Journeys[t.ID].Starts {
		if planned := j.Book.Here(stock.ID).Options; j.Book.Here(stock.ID).Ends && len(planned) > 0 && planned[0].To != start.Stage {
			continue
		}
		for _, turns := range []bool{false, true} {
			if within(start.Stage.Berth, turns) {
				return &start, turns
			}
		}
	}
	return nil, false
}
