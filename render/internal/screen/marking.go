package screen

import (
	"path/filepath"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/markbook"
	"github.com/heisoku-sim/heisoku/internal/outfile"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/keep"
	"github.com/heisoku-sim/heisoku/world"
)

// askToMark asks for a folder of attempts, and shows their marks.
func (a *App) askToMark() {
	hint := say("The folder that holds the files which the trainees handed in at the end of a lesson.", "レッスンの最後に受講者が提出したファイルのあるフォルダーです。")
	a.askPath(toChooseFolder, say("Mark a class", "クラスを採点"), say("Mark", "採点"), &hint, a.attemptsFolder(), func(path string) {
		if book := markbook.Mark([]string{path}, a.language); book.Lessons == nil {
			hint = world.Text(diagnosis.Tell(book.Unmarked[0].Err))
		} else {
			a.showMarks(book)
		}
	})
}

func (a *App) showMarks(book *markbook.Book) {
	c := a.canvas
	a.dialog = &sheet{App: a, title: say("Class marks", "クラスの成績"), width: 860,
		choices: []choice{{say("Save for a spreadsheet…", "表計算用に保存…"), func() { a.saveMarks(book) }}},
		body: func(room *canvas.Rect) {
			for _, unmarked := range book.Unmarked {
				c.Paragraph(room, a.tell(say("Not marked: ", "採点できません: "))+a.tell(world.Text(diagnosis.Tell(unmarked.Err))), note.In(orange))
				room.CutTop(gap)
			}
			for _, lesson := range book.Lessons {
				c.Text(room.CutTop(30), lesson.Title+" ("+lesson.Version+")", subheading)
				c.Paragraph(room, book.Rivals(lesson), note.In(orange))
				a.drawMarkRows(room, book.Rows(lesson))
				room.CutTop(margin)
			}
		},
	}
}

func (a *App) drawMarkRows(room *canvas.Rect, rows [][]string) {
	width, style := room.Width(), note
	for _, cells := range rows {
		row := room.CutTop(26)
		a.canvas.Fill(row.CutBottom(1), gridline)
		for i, share := range []float64{0.3, 0.12, 0.17, 0.22, 0.19} {
			a.canvas.Text(row.Take(share*width-gap, gap), cells[i], style)
		}
		style = body
	}
}

func (a *App) saveMarks(book *markbook.Book) {
	hint := say("A CSV file, which any spreadsheet opens. It has a row for each attempt, and a column for each step.", "どの表計算ソフトでも開ける CSV です。受講記録ごとの行と、ステップごとの列があります。")
	claim := func(path string) (func([]byte) error, error) {
		return keep.Claim(&outfile.Guard{}, path, outfile.Marks)
	}
	offered := freeName(filepath.Join(filepath.Dir(book.Files()[0]), "marks"), ".csv")
	a.promptToSave(say("Save the marks", "成績を保存"), hint, offered, claim, func(path string, write writer) {
		if write(book.CSV(), nil) {
			a.notifySaved(path)
		}
	})
}
