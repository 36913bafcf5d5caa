package osm

import (
	"cmp"
	"fmt"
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
	// nodeReach is how far from the line the node of a station may be, and doubleTrack takes in the other track of a pair.
	nodeReach   metres = 30
	doubleTrack metres = 6
	// sampleGap is how far apart places are tried, along a platform and along the track.
	sampleGap metres = 10
	// longestEdge and mostSamples are beyond any real platform, and any real number of them.
	longestEdge metres = 2000
	mostSamples int    = 1_000_000
	// stationReach is how far a platform may be from the node that names its station, and stopReach a stop that has a name of its own.
	stationReach metres = 600
	stopReach    metres = 250
)

// landmark is a place that gives its name to the platforms around it.
type landmark struct {
	at vector
	// station is its name, with a number if another station far away has the same.
	name, station string
	// isStation is set if the map calls it one, and it is not only a stop or a platform.
	isStation bool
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
	// named counts the stations that have each name.
	named map[string]int
}

func (t *tracer) addPlatforms() {
	f := &platformFinder{tracer: t, landmarks: newGrid[landmark](stationReach), named: map[string]int{}}
	for _, o := range slices.Concat(t.nodes, t.ways) {
		if o.tags.isStation() && o.tags.serves(t.kind) && (t.kind != "tram" || o.tags["tram"] == "yes") && o.tags["name"] != "" && len(o.points) > 0 && o.points[0].position != nowhere {
			f.stationOf(o, o.points[0].vector())
		}
	}
	for _, node := range t.nodes {
		if v := t.vertexOf(node); v != nil && node.tags.isStop() {
			f.addStop(node, f.stationOf(node, v.at), v.spots[0])
		}
	}
	for _, o := range slices.Concat(t.ways, t.relations) {
		if o.tags.isPlatform() {
			f.addPlatform(o)
		}
	}
	f.addStopsBeside()
	if f.samples > mostSamples {
		t.notes.Fail(0, diagnosis.Say("it has more than %.0f km of platform edge", "ホームの総延長が %.0f km を超えています", metres(mostSamples)*sampleGap/1000), rawtrack.TakePart)
	}
}

// stationOf returns the station of a stop or a platform: that of the nearest landmark, or else a new one.
// A stop with a name of its own belongs only to a station close by, and a station to no other.
func (f *platformFinder) stationOf(o *object, at vector) string {
	name, within := cmp.Or(o.tags["name"], o.origin().ID), stationReach
	// A railway's platform is named for its track, and a tramway's for its stop.
	isNamedStop := (o.tags.isStop() || f.kind == "tram") && o.tags["name"] != ""
	if isNamedStop && o.tags.isStation() {
		within = 0
	} else if isNamedStop {
		within = stopReach
	}
	nearest, namesake := "", ""
	for mark := range f.landmarks.near(at) {
		if distance := at.distance(mark.at); distance < within && (mark.isStation || !isNamedStop) {
			nearest, within = mark.station, distance
		}
		if mark.name == name {
			namesake = mark.station
		}
	}
	if nearest != "" {
		return nearest
	}
	if namesake == "" {
		f.named[name]++
		namesake = name
		if f.named[name] > 1 {
			namesake = fmt.Sprintf("%s (%d)", name, f.named[name])
		}
	}
	f.landmarks.add(at, landmark{at, name, namesake, o.tags.isStation()})
	return namesake
}

func (f *platformFinder) addStop(node *object, station string, on spot) {
	track := &f.railway.Tracks[on.track]
	track.Platforms = append(track.Platforms, rawtrack.Platform{
		Origin: node.origin(), Span: rawtrack.Span{From: on.at, To: on.at}, Station: station,
		Number: cmp.Or(f.drawn[on.track].way.tags["railway:track_ref"], node.tags["local_ref"]),
	})
}

// addStopsBeside is for a station that is mapped only as a node beside the line. Trains stop on the running lines abreast of it.
func (f *platformFinder) addStopsBeside() {
	served := map[string]bool{}
	for i := range f.railway.Tracks {
		for _, p := range f.railway.Tracks[i].Platforms {
			served[p.Station] = true
		}
	}
	for _, node := range f.nodes {
		if !node.tags.isStop() || node.points[0].position == nowhere || f.vertexOf(node) != nil {
			continue
		}
		for _, beside := range f.tracksBeside(node, node.points[0].vector(), nodeReach, doubleTrack) {
			if station := f.stationOf(node, node.points[0].vector()); !served[station] && !f.drawn[beside.track].way.tags.isYard() {
				f.addStop(node, station, beside.spot)
			}
		}
	}
}

func (f *platformFinder) indexTrack() {
	f.segments = newGrid[*segment](nodeReach + sampleGap)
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
				for _, beside := range f.tracksBeside(o, at, platformReach, nextTrack) {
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
	station := f.stationOf(o, first)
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

// tracksBeside returns the places abreast of one on a platform, on the tracks within reach that it can serve, up to some distance beyond the nearest.
func (f *platformFinder) tracksBeside(platform *object, at vector, reach, beyond metres) (found []abreast) {
	if f.segments == nil {
		f.indexTrack()
	}
	for s := range f.segments.near(at) {
		along := s.to.at.minus(s.from.at)
		share := min(max(at.minus(s.from.at).dot(along)/max(along.dot(along), samePlace*samePlace), 0), 1)
		distance, way := at.distance(s.from.at.toward(s.to.at, share)), f.drawn[s.track].way.tags
		if distance <= reach && platform.tags.serves(way["railway"]) && (way.isUnderground() || !platform.tags.isUnderground()) {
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
	return slices.DeleteFunc(found, func(a abreast) bool { return a.distance > nearest+beyond })
}
