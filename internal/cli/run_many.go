package cli

import (
	"bufio"
	"bytes"
	"errors"
	"iter"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// trial is what one scenario of a run came to.
type trial struct {
	name             string
	output, messages bytes.Buffer
	// unmet is empty if it passed or could not be run.
	unmet []string
	err   error
	took  time.Duration
}

func (a *app) runAll(arguments []string, flags *runFlags) error {
	names, err := expand(arguments)
	if err != nil {
		return err
	}
	if len(names) > 1 && flags.events+flags.trace+flags.report != "" {
		return errors.New("--events, --trace and --report hold one run; give one scenario at a time")
	}
	if err := errors.Join(a.reads(names...), flags.claim(a.files)); err != nil {
		return err
	}
	var suite junitSuite
	for t := range a.trials(names, flags) {
		if errors.Is(t.err, errCircuit) && !slices.Contains(arguments, t.name) {
			continue
		}
		if suite.Tests > 0 && !flags.json {
			a.printf("\n")
		}
		a.show(t)
		suite.add(t, a.explain)
	}
	if suite.Tests == 0 {
		return diagnosis.Errorf("there are only circuits here; name a scenario, or see `heisoku list`",
			"ここにあるのは回路のファイルだけです。シナリオを指定するか、`heisoku list` を参照してください")
	}
	if suite.Tests > 1 && !flags.json {
		a.printf("\n%s\n", flags.language.voice().Say("{passed} of {all} scenarios passed.", "{all} 件中 {passed} 件のシナリオが合格しました。",
			"{passed}", suite.Tests-suite.Failures-suite.Errors, "{all}", suite.Tests))
		for _, c := range suite.Cases {
			if c.Failure != nil || c.Error != nil {
				a.printf("  %s %s\n", flags.language.voice().Say("Failed:", "不合格:"), diagnosis.Printable(c.Name))
			}
		}
	}
	return a.writeIfWanted(flags.to.junit, suite.encode)
}

func (a *app) show(t *trial) {
	if t.messages.Len() > 0 {
		a.tell(strings.TrimSuffix(t.messages.String(), "\n"))
	}
	a.printf("%s", &t.output)
	_ = a.out.Flush() // Main reports a failure.
	if a.complain(t.err); len(t.unmet) > 0 {
		a.exit = max(a.exit, exitUnmet)
	}
}

// trials runs scenarios on all cores, and yields them in the order given.
func (a *app) trials(names []string, flags *runFlags) iter.Seq[*trial] {
	return func(yield func(*trial) bool) {
		results, next := make([]chan *trial, len(names)), make(chan int, len(names))
		for i := range names {
			results[i] = make(chan *trial, 1)
			next <- i
		}
		close(next)
		for range runtime.GOMAXPROCS(0) {
			go func() {
				for i := range next {
					results[i] <- a.try(names[i], flags)
				}
			}()
		}
		for i, result := range results {
			if !yield(a.await(names[i], result)) {
				return
			}
		}
	}
}

// await says why a run may be slow, once it is, so that it is not taken for a hang.
func (a *app) await(name string, result <-chan *trial) *trial {
	const patience = 30 * time.Second
	select {
	case t := <-result:
		return t
	case <-time.After(patience):
		a.tell(name + ": note: it is still running; for a quicker answer, try fewer trains or an earlier end")
		return <-result
	}
}

func (a *app) try(name string, flags *runFlags) *trial {
	t, began := &trial{name: name}, time.Now()
	own := &app{in: a.in, out: bufio.NewWriter(&t.output), errs: &t.messages, files: a.files, language: a.language}
	result, err := own.runOne(name, flags)
	if t.err, t.took = errors.Join(err, own.out.Flush()), time.Since(began); result != nil {
		t.unmet = result.Unmet
	}
	return t
}
