package scenarios

import (
	"image/color"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/sim"
)

func (r *reader) readClass(t *tomldoc.Table) {
	class := sim.Class{Name: readText(t.Get("name")), Colour: readColour(t.Get("colour"))}
	class.ID, _ = t.Require("id", `"express"`).Name()
	r.classes.add(class.ID, t)
	r.scenario.Classes = append(r.scenario.Classes, class)
}

// readColour returns one with no alpha if there is none.
func readColour(v tomldoc.Value) color.NRGBA {
	text, ok := v.Text()
	if !ok {
		return color.NRGBA{}
	}
	digits := strings.TrimPrefix(diagnosis.Fold(text), "#")
	rgb, err := strconv.ParseUint(digits, 16, 24)
	if err != nil || len(digits) != 6 {
		v.Fail(diagnosis.Say("%s is not a colour", "%s は色ではありません", diagnosis.Quote(text)),
			diagnosis.Say(`give red, green and blue in hexadecimal, as in "#e0301e"`, `"#e0301e" のように、赤・緑・青を 16 進数で書いてください`))
		return color.NRGBA{}
	}
	return color.NRGBA{R: uint8(rgb >> 16 & 0xff), G: uint8(rgb >> 8 & 0xff), B: uint8(rgb & 0xff), A: 0xff}
}
