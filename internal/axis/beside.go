package axis

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// longestLoop is the longest track that is taken to lie beside a way, and not to go somewhere else.
const longestLoop = 2 * stationLength

// detour is a search for track that leaves a way and runs beside it.
type detour struct {
	*Ways
	axis *Axis
	// start is the distance at which it leaves. sign is 1 if the distance was rising there, -1 if falling, and 0 where the way is shrunk.
	start, sign unit.Length
	seen        map[interlocking.Passage]bool
}

// addBeside puts on an axis each loop that leaves the way and rejoins it, and each bay of a station on the way.
// The dispatcher may send a train over any of them, and its path should not vanish when it does.
func (w *Ways) addBeside(a *Axis, way []interlocking.Passage) {
	for queue := slices.Clone(way); len(queue) > 0; queue = queue[1:] {
		for _, p := range queue[0].Piece().Passages() {
			enter, leave := w.distances(a, p)
			for _, link := range w.layout.Interlocking().Site.Side(p).Links {
				if w.isOn(a, link.To) {
					continue
				}
				d := detour{w, a, leave, unit.Length(cmp.Compare(leave, enter)), map[interlocking.Passage]bool{}}
				loop, end := d.follow([]interlocking.Passage{link.To}, 0)
				d.add(loop, end)
				queue = append(queue, loop...)
			}
		}
	}
}

// distances returns those just inside the ends of a passage that is on an axis.
func (w *Ways) distances(a *Axis, p interlocking.Passage) (enter, leave unit.Length) {
	from, to := w.layout.Passage(p)
	direction := world.Direction(p.Heading())
	inward := direction.Odometer(min(w.length(p), 1))
	enter, _ = a.At(from+inward, direction)
	leave, _ = a.At(to-inward, direction)
	return enter, leave
}

// follow goes on from the last of some passages, after so long. It returns the whole loop or bay, if it is one, and the distance at its end.
func (d *detour) follow(passages []interlocking.Passage, length unit.Length) ([]interlocking.Passage, unit.Length) {
	last := passages[len(passages)-1]
	if length += d.length(last); length > longestLoop || d.seen[last] {
		return nil, 0
	}
	d.seen[last] = true
	onward, side := d.start+d.sign*length, d.layout.Interlocking().Site.Side(last)
	for _, link := range side.Links {
		if !d.isOn(d.axis, link.To) {
			if loop, end := d.follow(append(slices.Clip(passages), link.To), length); loop != nil {
				return loop, end
			}
		} else if end, _ := d.distances(d.axis, link.To); max(end-onward, onward-end) <= length/2 {
			return passages, end
		}
	}
	if side.Ends() && slices.ContainsFunc(passages, d.servesStationOnWay) {
		return passages, min(max(onward, 0), d.axis.Length)
	}
	return nil, 0
}

func (d *detour) servesStationOnWay(p interlocking.Passage) bool {
	from, to := d.layout.Passage(p)
	return slices.ContainsFunc(d.platforms, func(platform world.Platform) bool {
		return platform.From < max(from, to) && min(from, to) < platform.To &&
			slices.ContainsFunc(d.axis.Platforms, func(on Platform) bool { return on.Station == platform.Station })
	})
}

// add shares the distance out among the passages of a loop.
func (d *detour) add(loop []interlocking.Passage, end unit.Length) {
	var whole, run unit.Length
	for _, p := range loop {
		whole += d.length(p)
	}
	for _, p := range loop {
		from, to := d.layout.Passage(p)
		s := between(from, to, d.start+part(end-d.start, run, whole), d.start+part(end-d.start, run+d.length(p), whole))
		s.beside, run = true, run+d.length(p)
		d.axis.add(s)
	}
}
