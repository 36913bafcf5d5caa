package screen

import (
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// setDirection is what a section's direction circuit says.
type setDirection struct {
	// sends is indexed by world.Direction.
	sends  [2]bool
	locked bool
}

func readDirection(network *relay.Network, relays *relay.State) (d setDirection) {
	for direction := range d.sends {
		end := relay.End(direction)
		d.sends[direction] = relays.Up(network.Output(end, relay.Sends, 0))
		d.locked = d.locked || relays.Up(network.Output(end, relay.Locked, 0))
	}
	return d
}

// arrowOffset is how far from its track the arrow of a section in a network lies.
const arrowOffset = 15

// heads returns which ways across the canvas the arrow of a section points.
func (d setDirection) heads(at *schematic.Section) [2]bool {
	if at.Mirrored {
		return [2]bool{d.sends[world.Up], d.sends[world.Down]}
	}
	return d.sends
}

// endName names the station at one end of a section, or else the signal there.
func (p *runPage) endName(section *world.SectionInfo, end int) string {
	if section.Stations[end] == world.None {
		return section.Ends[end]
	}
	return p.stationName(section.Stations[end])
}

func (d setDirection) look() (world.Text, stroke) {
	switch down, up := d.sends[world.Down], d.sends[world.Up]; {
	case down && up:
		return bothDirectionsWord, stroke{red, 4}
	case d.locked:
		return directionLockedWord, lockedRail
	case down || up:
		return directionSetWord, stroke{ink, 2}
	default:
		return noDirectionWord, stroke{muted, 2}
	}
}

func (v *lineView) drawDirections() {
	for id, section := range v.sections {
		if at := &v.diagram.Sections[id]; section.Network != nil && v.x.shows(at.From, at.To) && v.showsRow(at.Row) {
			direction := readDirection(section.Network, v.run().Relays(world.SectionID(id)))
			v.drawDirection(world.SectionID(id), direction, v.x.at(max(at.From, v.x.from)), v.x.at(min(at.To, v.x.to)))
		}
	}
}

// drawDirection gives up the word, and then the middle, to fit between the names of stations.
func (v *lineView) drawDirection(id world.SectionID, direction setDirection, left, right float64) {
	word, look := direction.look()
	style := small.In(look.paint).Aligned(canvas.Right)
	at, heights := &v.diagram.Sections[id], []float64{v.area.Top + stationRow/2}
	if v.diagram.Network != nil {
		y := v.vertex(schematic.Vertex{Row: at.Row}).Y
		heights = []float64{y - arrowOffset, y + arrowOffset, y - 2*arrowOffset - 2}
	}
	for _, width := range []float64{arrowLength + 8 + v.canvas.Width(v.tell(word), style), arrowLength} {
		shares := []float64{0.5, 0.3, 0.7}
		for i := range len(heights) * len(shares) {
			box := canvas.Around(left+shares[i%len(shares)]*(right-left), heights[i/len(shares)], width, lineHeight)
			if box.Left < left || box.Right > right || !v.labels.Claim(box) {
				continue
			}
			name := v.sections[id].Name
			v.point(name, box.Inset(0, 4))
			v.canvas.Respond(box, canvas.Response{Name: name, Click: func() { v.showSectionMenu(id) }, Explain: func() []string { return v.explainDirection(id, direction) }})
			if v.run().ActiveFaults(sim.SectionTarget, name) != nil {
				v.drawFaultBadge(canvas.Point{X: box.Left - 9, Y: box.Centre().Y})
			}
			if v.drawArrow(box.CutLeft(arrowLength).Centre(), direction.heads(at), look); width > arrowLength {
				v.canvas.Text(box, v.tell(word), style)
			}
			return
		}
	}
}

func (v *lineView) explainDirection(id world.SectionID, d setDirection) []string {
	section := &v.sections[id]
	lines := []string{v.tell(say("The direction of {section}", "{section} の運転方向"), "{section}", section.Name)}
	for end, sends := range d.sends {
		if sends {
			lines = append(lines, v.tell(say("{station} may send trains.", "{station} から列車を出せます。"), "{station}", v.endName(section, end)))
		}
	}
	if d.locked {
		lines = append(lines, v.tell(say("It is locked: a route is set, or the section is not proved empty.", "鎖錠中です。進路が構成されているか、駅間に列車がないことを確かめられません。")))
	} else {
		lines = append(lines, v.tell(say("It is free: the levers of the two stations can turn it.", "解錠中です。両駅のてこで方向を変えられます。")))
	}
	for _, fault := range v.run().ActiveFaults(sim.SectionTarget, section.Name) {
		lines = append(lines, fault.Describe(v.language))
	}
	return lines
}
