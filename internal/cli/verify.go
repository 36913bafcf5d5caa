package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/outfile"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/scenarios/counterexample"
	"github.com/heisoku-sim/heisoku/signaling/ctc"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/verify"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

var verifyParts = []string{"brake", "block", "backup", "monitor", "interlocking"}

type verifyFlags struct {
	system, blocks, circuit, scenario string
	table, smtlib, counterexample     string
	json                              bool
}

// verification is one run of verify.
type verification struct {
	*app
	verifyFlags
	command *cobra.Command
	report  verify.Report
	// railway is the scenario that --scenario names, and layout its compiled plan. Both are nil without it.
	railway *sim.Scenario
	layout  *world.Layout
	// file is that scenario's, and locking its table or the one that --table gives.
	file    scenarios.File
	locking *scenarios.Interlocking
}

func (a *app) verifyCommand() *cobra.Command {
	v := &verification{app: a}
	c := &cobra.Command{
		Use:       "verify [brake|block|backup|monitor|interlocking]",
		Short:     "Prove the logic that the simulator runs",
		Long:      "Prove the logic that the simulator runs. With no part named, it proves those that the flags concern, or else all.",
		Example:   "  heisoku verify\n  heisoku verify block --circuit mine.toml --counterexample hazard.toml\n  heisoku verify interlocking --scenario junction.toml --table mine.csv",
		Args:      arguments(0, 1, "at most one of "+strings.Join(verifyParts, ", ")),
		ValidArgs: verifyParts,
		RunE:      func(_ *cobra.Command, args []string) error { return v.run(args) },
	}
	f := c.Flags()
	f.StringVar(&v.system, "system", "", "prove only the built-in circuit `S`")
	f.StringVar(&v.circuit, "circuit", "", "prove the circuit in file `F`")
	f.StringVar(&v.blocks, "blocks", "", "prove a circuit with blocks for `N` of them, or for any number (the default)")
	f.StringVar(&v.scenario, "scenario", "", "prove all that this `SCENARIO` uses: its circuits, stock, protections, monitor and interlocking")
	f.StringVar(&v.table, "table", "", "prove the interlocking table in `F.csv` in place of the scenario's own")
	f.StringVar(&v.smtlib, "smtlib", "", "write the obligations of the brake, block and interlocking proofs as .smt2 files in `DIR`")
	f.StringVar(&v.counterexample, "counterexample", "", "if a circuit or a table allows a hazard, write a scenario that shows it to `F.toml`")
	f.BoolVar(&v.json, "json", false, "print JSON")
	addLanguageFlag(f)
	addBrakeFlags(c)
	v.command = c
	return c
}

func (v *verification) parts(args []string) ([]string, error) {
	var concerned []string
	if hasBrakeFlags(v.command) {
		concerned = append(concerned, "brake")
	}
	if v.system+v.circuit+v.blocks != "" {
		concerned = append(concerned, "block")
	}
	if v.table != "" && (v.scenario == "" || len(args) > 0 && diagnosis.Fold(args[0]) != "interlocking") {
		return nil, errors.New("--table is for verify interlocking, and needs the railway that it is for; give that with --scenario, or use `heisoku check` on a table alone")
	}
	switch {
	case len(args) == 0 && (concerned == nil || v.scenario != ""):
		return verifyParts, nil
	case len(args) == 0:
		return concerned, nil
	case !slices.Contains(verifyParts, diagnosis.Fold(args[0])):
		if strings.HasSuffix(args[0], ".toml") {
			return nil, fmt.Errorf("verify takes a file only after a flag; write --circuit %[1]s, or --scenario %[1]s", args[0])
		}
		return nil, fmt.Errorf("verify knows no %s; %s", diagnosis.Quote(args[0]), diagnosis.Suggest(args[0], verifyParts).English)
	case slices.ContainsFunc(concerned, func(part string) bool { return part != diagnosis.Fold(args[0]) }):
		return nil, errors.New("--system, --circuit and --blocks are for verify block, and the flags of heisoku brake for verify brake; remove the flag, or name no part")
	}
	return []string{diagnosis.Fold(args[0])}, nil
}

