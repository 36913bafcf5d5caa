package screen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// listedTrain is a row of the list of trains.
type listedTrain struct {
	id    world.TrainID
	delay unit.Duration
	cells [6]string
	// folded is what a search goes by.
	folded string
}

var (
	trainHeadings = [...]world.Text{say("Train", "列車"), say("Class", "種別"), say("Leaves", "発車"), say("Journey", "区間"), say("Now", "状態"), say("Delay", "遅れ")}
	trainColumns  = [...]float64{0.2, 0.14, 0.11, 0.33, 0.13, 0.09}
	listedPhases  = map[world.Phase]world.Text{
		world.Scheduled: say("Not yet due", "発車前"), world.Entering: say("Waits to start", "入線待ち"), world.Running: say("On its way", "走行中"),
		world.Dwelling: say("At a stop", "停車中"), world.Parked: say("Parked", "留置中"), world.Wrecked: say("Wrecked", "事故"), world.Gone: say("Finished", "終着"),
	}
)

// listTrains puts the latest first, by the delay at the last timed stop that each has made.
func (p *runPage) listTrains() (trains []listedTrain) {
	classes := map[string]string{}
	for _, class := range p.scenario.Classes {
		classes[class.ID] = cmp.Or(p.tell(class.Name), class.ID)
	}
	for i, result := range p.run().Result().Trains {
		s, late := &p.layout.Services[i], ""
		journey := p.placeName(s.From)
		if !s.Parked() {
			journey += " → " + p.placeName(s.Calls[len(s.Calls)-1].Place)
		}
		if seconds := result.Delay / unit.Second; seconds > 0 {
			late = fmt.Sprintf("+%d:%02d", seconds/60, seconds%60)
		}
		cells := [...]string{s.ID, classes[s.Class], s.Depart.String(), journey, p.tell(listedPhases[result.Phase]), late}
		trains = append(trains, listedTrain{world.TrainID(i), max(result.Delay/unit.Second, 0) * unit.Second, cells, diagnosis.Fold(strings.Join(cells[:], " "))})
	}
	slices.SortStableFunc(trains, func(a, b listedTrain) int {
		return cmp.Or(cmp.Compare(b.delay, a.delay), cmp.Compare(p.layout.Services[a.id].Depart, p.layout.Services[b.id].Depart))
	})
	return trains
}

func (p *runPage) placeName(place world.Place) string {
	if place.Station == world.None {
		return p.layout.Describe(place.At)
	}
	station := &p.layout.Line.Stations[place.Station]
	return cmp.Or(p.tell(station.Name), station.ID)
}

// matching keeps the trains that have every word of a search. One whose name is the search comes first.
func matching(trains []listedTrain, search string) []listedTrain {
	words := strings.Fields(search)
	for i := range words {
		words[i] = diagnosis.Fold(words[i])
	}
	found := slices.DeleteFunc(slices.Clone(trains), func(t listedTrain) bool {
		return slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(t.folded, word) })
	})
	if i := slices.IndexFunc(found, func(t listedTrain) bool { return len(words) == 1 && diagnosis.Fold(t.cells[0]) == words[0] }); i > 0 {
		named := found[i]
		found = slices.Insert(slices.Delete(found, i, i+1), 0, named)
	}
	return found
}

// trainList is the dialog in which a train is found and chosen.
type trainList struct {
	*runPage
	all, found []listedTrain
	field      canvas.Field
	scroll     canvas.Scroll
}

func (p *runPage) showTrains() {
	all := p.listTrains()
	p.dialog = &trainList{runPage: p, all: all, found: all}
}

func (l *trainList) update(in *canvas.Input) {
	before := l.field.Text
	if l.field.Update(in); l.field.Text != before {
		l.found = matching(l.all, l.field.Text)
		l.scroll.Reveal(0, 0)
	}
	if in.Struck(ebiten.KeyEnter) && len(l.found) > 0 {
		l.pick(l.found[0].id)
	}
}

// pick chooses a train. One that is not on the line now is shown as it is due to leave, unless a lesson has the clock.
func (l *trainList) pick(id world.TrainID) {
	l.closeDialog()
	if phase := l.run().Train(id).Phase; (phase == world.Scheduled || phase == world.Gone) && !l.inLesson() {
		l.player.Seek(l.layout.Services[id].Depart)
	}
	l.choose(id)
}

func (l *trainList) draw(area canvas.Rect) {
	const rowHeight = 26
	c, box := l.canvas, canvas.Around(area.Centre().X, area.Centre().Y, 900, area.Height()-4*margin)
	c.Fill(area, shade)
	l.drawCard(area, box)
	box = box.Inset(20, margin)
	top := box.TakeTop(buttonHeight, 10)
	l.takeRightButton(&top, l.tell(say("Close", "閉じる")), button, l.closeDialog)
	top.CutLeft(c.Text(top, l.tell(say("Trains, the most delayed first", "列車 (遅れの大きい順)")), heading) + margin)
	c.Text(top, fmt.Sprintf("%d / %d", len(l.found), len(l.all)), note)
	search := box.TakeTop(34, gap)
	if l.field.Draw(c, search, body, unlit, hovered); l.field.Text == "" {
		c.Text(search.Inset(14, 0), l.tell(say("Type a number, a class or the station at either end", "列車番号、種別、始発駅や終着駅を入力")), note)
	}
	width := box.Width() - 12
	drawRow := func(row canvas.Rect, cell func(int) string, style canvas.Style) {
		row.CutLeft(gap)
		for i, share := range trainColumns {
			c.Text(row.Take(share*width-gap, gap), cell(i), style)
		}
	}
	drawRow(box.CutTop(rowHeight), func(i int) string { return l.tell(trainHeadings[i]) }, note)
	l.scroll.Draw(c, box, steel, func(room *canvas.Rect) {
		for i := range l.found {
			t, row := &l.found[i], room.CutTop(rowHeight)
			if !row.Overlaps(box) {
				continue
			}
			if c.Clickable(row, "list "+t.cells[0], func() { l.pick(t.id) }) || t.id == l.player.Chosen() {
				c.Fill(row, raised)
			}
			drawRow(row, func(i int) string { return t.cells[i] }, body)
		}
	})
}
