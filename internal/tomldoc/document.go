// Package tomldoc reads a TOML file key by key. It knows the line of every
// value, gathers all the problems in a file, and reports each key that nobody
// asked for.
package tomldoc

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
)

// Document is a parsed file and the problems found in it so far.
type Document struct {
	*outline
	name     string
	text     []byte
	top      *Table
	open     []*Table
	unasked  keyList
	problems diagnosis.Problems
	standIns []diagnosis.Words
	// errors includes the missing keys of open tables, which are not yet among the problems.
	errors int
	// reading is set during Read, and stopped once there are too many errors to go on.
	reading, stopped bool
}

// Parse reads a file. Its error is a diagnosis.Problems.
func Parse(name string, data []byte) (*Document, error) {
	text, err := textfile.Decode(name, data)
	if err != nil {
		return nil, err
	}
	text = tidy(text)
	values, outline, problem := decode(text)
	if problem != nil {
		problem.File = name
		return nil, diagnosis.Problems{*problem}
	}
	d := &Document{outline: outline, name: name, text: text}
	d.top = d.newTable("", "", values, &outline.root)
	return d, nil
}

// Root returns the top-level table.
func (d *Document) Root() *Table { return d.top }

// tooManyErrors unwinds a reader to Read.
type tooManyErrors struct{}

// Read calls a reader of the document, and cuts it short at diagnosis.MostErrors.
func (d *Document) Read(reader func()) {
	d.reading = true
	defer func() {
		d.reading = false
		if cause := recover(); cause != nil && cause != (tooManyErrors{}) {
			panic(cause)
		}
	}()
	reader()
}

func (d *Document) countError() {
	d.errors++
	if d.reading && d.errors >= diagnosis.MostErrors {
		d.stopped = true
		panic(tooManyErrors{})
	}
}

// Report adds a problem on a line of this file.
func (d *Document) Report(p diagnosis.Problem) {
	d.add(p)
	if !p.Warning {
		d.countError()
	}
}

func (d *Document) add(p diagnosis.Problem) {
	if p.File == "" {
		p.File = d.name
	}
	d.problems = append(d.problems, p)
}

// Problems reports the unknown and missing keys of the tables read so far, and
// returns every problem in order, and then any that were found in the files that it names.
func (d *Document) Problems(foreign ...diagnosis.Problem) diagnosis.Problems {
	for _, table := range d.open {
		table.close()
	}
	d.open = nil
	if d.stopped {
		d.add(diagnosis.GaveUp(d.name))
	}
	return append(d.problems.InOrder(), foreign...).Naming(d.standIns...)
}

// HasErrors reports whether a value read so far was wrong or missing. Unlike
// Problems, it leaves the tables open.
func (d *Document) HasErrors() bool { return d.errors > 0 }