func (v *verification) run(args []string) error {
	parts, err := v.parts(args)
	if err != nil {
		return err
	}
	hazard, err := v.claim()
	if err != nil {
		return err
	}
	if err := v.loadScenario(); err != nil {
		return err
	}
	provers := map[string]func() error{"brake": v.brake, "block": v.block, "backup": v.backup, "monitor": v.monitor, "interlocking": v.interlocking}
	for _, part := range parts {
		if err := provers[part](); err != nil {
			return err
		}
	}
	if len(parts) == len(verifyParts) {
		if err := v.borders(); err != nil {
			return err
		}
	}
	if !v.report.Proved() {
		v.exit = exitUnmet
	}
	if v.json {
		err = writeJSON(v.out, newVerifyJSON(&v.report))
	} else {
		v.printReport(&v.report)
	}
	return errors.Join(err, v.writeObligations(), v.writeCounterexample(hazard))
}

func (v *verification) loadScenario() (err error) {
	if v.scenario == "" {
		return nil
	}
	if v.file, err = v.open(v.scenario); err != nil {
		return err
	}
	if v.locking, err = v.loadInterlocking(v.file, v.table); err != nil {
		return err
	}
	v.railway, v.layout = v.locking.Scenario, v.locking.Layout
	return nil
}

// claim returns the target of the counterexample. The obligations have no names until they are proved.
func (v *verification) claim() (*outfile.Target, error) {
	if err := v.reads(v.circuit, v.scenario, v.table); err != nil {
		return nil, err
	}
	if v.smtlib != "" {
		for _, pattern := range []string{"brake-*.smt2", "block-*.smt2", "interlocking-*.smt2"} {
			if err := v.files.Folder(v.smtlib, pattern, outfile.Obligation); err != nil {
				return nil, err
			}
		}
	}
	return v.files.Claim(v.counterexample, outfile.Counterexample)
}

// monitor takes, unless a scenario is named, the equipment of a built-in line under each block system.
func (v *verification) monitor() error {
	var rules ctc.Rules
	var examples []ctc.Example
	add := func(scenario *sim.Scenario, layout *world.Layout) {
		rules, examples = scenario.DisplayRules(), slices.Concat(examples, scenario.OwnExamples, ctc.ExamplesFor(sim.Equipment(layout)))
	}
	systems := relay.Systems()
	if v.railway != nil {
		add(v.railway, v.layout)
		systems = nil
	}
	for _, system := range systems {
		scenario, err := parseBuiltin("crossing-" + system)
		if err != nil {
			return err
		}
		layout, err := world.Compile(scenario.Plan)
		if err != nil {
			return err
		}
		add(scenario, layout)
	}
	v.report.Add(verify.Monitor(rules, examples))
	return nil
}

func (v *verification) writeObligations() error {
	if v.smtlib == "" {
		return nil
	}
	obligations := v.report.Obligations
	// Two circuits or stocks of a scenario may go by one name.
	taken := map[string]int{}
	paths := each(obligations, func(o verify.Obligation) string {
		taken[o.Name]++
		if taken[o.Name] > 1 {
			o.Name += fmt.Sprint("-", taken[o.Name])
		}
		return filepath.Join(v.smtlib, o.Name+".smt2")
	})
	if err := v.writeAll(paths, outfile.Obligation, func(i int) ([]byte, error) { return []byte(obligations[i].Script()), nil }); err != nil {
		return err
	}
	v.tell(fmt.Sprintf("Wrote %s to %s.", plural(len(v.report.Obligations), "obligation"), v.smtlib))
	return nil
}

// findCounterexample takes a fault in a circuit before one in the table.
func (v *verification) findCounterexample() (text []byte, err error) {
	err = errors.New("no way was found for short trains that run forward to come to a hazard")
	if hazard := v.report.Hazard; hazard != nil {
		source, _ := textfile.Decode(hazard.Circuit.File, hazard.Circuit.Source()) // It has been parsed.
		if text, err = counterexample.Scenario(hazard, source); err == nil {
			return text, nil
		}
	}
	refutesTable := func(p verify.Property) bool {
		return p.Result == verify.Refuted && strings.HasPrefix(p.Name, "interlocking/")
	}
	if v.locking == nil || !slices.ContainsFunc(v.report.Properties, refutesTable) {
		return nil, err
	}
	return counterexample.OfTable(v.file, v.locking, v.report.Breaches)
}

// writeCounterexample leaves the exit code alone if there is none to write, since the results stand.
func (v *verification) writeCounterexample(target *outfile.Target) error {
	if target == nil {
		return nil
	}
	text, err := v.findCounterexample()
	if err != nil {
		v.tell("No counterexample was written: " + err.Error() + ".")
		return nil
	}
	err = v.write(target, text)
	if err == nil {
		v.tell(fmt.Sprintf("Wrote %[1]s. See it with `heisoku run %[1]s` or `heisoku view %[1]s`.", v.counterexample))
	}
	return err
}
