package screen

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/world"
)

const entryHeight, variantHeight = 58, 30

func (e *entry) height() float64 {
	if e.isVariant {
		return variantHeight
	}
	return entryHeight
}

// shelf is one of the start screen's lists.
type shelf struct {
	title   world.Text
	entries []entry
	scroll  canvas.Scroll
}

// The shelves, in the order of a course.
const (
	lessonShelf = iota
	accidentShelf
	exampleShelf
	recentShelf
)

type startPage struct {
	*App
	shelves [recentShelf + 1]shelf
	// shelf and row are the keyboard's place.
	shelf, row int
}

// stock fills the shelves. The built-ins are read only when they are first shown.
func (p *startPage) stock() {
	s := theSyllabus()
	var recent []entry
	for _, path := range p.memory.Recent() {
		name := filepath.Base(path)
		recent = append(recent, entry{name: path, title: say(name, name), description: say(path, path), isVariant: true})
	}
	titles := [...]world.Text{say("Lessons", "レッスン"), say("Accidents and their remedies", "事故とその対策"), say("Examples", "例"), say("Recent files", "最近のファイル")}
	for i, entries := range [...][]entry{s.lessons, s.accidents, s.examples, recent} {
		p.shelves[i].title, p.shelves[i].entries = titles[i], entries
	}
}

func (p *startPage) bindings() []binding {
	p.stock()
	return []binding{
		{name: "↑ ↓ ← →", key: ebiten.KeyArrowDown, repeats: true, does: say("Choose", "選ぶ"), act: func() { p.moveTo(p.shelf, p.row+1) }},
		{key: ebiten.KeyArrowUp, repeats: true, act: func() { p.moveTo(p.shelf, p.row-1) }},
		{key: ebiten.KeyArrowLeft, act: func() { p.moveTo(p.shelf-1, p.row) }},
		{key: ebiten.KeyArrowRight, act: func() { p.moveTo(p.shelf+1, p.row) }},
		{name: "Enter", key: ebiten.KeyEnter, does: say("Open", "開く"), act: func() { p.open(p.shelf, p.row) }},
	}
}

func (*startPage) update(time.Duration) {}

func (p *startPage) moveTo(shelf, row int) {
	if shelf < 0 || shelf >= len(p.shelves) || p.shelves[shelf].entries == nil {
		return
	}
	s, top := &p.shelves[shelf], 0.0
	p.shelf, p.row = shelf, max(0, min(row, len(s.entries)-1))
	for i := range p.row {
		top += s.entries[i].height()
	}
	s.scroll.Reveal(top, top+s.entries[p.row].height())
}

func (p *startPage) open(shelf, row int) {
	entries := p.shelves[shelf].entries
	if p.shelf, p.row = shelf, row; row >= len(entries) {
		// Another window has changed the recent files.
		p.shelf, p.row = lessonShelf, 0
	} else if shelf == recentShelf {
		p.row = 0
		p.OpenPath(entries[row].name)
	} else {
		p.openBuiltin(entries[row].name)
	}
}

func (p *startPage) draw(area canvas.Rect) {
	p.stock()
	c, header := p.canvas, p.drawHeader(&area)
	if open := p.opener(); open != nil {
		p.takeRightButton(&header, p.tell(say("Open a file…", "ファイルを開く…")), button, open)
		p.takeRightButton(&header, p.tell(say("Mark a class…", "クラスを採点…")), button, p.askToMark)
	}
	header.CutLeft(c.Text(header, "Heisoku 閉そく", heading) + margin)
	c.Text(header, p.tell(say("See how signals, people and machines back each other up", "信号・人・機械が互いを補うしくみを見る")), note)
	area = area.Inset(margin, gap)
	c.Text(area.CutBottom(26), p.tell(say("Drop a scenario, a timetable or a map of track here to open it. This is a study and training tool, not certified safety equipment.",
		"シナリオや時刻表、配線データをドロップすると開きます。これは学習・訓練用の道具で、認証された保安装置ではありません。")), small)
	width := (area.Width() - 2*margin) / 3
	lessons := area.Take(width*0.85, margin)
	p.drawShelf(lessons, lessonShelf)
	p.drawProgress(lessons.CutTop(shelfTitleHeight))
	p.drawShelf(area.Take(width*1.1, margin), accidentShelf)
	if count := len(p.shelves[recentShelf].entries); count > 0 {
		const mostShown = 5
		p.drawShelf(area.CutBottom(shelfTitleHeight+2+variantHeight*float64(min(count, mostShown))), recentShelf)
		area.CutBottom(gap)
	}
	p.drawShelf(area, exampleShelf)
}

const shelfTitleHeight = 34

func (p *startPage) drawShelf(box canvas.Rect, shelf int) {
	s := &p.shelves[shelf]
	p.canvas.Text(box.TakeTop(shelfTitleHeight, 2), p.tell(s.title), subheading)
	s.scroll.Draw(p.canvas, box, steel, func(room *canvas.Rect) {
		for row := range s.entries {
			if at := room.CutTop(s.entries[row].height()); at.Overlaps(box) {
				p.drawEntry(at.Inset(0, 2), shelf, row)
			}
		}
	})
}

func (p *startPage) isPassed(e entry) bool { return slices.Contains(p.memory.Passed(), e.name) }

// drawProgress counts the lessons that have been passed, and offers to forget them for the next trainee.
func (p *startPage) drawProgress(row canvas.Rect) {
	lessons := p.shelves[lessonShelf].entries
	left := slices.DeleteFunc(slices.Clone(lessons), p.isPassed)
	if len(left) == len(lessons) {
		return
	}
	row = row.Inset(0, 3)
	p.takeRightButton(&row, p.tell(say("Reset", "リセット")), button, p.memory.ForgetPasses)
	count := p.tell(say("{n} of {all} passed", "{all} 件中 {n} 件合格"), "{n}", fmt.Sprint(len(lessons)-len(left)), "{all}", fmt.Sprint(len(lessons)))
	p.canvas.Text(row.Inset(gap, 0), count, note.Aligned(canvas.Right))
}

func (p *startPage) drawEntry(box canvas.Rect, shelf, row int) {
	c, e, face := p.canvas, p.shelves[shelf].entries[row], panel
	title, description := p.tell(e.title), p.tell(e.description)
	explanation := []string{"heisoku view " + e.name, description}
	if shelf == recentShelf {
		explanation = []string{e.name}
	} else if e.isVariant {
		box.CutLeft(24)
	}
	if c.Respond(box, canvas.Response{Name: e.name, Click: func() { p.open(shelf, row) }, Explain: func() []string { return explanation }}) {
		face = raised
	}
	c.Fill(box, face)
	if edge := box.CutLeft(3); shelf == p.shelf && row == p.row {
		c.Fill(edge, accent)
	}
	if e.isVariant {
		c.Text(box.Inset(12, 0), title, body.In(pale))
		return
	}
	box = box.Inset(12, 4)
	top := box.CutTop(24)
	if shelf == lessonShelf && p.isPassed(e) {
		p.drawVerdict(top.CutRight(14).Centre(), true)
	}
	c.Text(top, title, subheading)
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
