package driving_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/driving"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/motion/motiontest"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

func TestMain(m *testing.M) { testenv.Main(m) }

const lineSpeed = 100 * unit.KMH

var signal = signaling.Landmark{Kind: signaling.SignalLandmark}

// learn returns the handling on a line with one gradient, from 1 km to 2 km.
func learn(slope unit.Slope, hasPatterns bool) (driving.Handling, *path.Path) {
	line, system := &plan.Line{SpeedLimit: lineSpeed, Gradients: []plan.Gradient{{From: unit.Kilometre, To: 2 * unit.Kilometre, Slope: slope}}}, signaling.Unprotected
	if hasPatterns {
		system = signaling.ATSP
	}
	p := path.Flatten([]path.Leg{{To: 5 * unit.Kilometre}}, line, path.Territories{}.Change(0, system))
	return driving.Learn(motiontest.Stock(), driving.Railway{Path: p, SpeedLimit: lineSpeed, HasPatterns: hasPatterns}), p
}

func TestADriverWhoSeesAStopInTimeDrawsUpToItUnderThePattern(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		slope, underPattern := unit.Slope(rapid.IntRange(-35, 35).Draw(t, "slope"))*unit.Permille, rapid.Bool().Draw(t, "under a pattern")
		style := rapid.SampledFrom([]driving.Style{driving.Normal(), driving.Ideal()}).Draw(t, "style")
		h, _ := learn(slope, underPattern)
		target := signaling.Target{Landmark: signal, At: h.Reach, Fall: motion.FallOf(slope)}
		aims, ceiling, conditions := h.AimsFor(nil, target, style, underPattern), style.Under(lineSpeed), motiontest.On(slope)
		v := motiontest.Vehicle(h.Stock, min(unit.Speed(rapid.IntRange(0, 100).Draw(t, "speed"))*unit.KMH, ceiling))
		var braking driving.Braking
		for {
			control, _ := h.Choose(v, &braking, aims, ceiling)
			v.Respond(control, conditions)
			if v.Still() {
				break
			}
			motiontest.Advance(v, v.Since+1)
			if control.Effort == motion.EmergencyBrake || v.Speed > ceiling || v.Since > unit.Time(10*unit.Minute) {
				t.Fatalf("at %s it runs at %s under %+v", v.Since, v.Speed, control)
			}
			if underPattern && !h.Patterns.Allows(style.Follows, target, v.Head, v.Speed) {
				t.Fatalf("%s from the signal, %s is above the pattern", target.At-v.Head, v.Speed)
			}
		}
		if gap := target.At - v.Head; gap < signaling.StopShort || gap > signaling.StopShort+driving.CloseEnough+unit.Metre {
			t.Fatalf("it stops %s from the signal", gap)
		}
	})
}

func TestTheBrakeSuitsWhatIsAheadAndHowNearItIs(t *testing.T) {
	h, _ := learn(0, false)
	platform := signaling.Landmark{Kind: signaling.StationLandmark}
	// From 72 km/h a stop takes 380 m at the planned rate, and 260 m with the full service brake.
	for _, c := range []struct {
		landmark signaling.Landmark
		metres   unit.Length
		want     motion.Effort
	}{
		{signal, 400, motion.Power},
		{signal, 390, motion.ServiceBrake},
		{signal, 265, motion.ServiceBrake},
		{signal, 255, motion.EmergencyBrake},
		{platform, 390, motion.Power},
		{platform, 100, motion.ServiceBrake},
	} {
		aims := h.AimsFor(nil, signaling.Target{Landmark: c.landmark, At: c.metres * unit.Metre}, driving.Normal(), false)
		control, reason := h.Choose(motiontest.Vehicle(h.Stock, 72*unit.KMH), &driving.Braking{}, aims, lineSpeed)
		if control.Effort != c.want || (reason == nil) != (c.want == motion.Power) {
			t.Errorf("%d m from %v: got %+v for %+v, want effort %d", c.metres, c.landmark, control, reason, c.want)
		}
	}
}

func TestNextChangeIsTheTickAtWhichACruisingDriverBrakes(t *testing.T) {
	h, _ := learn(0, true)
	for _, limit := range []unit.Speed{0, 25 * unit.KMH, 85 * unit.KMH} {
		aims := h.AimsFor(nil, signaling.Target{Landmark: signal, At: 3 * unit.Kilometre, Speed: limit}, driving.Normal(), true)
		v := motiontest.Vehicle(h.Stock, lineSpeed)
		wakes := h.NextChange(v, aims, motion.Control{}, unit.Time(unit.Hour))
		for v.Since <= wakes {
			if control, _ := h.Choose(v, &driving.Braking{}, aims, lineSpeed); (control.Effort == motion.ServiceBrake) != (v.Since == wakes) {
				t.Fatalf("for %s the driver wakes at tick %d, but at %d chooses %+v", limit, wakes, v.Since, control)
			}
			motiontest.Advance(v, v.Since+1)
		}
	}
}

func TestAFallThatCancelsTheBrakeIsBarredOnlyWhereTheSpeedIsWatched(t *testing.T) {
	// The service brake, 3 km/h/s, just holds a train on 84‰.
	for _, c := range []struct {
		permille        unit.Slope
		watched, barred bool
	}{{-84, true, false}, {-85, true, true}, {-85, false, false}, {85, true, false}} {
		h, p := learn(c.permille*unit.Permille, c.watched)
		if (len(h.Barred) == 1) != c.barred || p.Profile.WorstFall(motion.Beyond) != motion.FallOf(c.permille*unit.Permille) {
			t.Fatalf("%+v: it bars %+v, and leaves the path with %+v", c, h.Barred, p.Profile)
		}
		if c.barred && (h.Barred[0].Start != unit.Kilometre || h.Profile.WorstFall(motion.Beyond) != 0) {
			t.Errorf("it bars %+v, and plans on %+v", h.Barred, h.Profile)
		}
	}
}
