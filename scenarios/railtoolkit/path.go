package railtoolkit

import (
	"cmp"
	"math"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// path is a running path, with positions counted from its first row.
type path struct {
	name     string
	sections []section
	metres   float64
}

type section struct{ fromMetres, toMetres, kmh, permille float64 }

func readPath(root node, id string) path {
	if (root.get("vehicles").present() || root.get("trains").present()) && !root.get("paths").present() {
		root.fail(diagnosis.Say("this is rolling stock, not a running path", "これは車両のファイルで、走行経路ではありません"),
			diagnosis.Say("give the path first and the train second", "走行経路、列車の順に指定してください"))
		return path{}
	}
	chosen := root.require("paths").choose(id, "--path")
	p := path{name: cmp.Or(chosen.get("name").label(), chosen.get("description").label(), chosen.get("id").label())}
	rows := chosen.require("characteristic_sections").items(2)
	var origin, sense float64
	var current section
	for i, row := range rows {
		position, speed, resistance := readRow(row)
		if i == 0 && position.present() && !speed.present() {
			row.fail(diagnosis.Say("the first row has no speed", "最初の行に速度がありません"), diagnosis.Say("add one", "速度を加えてください"))
		}
		at := position.number(-1e8, 1e8, math.NaN())
		switch i {
		case 0:
			origin = at
		case 1:
			// A path may run against its mileage.
			sense = math.Copysign(1, at-origin)
		}
		if i > 0 {
			if current.toMetres = (at - origin) * sense; current.toMetres <= current.fromMetres {
				position.fail(diagnosis.Say("%g m does not follow on from the row before", "%g m が前の行の位置より先にありません", at),
					diagnosis.Say("list the rows in running order, each position once", "行は列車の進む順に並べ、同じ位置は一度だけ書いてください"))
			}
			p.sections, p.metres = append(p.sections, current), current.toMetres
		}
		// A row that leaves a value out keeps the one before.
		current = section{fromMetres: p.metres, kmh: speed.number(1, 600, current.kmh), permille: resistance.number(-150, 150, current.permille)}
	}
	return p
}

// readRow takes schema 2022.05's lists and 2024.07's maps.
func readRow(row node) (position, speed, resistance node) {
	if row.isMapping() {
		row.allow("position", "speed", "resistance")
		return row.require("position"), row.get("speed"), row.get("resistance")
	}
	cells := row.items(3)
	if len(cells) > 3 {
		row.fail(diagnosis.Say("a row has %d values", "一つの行に値が %d 個あります", len(cells)),
			diagnosis.Say("write [position, speed, resistance], with a point for decimals", "[位置, 速度, 抵抗] の形で書き、小数点にはピリオドを使ってください"))
	}
	if len(cells) != 3 {
		return node{}, node{}, node{}
	}
	return cells[0], cells[1], cells[2]
}

// merged joins neighbouring sections that have the same value.
func (p path) merged(value func(section) float64) []section {
	var runs []section
	for _, s := range p.sections {
		if last := len(runs) - 1; last >= 0 && value(runs[last]) == value(s) {
			runs[last].toMetres = s.toMetres
		} else {
			runs = append(runs, s)
		}
	}
	return runs
}
