package osm

import (
	"cmp"
	"math"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
)

const (
	// platformReach takes in the tracks beside a wide island platform that is drawn as a line down its middle.
	platformReach metres = 9
	// nextTrack is less than the distance between two tracks, so one that much farther than the nearest is not served.
	nextTrack metres = 2
	// sampleGap is how far apart places are tried, along a platform and along the track.
	sampleGap metres = 10
	// longestEdge and mostSamples are beyond any real platform, and any real number of them.
	longestEdge metres = 2000
	mostSamples        = 1_000_000
	// stationReach is how far a platform may be from the node that names its station, and stopReach a stop that has a name of its own.
	stationReach metres = 600
	stopReach    metres = 250
)

// landmark is a place that gives its name to the platforms around it.
type landmark struct {
	at   vector
	name string
}

// segment is the straight track between two vertices, and how far along its track it begins.
type segment struct {
	track    int
	from, to *vertex
	start    metres
}

// platformFinder ties platforms to track. On the map they only lie beside it.
type platformFinder struct {
	*tracer
	landmarks *grid[landmark]
	segments  *grid[*segment]
	samples   int
}

func (t *tracer) addPlatforms() {
	f := &platformFinder{tracer: t, landmarks: newGrid[landmark](stationReach)}
	for _, o := range slices.Concat(t.nodes, t.ways) {
		if o.tags.isStation() && o.tags.serves(t.kind) && o.tags["name"] != "" && len(o.points) > 0 && o.points[0].position != nowhere {
			at := o.points[0].vector()
			f.landmarks.add(at, landmark{at, o.tags["name"]})
		}
	}
	for _, node := range t.nodes {
		if v := t.vertexOf(node); v != nil && node.tags.isStop() {
			f.addStop(node, v)
		}
	}
	for _, o := range slices.Concat(t.ways, t.relations) {
		if o.tags.isPlatform() {
			f.addPlatform(o)
		}
	}
	if f.samples > mostSamples {
		t.notes.Fail(0, diagnosis.Say("it has more than %.0f km of platform edge", "ホームの総延長が %.0f km を超えています", mostSamples*sampleGap/1000), rawtrack.TakePart)
	}
}

// stationAt returns the name of the nearest landmark within some distance, or else makes one there with another name.
func (f *platformFinder) stationAt(at vector, within metres, otherwise string) string {
	name := otherwise
	for mark := range f.landmarks.near(at) {
		if distance := at.distance(mark.at); distance < within {
			name, within = mark.name, distance
		}
	}
	if name == otherwise {
		f.landmarks.add(at, landmark{at, name})
	}
	return name
}

func (f *platformFinder) addStop(node *object, v *vertex) {
	reach, on := stationReach, v.spots[0]
	if node.tags["name"] != "" {
		reach = stopReach
	}
	track := &f.railway.Tracks[on.track]
	track.Platforms = append(track.Platforms, rawtrack.Platform{
		Origin: node.origin(), Span: rawtrack.Span{From: on.at, To: on.at},
		Station: f.stationAt(v.at, reach, cmp.Or(node.tags["name"], node.origin().ID)),
		Number:  cmp.Or(f.drawn[on.track].way.tags["railway:track_ref"], node.tags["local_ref"]),
	})
}

func (f *platformFinder) indexTrack() {
	f.segments = newGrid[*segment](platformReach + sampleGap)
	for track, s := range f.drawn {
		start := metres(0)
		for i := 1; i < len(s.vertices); i++ {
			part := &segment{track, s.vertices[i-1], s.vertices[i], start}
			for at := range part.from.at.samples(part.to.at, 2*sampleGap) {
				f.segments.add(at, part)
			}
			start += part.from.at.distance(part.to.at)
		}
	}
}

// addPlatform gives each track beside an outline a platform, as far as that goes.
func (f *platformFinder) addPlatform(o *object) {
	if f.segments == nil {
		f.indexTrack()
	}
	spans := map[int]rawtrack.Span{}
	var tracks []int
	var first vector
	for _, outline := range append([]*object{o}, o.parts...) {
		for i := 1; i < len(outline.points) && f.samples <= mostSamples; i++ {
			a, b := outline.points[i-1].position, outline.points[i].position
			if a == nowhere || b == nowhere || a.vector().distance(b.vector()) > longestEdge {
				continue
			}
			for at := range a.vector().samples(b.vector(), sampleGap) {
				f.samples++
				for _, beside := range f.tracksBeside(o, at) {
					span, known := spans[beside.track]
					if !known {
						span, tracks, first = rawtrack.Span{From: beside.at, To: beside.at}, append(tracks, beside.track), cmp.Or(first, at)
					}
					spans[beside.track] = rawtrack.Span{From: min(span.From, beside.at), To: max(span.To, beside.at)}
				}
			}
		}
	}
	if tracks == nil {
		return
	}
	station := f.stationAt(first, stationReach, cmp.Or(o.tags["name"], o.origin().ID))
	for _, index := range tracks {
		// A span of no length would stand for a stop.
		if track := &f.railway.Tracks[index]; spans[index].Length() > 0 {
			number := cmp.Or(f.drawn[index].way.tags["railway:track_ref"], o.tags["ref"])
			track.Platforms = append(track.Platforms, rawtrack.Platform{Origin: o.origin(), Span: spans[index], Station: station, Number: number})
		}
	}
}

// abreast is the place on a track that is nearest to some other, and how far off that is.
type abreast struct {
	spot
	distance metres
}

// tracksBeside returns the places abreast of one on a platform, on the nearest tracks that it can serve.
func (f *platformFinder) tracksBeside(platform *object, at vector) (found []abreast) {
	for s := range f.segments.near(at) {
		along := s.to.at.minus(s.from.at)
		share := min(max(at.minus(s.from.at).dot(along)/max(along.dot(along), samePlace*samePlace), 0), 1)
		distance, way := at.distance(s.from.at.toward(s.to.at, share)), f.drawn[s.track].way.tags
		if distance <= platformReach && platform.tags.serves(way["railway"]) && (way.isUnderground() || !platform.tags.isUnderground()) {
			place := min(length(s.start+share*s.from.at.distance(s.to.at)), f.railway.Tracks[s.track].Length)
			found = append(found, abreast{spot{s.track, place}, distance})
		}
	}
	slices.SortFunc(found, func(a, b abreast) int {
		return cmp.Or(cmp.Compare(a.track, b.track), cmp.Compare(a.distance, b.distance), cmp.Compare(a.at, b.at))
	})
	found = slices.CompactFunc(found, func(a, b abreast) bool { return a.track == b.track })
	nearest := math.Inf(1)
	for _, a := range found {
		nearest = min(nearest, a.distance)
	}
	return slices.DeleteFunc(found, func(a abreast) bool { return a.distance > nearest+nextTrack })
}
