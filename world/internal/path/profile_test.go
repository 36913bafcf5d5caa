package path_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/heisoku-sim/heisoku/brake"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/path"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// sample is what lies in the middle of one metre of a path.
type sample struct {
	position    unit.Length
	slope       unit.Slope
	limit       unit.Speed
	restriction int32
}

// walk is the naive twin of Flatten: it looks at each metre of each leg in turn.
func walk(line *plan.Line, legs []path.Leg) (samples []sample) {
	for _, leg := range legs {
		stride, sign := metre, unit.Slope(1)
		if leg.Direction == plan.Up {
			stride, sign = -metre, -1
		}
		for from := leg.From; from != leg.To; from += stride {
			s := sample{position: from + stride/2, limit: 100 * unit.KMH, restriction: path.NoRestriction}
			for _, gradient := range line.Gradients {
				if gradient.From < s.position && s.position < gradient.To {
					s.slope = sign * gradient.Slope
				}
			}
			for number, r := range line.Restrictions {
				if r.From < s.position && s.position < r.To && r.Applies[leg.Direction] && r.SpeedLimit < s.limit {
					s.limit, s.restriction = r.SpeedLimit, int32(number)
				}
			}
			samples = append(samples, s)
		}
	}
	return samples
}

// anyPath draws three alignments of 12 m with gradients and limits, and legs along them, of which all but the first may have no length.
func anyPath(t *rapid.T) (*path.Path, []sample) {
	const metres = 12
	anyExtent := func(on plan.AlignmentID, shortest int) (from, to unit.Length) {
		start := rapid.IntRange(0, metres-1).Draw(t, "from")
		return at(on, unit.Length(start)), at(on, unit.Length(metres-rapid.IntRange(0, metres-start-shortest).Draw(t, "short")))
	}
	var line plan.Line
	for on := range plan.AlignmentID(3) {
		from, to := anyExtent(on, 1)
		line.Gradients = append(line.Gradients, plan.Gradient{From: from, To: to, Slope: unit.Slope(rapid.IntRange(-2, 2).Draw(t, "slope")) * unit.Permille})
		for range rapid.IntRange(0, 3).Draw(t, "limits") {
			from, to := anyExtent(on, 1)
			line.Restrictions = append(line.Restrictions, plan.Restriction{
				From: from, To: to, SpeedLimit: rapid.SampledFrom([]unit.Speed{60, 25, 110}).Draw(t, "limit") * unit.KMH,
				Applies: [2]bool{rapid.Bool().Draw(t, "down"), rapid.Bool().Draw(t, "up")},
			})
		}
	}
	legs := make([]path.Leg, rapid.IntRange(1, 6).Draw(t, "legs"))
	for i := range legs {
		from, to := anyExtent(plan.AlignmentID(rapid.IntRange(a, c).Draw(t, "on")), max(1-i, 0))
		legs[i] = rapid.SampledFrom([]path.Leg{{From: from, To: to}, {Direction: plan.Up, From: to, To: from}}).Draw(t, "leg")
	}
	return flatten(line, legs...), walk(&line, legs)
}

func middleOf(i int) unit.Length { return unit.Length(i)*metre + metre/2 }

func TestAnyPathAgreesWithWalkingItMetreByMetre(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, samples := anyPath(t)
		end := -motion.Beyond
		for _, s := range p.Profile {
			if s.Start != end || s.End <= s.Start {
				t.Fatalf("after %s comes a stretch from %s to %s", end, s.Start, s.End)
			}
			end = s.End
		}
		if end != motion.Beyond {
			t.Fatalf("the profile ends at %s", end)
		}
		for i, want := range samples {
			s := p.Profile[p.Profile.Find(middleOf(i))]
			if got := (sample{p.Position(middleOf(i)), s.Slope, s.Limit, s.Restriction}); got != want {
				t.Fatalf("metre %d is %+v, want %+v", i, got, want)
			}
			// It looks from just beyond the last time that it was there, or from the start.
			since := i
			for since > 0 && samples[since-1].position != want.position {
				since--
			}
			if got := p.Abreast(want.position, unit.Length(since)*metre); got != middleOf(i) {
				t.Fatalf("after %d m the place of metre %d is next passed at %s", since, i, got)
			}
		}
	})
}

func TestACursorKnowsWhatIsUnderItsTrain(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, samples := anyPath(t)
		length := rapid.IntRange(1, len(samples)).Draw(t, "train")
		cursor := p.Profile.Cursor(0, unit.Length(length)*metre)
		for i := 0; i+length <= len(samples); i++ {
			tail, head := unit.Length(i)*metre, unit.Length(i+length)*metre
			slopes, limit := motion.Slopes{Least: samples[i].slope, Greatest: samples[i].slope}, samples[i].limit
			for _, s := range samples[i : i+length] {
				slopes = motion.Slopes{Least: min(slopes.Least, s.slope), Mean: slopes.Mean + s.slope, Greatest: max(slopes.Greatest, s.slope)}
				limit = min(limit, s.limit)
			}
			slopes.Mean /= unit.Slope(length)
			fall := brake.Fall(max(-slopes.Least, 0) / unit.Permille)

			cursor.Seek(tail, head)
			under := cursor.Under()
			if !slices.Equal(under, p.Profile.Between(tail, head)) || under.Slopes(tail, head) != slopes || under.LowestLimit() != limit || cursor.WorstFall(head) != fall {
				t.Fatalf("from %s to %s lie %+v, want %+v, %s and a fall of %d", tail, head, under, slopes, limit, fall)
			}
		}
	})
}
