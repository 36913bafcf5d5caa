package rawtrack

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
)

// Doubts are warnings about the objects of a file. A large file can give the same
// one for thousands, so only the first few that share a remedy are kept.
type Doubts struct {
	kept   []doubt
	counts map[diagnosis.Words]int
}

type doubt struct {
	line          int
	cause, remedy diagnosis.Words
	// last is set if no more with its remedy are kept.
	last bool
}

const mostAlike = 25

// Add notes a warning. Its cause is said of the object, whose id is put before it.
func (d *Doubts) Add(of Origin, cause, remedy diagnosis.Words) {
	if d.counts == nil {
		d.counts = map[diagnosis.Words]int{}
	}
	d.counts[remedy]++
	if d.counts[remedy] > mostAlike {
		return
	}
	if of.ID != "" {
		cause = cause.Under(draft.Plain(of.ID))
	}
	d.kept = append(d.kept, doubt{of.Line, cause, remedy, d.counts[remedy] == mostAlike})
}

// Tell hands them to the notes on the file.
func (d *Doubts) Tell(notes *draft.Notes) {
	for _, kept := range d.kept {
		if more := d.counts[kept.remedy] - mostAlike; kept.last && more > 0 {
			kept.cause = diagnosis.Say("%s (and %d more like it)", "%s（同様の警告がほかに %d 件）", kept.cause, more)
		}
		notes.Warn(kept.line, kept.cause, kept.remedy)
	}
}

// MinorSignals warns that some signals are left out, of which it names the first.
func (d *Doubts) MinorSignals(first Origin, count int) {
	d.Add(first, diagnosis.Say("shunting signals and boards, such as this, are left out: %d in all", "このような入換信号機や標識は除きました（計 %d 基）", count),
		diagnosis.Say("a layout has only main signals, distant signals and repeaters", "配線に置けるのは主信号機、遠方信号機、中継信号機だけです"))
}
