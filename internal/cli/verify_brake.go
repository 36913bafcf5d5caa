package cli

import (
	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling/verify"
)

// brake runs the compiled core with each stock of the scenario. If there is no
// scenario, or a flag of heisoku brake is given, it runs it with those flags.
func (v *verification) brake() error {
	var cases []verify.BrakeCase
	if v.layout != nil {
		for _, stock := range v.layout.Stocks {
			cases = append(cases, verify.BrakeCase{Stock: stock.ID, Parameters: stock.Patterns})
		}
	}
	if len(cases) == 0 || hasBrakeFlags(v.command) {
		study, err := v.readBrakeStudy(v.command)
		if err != nil {
			return err
		}
		v.warnOfLimits(study)
		const caution = 450
		cases = append(cases, verify.BrakeCase{Parameters: study.parameters, Targets: []brake.Target{{}, {Speed: caution}, study.target}})
	}
	report, err := verify.Brakes(cases...)
	v.report.Add(report)
	return err
}
