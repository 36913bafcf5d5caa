package osm

import (
	"fmt"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/internal/importer/trackfile"
)

// element is a node, a way, a relation or a member of one, as Overpass and the map's own API write it in JSON.
type element struct {
	Type    string
	ID, Ref id
	Tags    tags
	Nodes   []id
	Members []element
	coordinates
	// Geometry is given by "out geom". It is null for a node outside the area.
	Geometry []coordinates
}

type coordinates struct{ Lat, Lon *float64 }

func (x *extract) readJSON(text []byte) {
	isExtract := false
	ok := trackfile.JSON(x.notes, text, func(key string, v trackfile.Value) {
		var e element
		var remark string
		switch {
		case key == "elements" && v.Decode(&e):
			isExtract = true
			x.addElement(&e, v.Line)
		case key == "remark" && v.Decode(&remark):
			x.remark(v.Line, remark)
		case key == "osm3s":
			isExtract = true
		}
	})
	if ok && !isExtract {
		x.refuse(1)
	}
}

func (x *extract) addElement(e *element, line int) {
	o := &object{kind: e.Type, id: e.ID, line: line, tags: e.Tags}
	switch e.Type {
	case "node":
		x.addNode(point{e.ID, x.positionOf(e.coordinates, fmt.Sprint(e.ID), line)}, e.Tags, line)
	case "way":
		o.points = x.pointsOf(e, line)
		x.addWay(o)
	case "relation":
		for i := range e.Members {
			if member := &e.Members[i]; member.Type == "way" {
				o.parts = append(o.parts, &object{id: member.Ref, points: x.pointsOf(member, line)})
			}
		}
		x.addRelation(o)
	case "area", "count":
	default:
		x.Add(rawtrack.Origin{Line: line}, diagnosis.Say("an element of type %s is left out", "type が %s の要素は除きました", diagnosis.Quote(e.Type)),
			diagnosis.Say("only a node, a way or a relation can describe track", "線路を表せるのは node、way、relation だけです"))
	}
}

func (x *extract) positionOf(c coordinates, node string, line int) position {
	if c.Lat == nil || c.Lon == nil {
		return nowhere
	}
	p, valid := positionAt(*c.Lat, *c.Lon)
	if !valid {
		return x.offTheMap(node, line, fmt.Sprint(*c.Lat, ", ", *c.Lon))
	}
	return p
}

func (x *extract) pointsOf(way *element, line int) (points []point) {
	for i := range max(len(way.Nodes), len(way.Geometry)) {
		p := point{position: nowhere}
		if i < len(way.Geometry) {
			p.position = x.positionOf(way.Geometry[i], "", line)
		}
		p.id = p.standIn()
		if i < len(way.Nodes) {
			p.id = way.Nodes[i]
		}
		points = append(points, p)
	}
	return points
}
