package screen

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/keep"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/world"
)

// Open plays a scenario, or a file that can be imported. If that cannot be done, it shows why and returns it.
func (a *App) Open(file scenarios.File) error {
	if p, ok := a.page.(*runPage); ok && a.watch.path == p.file.Name {
		a.displaced = a.watch
	}
	a.watch = watch{}
	if info, err := os.Stat(file.Name); err == nil && info.Mode().IsRegular() {
		a.watch = watch{path: file.Name, seen: info}
	}
	p, err := a.pageFor(file)
	if err != nil {
		a.showProblems(file, err)
		return err
	}
	a.page, a.dialog, a.displaced = p, nil, watch{}
	if path, err := filepath.Abs(a.watch.path); err == nil && a.watch.path != "" {
		a.memory.Opened(path)
	}
	return nil
}

func (a *App) pageFor(file scenarios.File) (*runPage, error) {
	if format := importer.FormatOf(file); format != nil {
		return importRunPage(a, file, format)
	}
	return newRunPage(a, file)
}

// OpenPath is Open for a path, or the name of a built-in scenario.
func (a *App) OpenPath(path string) {
	if file, err := importer.Open(path); err != nil {
		a.fail(err)
	} else {
		_ = a.Open(file) // It has shown the error.
	}
}

// Drop opens a dropped file once the user has agreed to lose anything unsaved, or shows why it could not be read.
func (a *App) Drop(file scenarios.File, err error) {
	open := func() { _ = a.Open(file) } // It shows any error.
	if p, running := a.page.(*runPage); err != nil {
		a.fail(err)
	} else if running {
		p.confirmLeaving(open)
	} else {
		open()
	}
}

// fail shows why a file could not be read.
func (a *App) fail(err error) { a.showProblems(scenarios.File{}, err) }

// showProblems quotes the line of each.
func (a *App) showProblems(file scenarios.File, err error) {
	const mostShown = 50
	problems, located := errors.AsType[scenarios.Problems](err)
	if !located {
		problems = scenarios.Problems{diagnosis.NewError(file.Name, 0, diagnosis.Tell(err), diagnosis.Words{})}
	}
	text, _ := textfile.Decode(file.Name, file.Data) // With no text there is nothing to quote.
	lines, c := strings.Split(string(text), "\n"), a.canvas
	a.dialog = &sheet{App: a, title: say("This file cannot be run", "このファイルは実行できません"), width: 860, body: func(room *canvas.Rect) {
		for _, p := range problems[:min(len(problems), mostShown)] {
			quotable := p.File == file.Name && 0 < p.Line && p.Line <= len(lines)
			if a.language == world.Japanese {
				p = p.InJapanese()
			}
			place := p.File
			if p.Line > 0 {
				place = fmt.Sprintf("%s:%d", p.File, p.Line)
			}
			c.Paragraph(room, place, note)
			if quotable {
				row := room.TakeTop(26, 4)
				c.Fill(row, unlit)
				c.Text(row.Inset(8, 0), lines[p.Line-1], body)
			}
			c.Paragraph(room, p.Cause, body.In(red))
			c.Paragraph(room, p.Remedy, body)
			room.CutTop(14)
		}
		if a.watch.path != "" && a.watch.path == file.Name {
			c.Paragraph(room, a.tell(say("Mend the file and save it, and it opens by itself.", "ファイルを直して保存すると、自動で開きます。")), note)
		}
	}}
}

// opener is nil in a browser, which has no paths.
func (a *App) opener() func() {
	if keep.InBrowser {
		return nil
	}
	if p, ok := a.page.(*runPage); ok {
		return func() { p.confirmLeaving(a.askToOpen) }
	}
	return a.askToOpen
}

// askToOpen keeps a path that leads nowhere, to be corrected.
func (a *App) askToOpen() {
	hint := say("Click or type a scenario, or a file from OuDia, GTFS, OpenStreetMap, railML or RailJSON. You can also drop a file on this window.", "シナリオか、OuDia・GTFS・OpenStreetMap・railML・RailJSON のファイルをクリックするか、パスを入力してください。このウィンドウにファイルをドロップしても開けます。")
	a.askPath(toOpen, say("Open a scenario", "シナリオを開く"), say("Open", "開く"), &hint, "", func(path string) {
		if file, err := importer.Open(path); err != nil {
			hint = world.Text(diagnosis.Tell(err))
		} else {
			_ = a.Open(file) // It has shown the error.
		}
	})
}
