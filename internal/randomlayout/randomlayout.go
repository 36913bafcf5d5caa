// Package randomlayout writes layouts of tracks for tests and benchmarks.
package randomlayout

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// sheet gathers the lists of a layout.
type sheet struct {
	tracks, signals, points, joints []string
	lengths                         []int
}

func (s *sheet) track(id, from, to string, metres int, direction string) {
	s.tracks = append(s.tracks, fmt.Sprintf("{ id = %q, from = %q, to = %q, length = %d, direction = %q }", id, from, to, metres, direction))
	s.lengths = append(s.lengths, metres)
}

func (s *sheet) signal(id, track string, metres int, direction, kind string) {
	s.signals = append(s.signals, fmt.Sprintf(`{ id = %q, at = "%s+%d m", direction = %q, kind = %q }`, id, track, metres, direction, kind))
}

func (s *sheet) text(rest string) []byte {
	var text strings.Builder
	for i, list := range [][]string{s.tracks, s.signals, s.points, s.joints} {
		fmt.Fprintf(&text, "%s = [\n  %s\n]\n", []string{"track", "signal", "points", "joint"}[i], strings.Join(list, ",\n  "))
	}
	return []byte(text.String() + rest)
}

// Any returns a sound layout of any shape: its ports are joined at random, so it has balloons, circles,
// tracks shorter than their clearance, and signals in places where no engineer would put them.
func Any(seed uint64) []byte {
	s, locking := anyShape(rand.New(rand.NewPCG(seed, 0)), []int{20, 60, 120, 400, 1500})
	return s.text(locking)
}

// anyShape draws tracks of some lengths, and also returns the line that says how their table is derived.
func anyShape(r *rand.Rand, lengths []int) (s sheet, locking string) {
	ends := []string{"open"}
	sets := 1 + r.IntN(6)
	for i := range sets {
		ends = append(ends, fmt.Sprint(i, ".toe"), fmt.Sprint(i, ".normal"), fmt.Sprint(i, ".reverse"))
		if r.IntN(4) == 0 {
			s.points = append(s.points, fmt.Sprintf("{ id = %d, clearance = %d, with = %d }", i, r.IntN(80), r.IntN(sets)))
		}
	}
	for i := range r.IntN(3) {
		ends = append(ends, fmt.Sprint("X", i, ".a1"), fmt.Sprint("X", i, ".a2"), fmt.Sprint("X", i, ".b1"), fmt.Sprint("X", i, ".b2"))
	}
	for i := range r.IntN(3) {
		ends = append(ends, fmt.Sprint("join", i), fmt.Sprint("join", i))
	}
	for wanted := len(ends) * 3 / 2; len(ends) < wanted || len(ends)%2 == 1; {
		ends = append(ends, []string{"open", "buffer"}[r.IntN(2)])
	}
	r.Shuffle(len(ends), func(i, j int) { ends[i], ends[j] = ends[j], ends[i] })
	ownJoints := r.IntN(5) == 0
	for i := range len(ends) / 2 {
		id, length := fmt.Sprint("t", i), lengths[r.IntN(len(lengths))]
		// A signal that trains reach with no route is seldom put inside the clearance, since no table can make that safe.
		if (isEnd(ends[2*i]) || isEnd(ends[2*i+1])) && r.IntN(20) > 0 {
			length = max(length, 400)
		}
		direction := []string{"both", "both", "both", "both", "down", "up"}[r.IntN(6)]
		s.track(id, ends[2*i], ends[2*i+1], length, direction)
		s.signalTrack(r, id, [2]string{ends[2*i], ends[2*i+1]}, length, direction)
		if ownJoints && r.IntN(2) == 0 {
			s.joints = append(s.joints, fmt.Sprintf(`{ at = "%s+%d m" }`, id, 1+r.IntN(length-1)))
		}
	}
	return s, fmt.Sprintf("interlocking = { overlap = %d, flank_protection = %t }\n", []int{0, 0, 50, 200}[r.IntN(4)], r.IntN(3) > 0)
}

func isEnd(name string) bool { return name == "open" || name == "buffer" }

// signalTrack gives a track a home or starting signal each way at random, and always where trains come from an end.
func (s *sheet) signalTrack(r *rand.Rand, id string, ends [2]string, length int, permitted string) {
	for heading, direction := range []string{"down", "up"} {
		fromEnd := isEnd(ends[heading])
		if permitted != "both" && permitted != direction || !fromEnd && r.IntN(2) == 0 {
			continue
		}
		place := func(metres int) int { return []int{metres, length - metres}[heading] }
		at := length - 1 - r.IntN(length/3)
		if fromEnd && length >= 400 {
			at -= 80
		}
		s.signal(id+direction, id, place(at), direction, []string{"home", "starting"}[r.IntN(2)])
		if length >= 400 && r.IntN(8) == 0 {
			s.signal(id+direction+"B", id, place(at/2), direction, "block")
		}
	}
}

// Stations returns through stations one after another. Each has some platforms, which a ladder of points at either end
// joins to a throat of parallel lines with crossovers. With 2 lines, 50 platforms and 1 crossover, one has 100 sets of points and 300 routes.
func Stations(count, lines, platforms, crossovers int) []byte {
	var s sheet
	for station := range count {
		var inner [2][]string
		for side := range 2 {
			name := fmt.Sprint(string(rune('A'+side)), station)
			outer := make([]string, lines)
			for line := range outer {
				outer[line] = fmt.Sprint("join", station+side, "-", line)
				if station+side == 0 || station+side == count {
					outer[line] = "open"
				}
			}
			inner[side] = s.throat(name, outer, platforms, crossovers)
		}
		for i := range platforms {
			id := fmt.Sprint("P", station, "-", i+1)
			s.track(id, inner[0][i], inner[1][i], 400, "both")
			s.signal(id+"L", id, 55, "up", "starting")
			s.signal(id+"R", id, 345, "down", "starting")
		}
	}
	return s.text("")
}

// throat leads some lines in from their outer ends, and returns the ends that the platforms meet.
func (s *sheet) throat(name string, outer []string, platforms, crossovers int) (inner []string) {
	tips, lengths, tracks, points := outer, make([]int, len(outer)), 0, 0
	// extend lays a line's next track up to a port. The first is long, and has the home signal.
	extend := func(line int, port string) {
		tracks++
		id := fmt.Sprint(name, "t", tracks)
		if lengths[line] == 0 {
			lengths[line] = 1000
			s.signal(fmt.Sprint(name, "H", line+1), id, 880, "down", "home")
		}
		s.track(id, tips[line], port, lengths[line], "both")
		lengths[line] = 90
	}
	next := func() string {
		points++
		return fmt.Sprint(name, "p", points)
	}
	for i := range crossovers {
		from := i / 2 % (len(outer) - 1)
		to := from + 1
		if i%2 == 1 {
			from, to = to, from
		}
		facing, trailing := next(), next()
		extend(from, facing+".toe")
		extend(to, trailing+".normal")
		tips[from], tips[to] = facing+".normal", trailing+".toe"
		s.track(facing+"x", facing+".reverse", trailing+".reverse", 90, "both")
	}
	for line := range outer {
		for range (platforms+line)/len(outer) - 1 {
			facing := next()
			extend(line, facing+".toe")
			tips[line], inner = facing+".normal", append(inner, facing+".reverse")
		}
		inner = append(inner, tips[line])
	}
	return inner
}
