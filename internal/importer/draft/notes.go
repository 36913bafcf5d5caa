// Package draft has what every importer needs to draft a scenario: its notes on
// the source, safe names, the writing of commented TOML, and a last check.
package draft

import (
	"errors"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// Notes are the errors and warnings about one file.
type Notes struct {
	File     string
	problems diagnosis.Problems
	errors   int
}

// Fail notes an error. The line is 0 if it concerns the whole file, or the file has no lines.
func (n *Notes) Fail(line int, cause, remedy diagnosis.Words) {
	if n.Full() {
		return
	}
	n.errors++
	n.problems = append(n.problems, diagnosis.NewError(n.File, line, cause, remedy))
	if n.Full() {
		n.problems = append(n.problems, diagnosis.GaveUp(n.File))
	}
}

// Warn notes something that was left out, mended or doubted.
func (n *Notes) Warn(line int, cause, remedy diagnosis.Words) {
	n.problems = append(n.problems, diagnosis.NewWarning(n.File, line, cause, remedy))
}

// Take notes the problems of an error, and reports whether there was one.
func (n *Notes) Take(err error) bool {
	problems, located := errors.AsType[diagnosis.Problems](err)
	if err != nil && !located {
		n.Fail(0, diagnosis.Tell(err), diagnosis.Say("check that it is the right file", "正しいファイルか確認してください"))
	}
	for _, p := range problems {
		cause, remedy := diagnosis.WordsOf(p)
		n.Fail(p.Line, cause, remedy)
	}
	return err != nil
}

// Failed reports whether there has been an error.
func (n *Notes) Failed() bool { return n.errors > 0 }

// Full reports whether there are too many errors to go on.
func (n *Notes) Full() bool { return n.errors >= diagnosis.MostErrors }

// Problems returns them in the order of their lines, each once.
func (n *Notes) Problems() diagnosis.Problems { return n.problems.InOrder() }
