package screen

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/world"
)

// entry is something that the start screen opens: a built-in by its name, or a file by its path.
type entry struct {
	name               string
	title, description world.Text
	// isVariant is set for a remedy under its accident, or for a run without a lock under the run with it.
	isVariant bool
}

// syllabus has the built-ins in the order of a course.
type syllabus struct{ lessons, accidents, examples []entry }

var theSyllabus = sync.OnceValue(func() (s syllabus) {
	names := scenarios.Builtins()
	slices.Sort(names)
	isAccident := func(name string) bool { return slices.Contains(names, name+"-remedy") }
	var families [][]entry
	for _, name := range names {
		file, _ := scenarios.Builtin(name) // The tests read every built-in.
		scenario, _ := file.Parse()
		e := entry{name: name, title: scenario.Title, description: scenario.Description}
		switch last := len(families) - 1; {
		case scenario.Lesson != nil:
			s.lessons = append(s.lessons, e)
		case isAccident(name):
			families = append(families, []entry{e})
		case last >= 0 && strings.HasPrefix(name, families[last][0].name+"-"):
			e.isVariant = true
			families[last] = append(families[last], e)
		default:
			e.isVariant = strings.HasSuffix(name, "-without")
			s.examples = append(s.examples, e)
		}
	}
	// The titles of lessons are numbered in the order to take them, and those of accidents have the year.
	number := regexp.MustCompile(`\d+`)
	compare := func(a, b entry) int {
		one, other := number.FindString(a.title.English), number.FindString(b.title.English)
		return cmp.Or(cmp.Compare(len(one), len(other)), cmp.Compare(one, other))
	}
	slices.SortFunc(s.lessons, compare)
	slices.SortFunc(families, func(a, b []entry) int { return compare(a[0], b[0]) })
	s.accidents = slices.Concat(families...)
	return s
})

// lessonIndex returns the place of a built-in lesson in the course, or -1 for any other file.
func lessonIndex(file scenarios.File) int {
	if builtin, err := scenarios.Builtin(file.Name); err != nil || !bytes.Equal(builtin.Data, file.Data) {
		return -1
	}
	return slices.IndexFunc(theSyllabus().lessons, func(e entry) bool { return e.name == file.Name })
}

// openBuiltin goes by the name alone, whatever files there are.
func (a *App) openBuiltin(name string) {
	file, _ := scenarios.Builtin(name) // The syllabus has no other names.
	_ = a.Open(file)                   // It shows any error.
}
