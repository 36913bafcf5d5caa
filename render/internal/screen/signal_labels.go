package screen

import (
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world"
)

// labelSignals gives the main signals first call on the room.
func (v *lineView) labelSignals(heads []signalHead) {
	for _, main := range []bool{true, false} {
		for i := range heads {
			if heads[i].Kind.Main() == main {
				v.labelSignal(&heads[i])
			}
		}
	}
}

// labelSignal writes the name and the aspect, or else the aspect alone, or nothing.
func (v *lineView) labelSignal(h *signalHead) {
	c, name, aspect, style := v.canvas, v.shortName(h), h.shown.String(), note.In(aspectPaint(h.shown))
	if h.shown == signaling.Dark {
		aspect = v.tell(aspectWords[signaling.Dark])
	}
	nameWidth, aspectWidth := min(c.Width(name, small), widestName), c.Width(aspect, style)
	side := forward(h.post.Facing)
	if v.layout.NeedsRoute(h.post.Signal) || h.liesFlat() {
		side = -side // The points lie ahead.
	}
	if h.liesFlat() {
		height := float64(flatHeight)
		if v.diagram.Network != nil {
			height += 2 // One on a slope may stand at any height beside another.
		}
		if box, align, ok := v.claimBeside(h, side, nameWidth+5+aspectWidth, height); ok {
			c.Text(box, name, small.Aligned(canvas.Right-align))
			c.Text(box, aspect, style.Aligned(align))
		} else if box, _, ok := v.claimBeside(h, side, aspectWidth, height); ok {
			c.Text(box, aspect, style)
		}
		return
	}
	sides := []float64{side}
	if !h.Kind.Main() {
		sides = append(sides, -side) // Its main signal may stand close ahead.
	}
	for _, width := range []float64{max(nameWidth, aspectWidth), aspectWidth} {
		for _, side := range sides {
			if box, align, ok := v.claimBeside(h, side, width, labelHeight); ok {
				if top := box.CutTop(labelHeight / 2); width >= nameWidth {
					c.Text(top, name, small.Aligned(align))
				}
				c.Text(box, aspect, style.Aligned(align))
				return
			}
		}
	}
}

// claimBeside takes room on one side of a head, and returns the alignment that
// hugs it. A starting signal's label must stay alongside its own track.
func (v *lineView) claimBeside(h *signalHead, side, width, height float64) (canvas.Rect, canvas.Align, bool) {
	clearance := 4 + h.indicator
	if v.pointsAt(h.ID) {
		clearance += pointerReach
	}
	centre := h.box.Centre()
	box, align := canvas.Around(centre.X+side*(h.box.Width()/2+clearance+width/2), centre.Y, width, height), canvas.Left
	if side < 0 {
		align = canvas.Right
	}
	if h.liesFlat() {
		if track := h.post.Room; box.Left < v.x.at(track.From) || box.Right > v.x.at(track.To) {
			return box, align, false
		}
	}
	return box, align, v.labels.Claim(box)
}

// shortName leaves out of a generated name what the signal's place already says.
func (v *lineView) shortName(h *signalHead) string {
	direction := "." + h.Direction.String()
	_, number, isNumbered := strings.Cut(h.ID, direction+".")
	switch {
	case v.layout.Network != nil && !strings.Contains(h.ID, "."):
		return h.ID
	case h.post.Track != world.None:
		return v.tell(startWord, "{track}", strconv.Itoa(v.diagram.Circuits[h.post.Track].Number))
	case v.layout.NeedsRoute(h.post.Signal) && (v.layout.Network == nil || strings.Contains(h.ID, ".home.")):
		return v.tell(homeWord)
	case strings.HasSuffix(h.ID, ".distant"+direction), v.diagram.Network != nil && strings.Contains(h.ID, ".distant."):
		return v.tell(distantWord)
	case isNumbered && h.Kind == signaling.BlockSignal:
		return v.tell(blockWord, "{number}", number)
	default:
		return h.ID
	}
}
