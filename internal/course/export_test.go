package course

import "slices"

// BreaksADrivingRule reports whether an event of a kind fails a drill.
func BreaksADrivingRule(kind string) bool {
	return slices.ContainsFunc(drivingRules, func(r rule) bool { return slices.Contains(r.kinds, kind) })
}
