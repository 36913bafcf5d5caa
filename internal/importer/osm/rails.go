package osm

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
)

// vertex is a node on the track, or several that lie at one place.
type vertex struct {
	id id
	at vector
	// marks are the nodes there that have tags.
	marks      []*object
	neighbours []*vertex
	// clipped is set if a way goes on from it to a node that the file does not have.
	clipped bool
	// same is the vertex that this one has been made part of, or nil.
	same *vertex
	// spots has its place on each track, and node what it is if tracks end there.
	spots []spot
	node  *rawtrack.Node
}

func (v *vertex) merged() *vertex {
	for v.same != nil {
		if v.same.same != nil {
			v.same = v.same.same
		}
		v = v.same
	}
	return v
}

// marked returns the first of its nodes whose tags pass a test, or nil.
func (v *vertex) marked(is func(tags) bool) *object {
	if i := slices.IndexFunc(v.marks, func(o *object) bool { return is(o.tags) }); i >= 0 {
		return v.marks[i]
	}
	return nil
}

func isJunction(t tags) bool { return t.form() != rawtrack.Unmarked }

func isBufferStop(t tags) bool { return t["railway"] == "buffer_stop" }

// strand is an unbroken part of a way, which no other way repeats.
type strand struct {
	way      *object
	vertices []*vertex
}

// samePlace is the distance within which two nodes in a row are one. The map's own grain is a centimetre.
const samePlace metres = 0.05

// placeVertices makes one for each node of each way, and one of any that follow each other at one place.
func (t *tracer) placeVertices(ways []*object) {
	for _, way := range ways {
		var last *vertex
		missing := 0
		for i, p := range way.points {
			if p.position == nowhere {
				missing, last = missing+1, nil
				continue
			}
			if t.vertices[p.id] == nil {
				t.vertices[p.id] = &vertex{id: p.id, at: p.vector()}
			}
			v := t.vertices[p.id].merged()
			if last != nil && last != v && last.at.distance(v.at) < samePlace {
				v.same, last.clipped = last, last.clipped || v.clipped
				v = last
			}
			v.clipped = v.clipped || i > 0 && way.points[i-1].position == nowhere || i+1 < len(way.points) && way.points[i+1].position == nowhere
			last = v
		}
		if missing > 0 {
			t.Add(way.origin(), diagnosis.Say("it is clipped: the file lacks %d of its %d nodes, so the track ends where they begin", "途中で切れています: %[2]d 個のノードのうち %[1]d 個がファイルにないため、そこで線路を終わらせました", missing, len(way.points)),
				diagnosis.Say("for all of it, take an extract with complete ways", "全体が必要なら、ウェイを完全に含む抽出を使ってください"))
		}
	}
}

// linkVertices follows each way, and leaves out the parts that another has already covered.
func (t *tracer) linkVertices(ways []*object) {
	linked := map[[2]*vertex]bool{}
	for _, way := range ways {
		var last *vertex
		isOpen, repeats, placed, before := false, false, 0, len(t.strands)
		for _, p := range way.points {
			var v *vertex
			if p.position != nowhere {
				v, placed = t.vertices[p.id].merged(), placed+1
			}
			switch {
			case v == last:
			case v == nil || last == nil:
				isOpen = false
			case linked[[2]*vertex{last, v}] || linked[[2]*vertex{v, last}]:
				isOpen, repeats = false, true
			default:
				if !isOpen {
					isOpen, t.strands = true, append(t.strands, &strand{way, []*vertex{last}})
				}
				s := t.strands[len(t.strands)-1]
				s.vertices, linked[[2]*vertex{last, v}] = append(s.vertices, v), true
				link(last, v)
			}
			last = v
		}
		if repeats {
			t.Add(way.origin(), diagnosis.Say("it runs over track that is already drawn, and that part is left out", "すでにある線路と重なっているため、その部分は除きました"),
				diagnosis.Say("remove the duplicate from the map", "地図から重複を削除してください"))
		} else if len(t.strands) == before && placed == len(way.points) {
			t.Add(way.origin(), diagnosis.Say("it has no length, and is left out", "長さがないため、除きました"), diagnosis.Say("remove it from the map", "地図から削除してください"))
		}
	}
}

func link(a, b *vertex) {
	a.neighbours, b.neighbours = append(a.neighbours, b), append(b.neighbours, a)
}

