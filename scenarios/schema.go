package scenarios

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/sim"
)

// Schema returns a JSON Schema of the format, for editors. It is drawn from the
// reader itself, by noting what that asks of files that have every kind of table.
func Schema() ([]byte, error) {
	var probe strings.Builder
	probe.WriteString(everyTable)
	for _, kind := range sim.FaultKinds() {
		fmt.Fprintf(&probe, "[[fault]]\nkind = %[1]q\n[[random.fault]]\nkind = %[1]q\nbetween = [1, 2]\nlasts = 1\n[[lesson.step]]\ntask = { kind = %[1]q }\n", kind)
	}
	for _, action := range sim.Actions() {
		fmt.Fprintf(&probe, "[[action]]\ndo = %[1]q\n[[lesson.step]]\ntask = { do = %[1]q }\n", action)
	}
	schema, err := tomldoc.Describe(func(d *tomldoc.Document) { newReader(d, "").readScenario() }, probe.String(), plainValues, everyLayoutTable)
	if err != nil {
		return nil, err
	}
	schema["title"] = fmt.Sprintf("Heisoku scenario, format %d", Format)
	return json.MarshalIndent(schema, "", "  ")
}

// everyTable is no railway. It has each table and list, in each shape that the reader tells apart.
const everyTable = `
title = {}
description = {}
station = [{ name = {}, tracks = 2, down_tracks = [1], up_tracks = [1] }]
class = [{ name = {} }, {}]
branch = [{ circuit = {} }, {}]
section = [{ circuit = {} }, {}]
signal = [{ aspects = [1] }, {}]
beacon = [{ kind = "speed-check" }, {}]
speed_code = [{}]
stock = [{ patterns = { margins = [1, 1, 1], delays = [1, 1, 1] } }, { tractive_effort = [[1, 1]], resistance = [1, 1, 1] }]
train = [{}, { to = 1, via = 1 }, { to = 1, count = 1, via = [1], stops = ["A", {}, { pass = true }, { pass = "6:00" }] }]
line = { circuit = {}, aspects = [1], speed_codes = [1], gradient = [{}], restriction = [{}] }
expect = { train = [{ finished = true }] }
ctc = { rule = [{ when = [1] }], example = [{ state = [1] }] }

[random]
reaction = {}
delay = {}
extra_dwell = {}
brake = {}

[[random.fault]]
lasts = {}

[[lesson.step]]
say = {}
why = {}
choices = [{}, 2, 3, 4, 5, 6]
drill = { finish = [1] }
`

// plainValues has the other shapes, on a railway that is sound enough for names to be looked up.
const plainValues = `
line = { length = 5000, speed_limit = 90, block_length = 1000 }
station = [{ id = "A", at = 2500, tracks = 2 }]
stock = [{ id = "s", length = 20, max_speed = 90, acceleration = 2, service_brake = 3, emergency_brake = 4 }]
train = [{ id = "t", stock = "s", from = 100, to = 4900, stops = [{ station = "A" }] }]
fault = [{ kind = "relay-stuck", state = "up" }]
random = { brake = 1, fault = [{ kind = "relay-stuck", state = "up" }] }
lesson = { step = [{ choices = [1, 2, 3, 4, 5, 6] }, { task = { kind = "relay-stuck", state = "up" } }] }
ctc = { example = [{}] }
`

// everyLayoutTable has the tables of a layout.
const everyLayoutTable = `
line = {}
alignment = [{}]
track = [{ protection = {} }, { along = "main+0 m" }]
track_circuit = [{}]
section = [{ circuit = {} }, {}]
points = [{ with = [1] }, { with = 1 }]
joint = [{}]
signal = [{}]
station = [{ platform = [{}] }]
interlocking = {}
route = [
  { points = [1], conflicts = [1], circuits = [1], overlap = [1], flank = [1], approach = [1] },
  { points = 1, conflicts = 1, circuits = 1, overlap = 1, flank = 1, approach = 1 },
]
`
