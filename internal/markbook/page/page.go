// Package page writes a class's marks as a page to read or print.
package page

import (
	"bytes"
	"cmp"
	_ "embed"
	"html/template"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/markbook"
	"github.com/heisoku-sim/heisoku/world"
)

//go:embed page.html
var source string

// difficulty is a step, and how the class did in it.
type difficulty struct {
	markbook.Step
	markbook.Tally
	// Percent is the share of the attempts that were wrong.
	Percent int
}

// hardestFirst ranks the steps of a lesson.
func hardestFirst(l *markbook.Lesson) (steps []difficulty) {
	for i, step := range l.Steps {
		tally := l.Tally(i)
		steps = append(steps, difficulty{step, tally, 100 * tally.Wrong / len(l.Entries)})
	}
	slices.SortStableFunc(steps, func(a, b difficulty) int { return cmp.Compare(b.Wrong, a.Wrong) })
	return steps
}

// Write returns the page, which needs no other file.
func Write(b *markbook.Book) ([]byte, error) {
	page, err := template.New("").Funcs(template.FuncMap{
		"say": b.Say, "hardestFirst": hardestFirst,
		"tell":    func(text world.Text) string { return text.In(b.Language) },
		"explain": func(err error) string { return world.Text(diagnosis.Tell(err)).In(b.Language) },
	}).Parse(source)
	var text bytes.Buffer
	if err == nil {
		err = page.Execute(&text, b)
	}
	return text.Bytes(), err
}
