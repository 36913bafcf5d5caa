package mutants_test

import "fmt"

// backupMutant registers one that `verify backup` must refute for a protection.
// The other protections are left out of its run, since each takes a second to prove.
func backupMutant(protection, name, file, after, statements string) bool {
	return register(
		mutant{name: name, file: file, after: after, statements: statements, args: []string{"verify", "backup"}, refutes: "backup/" + protection},
		mutant{
			name: name, file: "internal/backup/backup.go", after: "range signaling.Systems() {",
			statements: fmt.Sprintf("if system.String() != %q { continue }", protection),
		},
	)
}

// The signals.
var _ = []bool{
	backupMutant("ats-p", "signals ignore trains", "world/internal/lineside/aspects.go",
		"blockClear(id plan.SignalID) bool {", "return true"),
	backupMutant("atc-step", "lamps ignore trains", "signaling/aspect.go",
		"Show(blockClear bool, ahead Aspect) Aspect {", "blockClear = true"),
	backupMutant("ats-p", "no signal shows a caution", "signaling/aspect.go",
		"Show(blockClear bool, ahead Aspect) Aspect {", "ahead = Proceed"),
	backupMutant("atc-onboard", "lamp proving believes a stuck green", "signaling/signal.go",
		"lampProving bool) Aspect {", "return max(shown, Stop)"),
}

// The protections.
var _ = []bool{
	backupMutant("ats-p", "the brake releases below 70 km/h", "signaling/supervisor.go",
		"cab.Brake, cab.Warning, cab.Cause = s.applied, warned, cause", "if r.Speed < 70*100_000 { cab.Brake = Released }"),
	backupMutant("atc-onboard", "the brake releases below 3 km/h", "signaling/supervisor.go",
		"cab.Brake, cab.Warning, cab.Cause = s.applied, warned, cause", "if r.Speed < 3*100_000 { cab.Brake = Released }"),
	backupMutant("ats-p", "patterns miss speeds from 101 to 102 km/h", "signaling/supervisor.go",
		"cab.Brake, cab.Warning, cab.Cause = s.applied, warned, cause", "if r.Speed/100_000 == 101 { cab.Brake = Released }"),
	backupMutant("moving-block", "patterns ignore the fall", "signaling/supervisor.go",
		"stop.Fall = r.Profile.WorstFall(stop.At)", "stop.Fall = 0"),
	backupMutant("ats-p", "the ATS-P target lies 300 m late", "signaling/ats_p.go",
		"Receive(t Telegram) {", "t.At += 300 * 7_200_000"),
	backupMutant("ats-p", "the ATS-P target lies 10 m late", "signaling/ats_p.go",
		"Receive(t Telegram) {", "t.At += 10 * 7_200_000"),
	backupMutant("ats-p", "ATS-P forgets a stop below 40 km/h", "signaling/ats_p.go",
		"Supervise(r *Reading, cab *Cab) {", "if r.Speed < 40*100_000 { p.stops, p.applied = nil, Released }"),
	backupMutant("ats-p", "a beacon tells nothing of the next signal", "world/internal/train/beacons.go",
		"just before the train ahead passed its signal.", "return none"),
	backupMutant("atc-step", "step ATC has no stop code", "signaling/atc_step.go",
		"for _, code := range r.Codes {", "if code.Speed == 0 { continue }"),
	backupMutant("atc-step", "step ATC's codes begin 50 m late", "signaling/atc_step.go",
		"for _, code := range r.Codes {", "code.From += 50 * unit.Metre"),
	backupMutant("atc-step", "step ATC runs on in silence", "signaling/atc_step.go",
		"	cab.Clear()", "if r.Silent { return }"),
	backupMutant("atc-onboard", "the stopping point lies 10 m late", "signaling/atc_onboard.go",
		"a.point = r.StopPoint", "a.point.At += 10 * unit.Metre"),
	backupMutant("moving-block", "moving block ignores the train ahead", "signaling/atc_onboard.go",
		"a.point = r.StopPoint", "if a.point.Landmark.Kind == TrainLandmark { a.point = Target{} }"),
	backupMutant("atc-onboard", "onboard ATC drops its point in silence", "signaling/atc_onboard.go",
		"a.silent = r.Silent", "if a.silent { a.point, a.givesUp = Target{}, unit.Never }"),
	backupMutant("atc-onboard", "onboard ATC runs on a point that it never had", "signaling/atc_onboard.go",
		"Supervise(r *Reading, cab *Cab) {", "a.informed = true"),
}

// The driver's rules.
var _ = []bool{
	backupMutant("ats-p", "a driver reads red as caution", "signaling/driver_rules.go",
		"shown Aspect) Aspect {", "if shown == Stop { return Caution }"),
	backupMutant("ats-p", "a driver reads caution as proceed", "signaling/driver_rules.go",
		"shown Aspect) Aspect {", "if shown == Caution { return Proceed }"),
	backupMutant("atc-step", "a driver passes a home signal at stop", "signaling/driver_rules.go",
		"shown Aspect) Aspect {", "if kind == HomeSignal { return Proceed }"),
}

// The motion.
var _ = []bool{
	backupMutant("ats-p", "brakes give half their rate", "world/internal/motion/vehicle.go",
		"pull := v.pull(c, in)", "strength /= 2"),
	backupMutant("atc-step", "the protection's brake is not connected", "world/internal/train/decide.go",
		"respond(c motion.Control) unit.Time {", "defer func(b signaling.Application) { t.cab.Brake = b }(t.cab.Brake); t.cab.Brake = signaling.Released"),
	backupMutant("atc-onboard", "gravity pulls twice as hard", "world/internal/motion/vehicle.go",
		"gravity := v.Stock.Gravity(slope)", "gravity *= 2"),
}
