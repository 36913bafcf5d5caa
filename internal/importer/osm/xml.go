package osm

import (
	"strconv"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/trackfile"
)

func (x *extract) readXML(text []byte) {
	choose := func(e *trackfile.Element, depth int) trackfile.Choice {
		switch {
		case depth == 0 && e.Name != "osm":
			x.refuse(e.Line)
		case depth == 0:
			return trackfile.Enter
		// An editor's file keeps what has been deleted until that is uploaded.
		case e.Get("action") != "delete" && e.Get("visible") != "false":
			return trackfile.Keep
		}
		return trackfile.Skip
	}
	trackfile.XML(x.notes, text, choose, func(e *trackfile.Element) {
		switch e.Name {
		case "node":
			x.addNode(x.pointIn(e, "id"), tagsIn(e), e.Line)
		case "way":
			x.addWay(&object{kind: e.Name, id: x.idIn(e, "id"), line: e.Line, tags: tagsIn(e), points: x.pointsIn(e)})
		case "relation":
			relation := &object{kind: e.Name, id: x.idIn(e, "id"), line: e.Line, tags: tagsIn(e)}
			for _, member := range e.All("member") {
				if member.Get("type") == "way" {
					relation.parts = append(relation.parts, &object{id: x.idIn(member, "ref"), points: x.pointsIn(member)})
				}
			}
			x.addRelation(relation)
		case "remark":
			x.remark(e.Line, e.Text())
		}
	})
}

func tagsIn(e *trackfile.Element) (t tags) {
	for _, tag := range e.Children {
		if tag.Name != "tag" {
			continue
		}
		if t == nil {
			t = tags{}
		}
		t[tag.Get("k")] = tag.Get("v")
	}
	return t
}

func (x *extract) idIn(e *trackfile.Element, key string) id {
	number, err := strconv.ParseInt(e.Get(key), 10, 64)
	if err != nil {
		x.notes.Fail(e.Line, diagnosis.Say("%s cannot be %s", "%s を %s にはできません", key, diagnosis.Quote(e.Get(key))), diagnosis.Say("give a whole number", "整数で書いてください"))
	}
	return id(number)
}

func (x *extract) pointsIn(e *trackfile.Element) (points []point) {
	for _, nd := range e.Children {
		if nd.Name == "nd" {
			points = append(points, x.pointIn(nd, "ref"))
		}
	}
	return points
}

// pointIn reads a node, or a way's reference to one. Overpass may give a reference a position, and no id.
func (x *extract) pointIn(e *trackfile.Element, key string) point {
	p := point{position: nowhere}
	if lat, lon := e.Get("lat"), e.Get("lon"); lat+lon != "" {
		north, latErr := strconv.ParseFloat(lat, 64)
		east, lonErr := strconv.ParseFloat(lon, 64)
		var valid bool
		p.position, valid = positionAt(north, east)
		if !valid || latErr != nil || lonErr != nil {
			p.position = x.offTheMap(e.Get(key), e.Line, lat+", "+lon)
		}
	}
	if e.Name == "nd" && e.Get(key) == "" {
		p.id = p.standIn()
	} else {
		p.id = x.idIn(e, key)
	}
	return p
}