// legLength is how far along a leg its bearing is taken. A node nearer than that may be placed too roughly to tell.
const legLength metres = 8

// bearing returns the way that the track leads from a vertex, by one of its neighbours.
func (v *vertex) bearing(by *vertex) rawtrack.Degrees {
	const mostSteps = 50
	for before, steps := v, 0; steps < mostSteps && len(by.neighbours) == 2 && v.at.distance(by.at) < legLength; steps++ {
		next := by.neighbours[0]
		if next == before {
			next = by.neighbours[1]
		}
		if next == v {
			break
		}
		before, by = by, next
	}
	return v.at.bearing(by.at)
}

// axis returns the bearing along which most of the track near a vertex lies, whichever way it is taken.
func (v *vertex) axis() rawtrack.Degrees {
	const reach, mostVertices = metres(150), 200
	// Doubling the angles makes opposite bearings count alike.
	var sum complex128
	near, seen := []*vertex{v}, map[*vertex]bool{v: true}
	for i := 0; i < min(len(near), mostVertices); i++ {
		for _, next := range near[i].neighbours[:min(len(near[i].neighbours), rawtrack.MostLegs)] {
			sum += cmplx.Rect(min(near[i].at.distance(next.at), reach), float64(near[i].at.bearing(next.at))*math.Pi/90)
			if !seen[next] && v.at.distance(next.at) < reach {
				seen[next], near = true, append(near, next)
			}
		}
	}
	return rawtrack.Degrees(cmplx.Phase(sum) * 90 / math.Pi)
}

// A loose end is joined to another that faces it across a gap, or to any node that lies almost on it.
const (
	widestGap   metres           = 2
	onTheNode   metres           = 0.3
	sharpestGap rawtrack.Degrees = 30
)

// mendLooseEnds joins the ways that were meant to share a node.
func (t *tracer) mendLooseEnds() {
	ends := newGrid[*strandEnd](widestGap)
	var loose []*strandEnd
	for _, s := range t.strands {
		for _, i := range []int{0, len(s.vertices) - 1} {
			if v := s.vertices[i]; len(v.neighbours) == 1 && !v.clipped && v.marked(isBufferStop) == nil {
				loose = append(loose, &strandEnd{strand: s, vertex: v, gap: widestGap})
				ends.add(v.at, loose[len(loose)-1])
			}
		}
	}
	for _, s := range t.strands {
		for _, v := range s.vertices {
			for end := range ends.near(v.at) {
				end.consider(v)
			}
		}
	}
	for _, end := range loose {
		if v := end.vertex; end.nearest != nil && len(v.neighbours) == 1 {
			link(v, end.nearest)
			if end.vertices[0] == v {
				end.vertices = slices.Insert(end.vertices, 0, end.nearest)
			} else {
				end.vertices = append(end.vertices, end.nearest)
			}
			t.Add(end.way.origin(), diagnosis.Say("it ends %.1f m from node %d, and is joined to that", "ノード %[2]d の %.1[1]f m 手前で終わっているため、そこにつなぎました", end.gap, end.nearest.id),
				diagnosis.Say("merge the two nodes on the map or, if they should not meet, mark a buffer stop", "地図で二つのノードを結合するか、つながらないのなら車止めを付けてください"))
		}
	}
}

// strandEnd is a loose end, and the nearest vertex that it could be joined to.
type strandEnd struct {
	*strand
	vertex, nearest *vertex
	gap             metres
}

func (e *strandEnd) consider(other *vertex) {
	v := e.vertex
	gap := v.at.distance(other.at)
	if gap >= e.gap || other == v || other == v.neighbours[0] || other.marked(isBufferStop) != nil {
		return
	}
	// It must lead on by one of the other's legs, which is not so of a track that only crosses above or below.
	leadsOn := slices.ContainsFunc(other.neighbours[:min(len(other.neighbours), rawtrack.MostLegs)], func(by *vertex) bool {
		return rawtrack.Turn(v.bearing(v.neighbours[0]), other.bearing(by)) <= sharpestGap
	})
	isOwn := slices.Contains(v.neighbours[0].neighbours, other)
	if leadsOn && !isOwn && (len(other.neighbours) == 1 || gap <= onTheNode) {
		e.nearest, e.gap = other, gap
	}
}
