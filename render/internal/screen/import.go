package screen

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// importRunPage plays another program's file. Its scenario keeps that file's name, to be reloaded with it.
func importRunPage(app *App, source scenarios.File, format *importer.Format) (*runPage, error) {
	text, warnings, err := format.Import(source)
	if err != nil {
		return nil, err
	}
	p, err := newRunPage(app, scenarios.File{Name: source.Name, Data: text})
	if err != nil {
		return nil, err
	}
	guesses := diagnosis.Say("The trains, and any signals that the file lacks, are guesses", "列車と、ファイルにない信号機は推定です")
	if format.IsTimetable {
		p.view, guesses = sim.DiagramView, diagnosis.Say("Loops, signals, stock and any distances that the file lacks are guesses", "交換設備・信号機・車両と、ファイルにない距離は推定です")
	}
	about := diagnosis.Say("Imported from %s. %s: save it as a scenario to correct them.", "%s から取り込みました。%s。直すにはシナリオとして保存してください。", format.Name, guesses)
	const mostShown = 40
	for _, warning := range warnings[:min(len(warnings), mostShown)] {
		// The remedies name flags, which the window does not have.
		cause, _ := diagnosis.WordsOf(warning)
		about = diagnosis.Words{English: about.English + "\n• " + cause.English, Japanese: about.Japanese + "\n• " + cause.Japanese}
	}
	if more := len(warnings) - mostShown; more > 0 {
		about = diagnosis.Say("%s\nThe saved scenario lists %d more.", "%s\nほかの %d 件は、保存したシナリオに書かれます。", about, more)
	}
	p.description, p.isImported = world.Text(about), true
	return p, nil
}
