package screen

import (
	"slices"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

const entryHeight = 62

type entry struct {
	file     scenarios.File
	scenario *sim.Scenario
}

// shelf is one of the start screen's lists.
type shelf struct {
	title   world.Text
	entries []entry
	scroll  canvas.Scroll
}

type startPage struct {
	*App
	shelves []shelf
	// column and row are the keyboard's place.
	column, row int
}

// stock reads the built-ins, the first time that they are shown.
func (p *startPage) stock() {
	if p.shelves != nil {
		return
	}
	p.shelves = []shelf{{title: say("Lessons", "レッスン")}, {title: say("Scenarios", "シナリオ")}}
	for _, name := range scenarios.Builtins() {
		file, _ := scenarios.Builtin(name) // The tests read every built-in.
		scenario, _ := file.Parse()
		s := &p.shelves[1]
		if scenario.Lesson != nil {
			s = &p.shelves[0]
		}
		s.entries = append(s.entries, entry{file, scenario})
	}
	// The titles of lessons are numbered in the order to take them.
	slices.SortFunc(p.shelves[0].entries, func(a, b entry) int { return strings.Compare(a.scenario.Title.English, b.scenario.Title.English) })
}

func (p *startPage) bindings() []binding {
	p.stock()
	return []binding{
		{name: "↑ ↓ ← →", key: ebiten.KeyArrowDown, repeats: true, does: say("Choose", "選ぶ"), act: func() { p.moveTo(p.column, p.row+1) }},
		{key: ebiten.KeyArrowUp, repeats: true, act: func() { p.moveTo(p.column, p.row-1) }},
		{key: ebiten.KeyArrowLeft, act: func() { p.moveTo(0, p.row) }},
		{key: ebiten.KeyArrowRight, act: func() { p.moveTo(1, p.row) }},
		{name: "Enter", key: ebiten.KeyEnter, does: say("Open", "開く"), act: func() { p.open(p.column, p.row) }},
	}
}

func (*startPage) update(time.Duration) {}

func (p *startPage) moveTo(column, row int) {
	s := &p.shelves[column]
	p.column, p.row = column, max(0, min(row, len(s.entries)-1))
	s.scroll.Reveal(float64(p.row)*entryHeight, float64(p.row+1)*entryHeight)
}

func (p *startPage) open(column, row int) {
	p.column, p.row = column, row
	_ = p.Open(p.shelves[column].entries[row].file) // It shows any error.
}

func (p *startPage) draw(area canvas.Rect) {
	p.stock()
	c, header := p.canvas, p.drawHeader(&area)
	if open := p.opener(); open != nil {
		p.takeRightButton(&header, p.tell(say("Open a file…", "ファイルを開く…")), button, open)
	}
	header.CutLeft(c.Text(header, "Heisoku 閉そく", heading) + margin)
	c.Text(header, p.tell(say("See how signals, people and machines back each other up", "信号・人・機械が互いを補うしくみを見る")), note)
	area = area.Inset(margin, gap)
	c.Text(area.CutBottom(26), p.tell(say("Drop a scenario, a timetable or a map of track here to open it. This is a study and training tool, not certified safety equipment.",
		"シナリオや時刻表、配線データをドロップすると開きます。これは学習・訓練用の道具で、認証された保安装置ではありません。")), small)
	width := (area.Width() - margin) / 2
	for column := range p.shelves {
		s, box := &p.shelves[column], area.Take(width, margin)
		c.Text(box.TakeTop(32, 2), p.tell(s.title), subheading)
		s.scroll.Draw(c, box, steel, func(room *canvas.Rect) {
			for row := range s.entries {
				if at := room.CutTop(entryHeight); at.Overlaps(box) {
					p.drawEntry(at.Inset(0, 2), column, row)
				}
			}
		})
	}
}

func (p *startPage) drawEntry(box canvas.Rect, column, row int) {
	c, e, face := p.canvas, p.shelves[column].entries[row], panel
	title, description := p.tell(e.scenario.Title), p.tell(e.scenario.Description)
	if c.Respond(box, canvas.Response{
		Name: e.file.Name, Click: func() { p.open(column, row) },
		Explain: func() []string { return []string{"heisoku view " + e.file.Name, description} },
	}) {
		face = raised
	}
	c.Fill(box, face)
	if edge := box.CutLeft(3); column == p.column && row == p.row {
		c.Fill(edge, accent)
	}
	box = box.Inset(12, 6)
	c.Text(box.CutTop(24), title, subheading)
	c.Text(box, firstSentence(description), note)
}

func firstSentence(text string) string {
	for _, stop := range []string{". ", "。"} {
		if i := strings.Index(text, stop); i >= 0 {
			text = text[:i+len(stop)]
		}
	}
	return text
}
