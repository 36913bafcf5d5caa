package railjson

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/internal/importer/trackfile"
)

// file is what is read of an infrastructure. Positions are in metres from the beginning of a track section.
type file struct {
	sections               []trackSection
	switches               []trackSwitch
	switchTypes            []switchType
	links                  []link
	signals                []signal
	detectors, bufferStops []located
	speedSections          []speedSection
	operationalPoints      []operationalPoint
}

// object is what all have. The extensions hold the names that people use.
type object struct {
	ID         reference
	Extensions struct {
		SNCF       struct{ Label string }
		Identifier struct{ Name string }
	}
	origin rawtrack.Origin
}

func (o *object) readAt(kind string, line int) {
	o.origin = rawtrack.Origin{ID: kind + " " + string(o.ID), Line: line}
}

// reference is an id. Before version 3, one that names another object is given with the type of that.
type reference string

func (r *reference) UnmarshalJSON(data []byte) error {
	var typed struct{ ID string }
	var err error
	if data[0] == '{' {
		err = json.Unmarshal(data, &typed)
	} else {
		err = json.Unmarshal(data, &typed.ID)
	}
	if err != nil {
		return fmt.Errorf("%.20s as an id", data)
	}
	*r = reference(typed.ID)
	return nil
}

type trackSection struct {
	object
	Length *float64
	Slopes []struct {
		extent
		Gradient *float64
	}
}

type extent struct{ Begin, End *float64 }

type endpoint struct {
	Track    reference
	Endpoint string
}

type trackSwitch struct {
	object
	SwitchType reference `json:"switch_type"`
	// NodeType is the name that some versions have for it.
	NodeType reference `json:"track_node_type"`
	Delay    float64   `json:"group_change_delay"`
	Ports    map[string]endpoint
}

type switchType struct {
	object
	Groups map[string][]struct{ Src, Dst string }
}

// link is a plain join, in the versions that have no switch for one.
type link struct {
	object
	Src, Dst endpoint
}

type place struct {
	Track    reference
	Position *float64
}

type located struct {
	object
	place
}

type signal struct {
	located
	Direction string
	Logical   []struct{ Settings map[string]any } `json:"logical_signals"`
}

type speedSection struct {
	object
	// SpeedLimit is in m/s. It is nil if the section limits only some kinds of train.
	SpeedLimit *float64 `json:"speed_limit"`
	OnRoutes   []string `json:"on_routes"`
	Ranges     []struct {
		Track reference
		extent
		Directions string `json:"applicable_directions"`
	} `json:"track_ranges"`
}

type operationalPoint struct {
	object
	Name  string
	Parts []struct {
		place
		TrackName string `json:"local_track_name"`
	}
}

// add decodes an object onto the end of its list.
func add[T any, P interface {
	*T
	readAt(kind string, line int)
}](list *[]T, kind string, v trackfile.Value) {
	var item T
	if v.Decode(&item) {
		P(&item).readAt(kind, v.Line)
		*list = append(*list, item)
	}
}

func decode(notes *draft.Notes, data []byte) (*file, bool) {
	text, ok := trackfile.Text(notes, data)
	f, objects := &file{}, 0
	ok = ok && trackfile.JSON(notes, text, func(key string, v trackfile.Value) {
		switch key {
		case "track_sections":
			add(&f.sections, "track", v)
		case "switches", "track_nodes":
			add(&f.switches, "switch", v)
		case "extended_switch_types", "switch_types", "extended_track_node_types":
			add(&f.switchTypes, "switch type", v)
		case "track_section_links":
			add(&f.links, "link", v)
		case "signals":
			add(&f.signals, "signal", v)
		case "detectors":
			add(&f.detectors, "detector", v)
		case "buffer_stops":
			add(&f.bufferStops, "buffer stop", v)
		case "speed_sections":
			add(&f.speedSections, "speed section", v)
		case "operational_points":
			add(&f.operationalPoints, "operational point", v)
		default:
			return
		}
		objects++
		rawtrack.HasRoom(notes, objects)
	})
	if ok && f.sections == nil {
		notes.Fail(0, diagnosis.Say("it has no track_sections", "track_sections がありません"), diagnosis.Say("give an infrastructure in RailJSON, as OSRD exports it", "OSRD が出力する RailJSON のインフラを指定してください"))
	}
	return f, !notes.Failed()
}

// beginsRoutes reports whether a signal is one that may not be passed at stop (non franchissable), and whether the file tells.
func (s *signal) beginsRoutes() (begins, known bool) {
	for _, logical := range s.Logical {
		if value, given := logical.Settings["Nf"]; given {
			begins, known = begins || strings.EqualFold(fmt.Sprint(value), "true"), true
		}
	}
	return begins, known
}
