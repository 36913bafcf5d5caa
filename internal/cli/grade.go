package cli

import (
	"math"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/heisoku-sim/heisoku/internal/markbook"
	"github.com/heisoku-sim/heisoku/internal/markbook/page"
	"github.com/heisoku-sim/heisoku/internal/outfile"
)

func (a *app) gradeCommand() *cobra.Command {
	var flags tableFlags
	c := &cobra.Command{
		Use:   "grade FILE|DIR...",
		Short: "Mark the attempts that a class has handed in",
		Long: "Replay each attempt at a lesson, as the window saved it, and mark it afresh. Folders within a folder are read too.\n" +
			"A file that cannot be marked is named, the rest are still marked, and the exit code is 2.",
		Example: "  heisoku grade attempts\n  heisoku grade attempts --csv > marks.csv\n  heisoku grade attempts --report class.html",
		Args:    arguments(1, math.MaxInt, "the attempts that the window saved, or folders of them"),
		RunE: func(c *cobra.Command, args []string) error {
			if err := flags.check(c); err != nil {
				return err
			}
			if last := args[len(args)-1]; flags.csv && strings.EqualFold(filepath.Ext(last), ".csv") {
				return usageError(c, "--csv prints the marks, so write --csv > "+last)
			}
			return a.grade(markbook.Mark(args, flags.language.Language), flags)
		},
	}
	flags.declare(c, "print CSV, for a spreadsheet")
	return c
}

func (a *app) grade(book *markbook.Book, flags tableFlags) error {
	for _, unmarked := range book.Unmarked {
		a.complain(unmarked.Err)
	}
	if err := a.files.Reads(book.Files()...); err != nil {
		return err
	}
	report, err := a.files.Claim(flags.report, outfile.Page)
	if err != nil {
		return err
	}
	switch {
	case flags.json:
		err = writeJSON(a.out, a.newMarksJSON(book))
	case flags.csv:
		a.printf("%s", book.CSV())
	default:
		a.printMarks(book)
	}
	for _, lesson := range book.Lessons {
		if doubt := book.Rivals(lesson); doubt != "" {
			a.tell(lesson.Title + " (" + lesson.Version + "): " + doubt)
		}
	}
	if err != nil || book.Lessons == nil {
		return err
	}
	return a.writeIfWanted(report, func() ([]byte, error) { return page.Write(book) })
}

func (a *app) printMarks(book *markbook.Book) {
	for i, lesson := range book.Lessons {
		if i > 0 {
			a.printf("\n")
		}
		a.printf("%s (%s)\n\n", lesson.Title, lesson.Version)
		a.printColumns("  ", book.Rows(lesson))
	}
}

type marksJSON struct {
	Format   int            `json:"format"`
	Attempts []attemptJSON  `json:"attempts"`
	Unmarked []unmarkedJSON `json:"unmarked"`
}

type attemptJSON struct {
	File    string     `json:"file"`
	Trainee string     `json:"trainee"`
	Lesson  string     `json:"lesson"`
	Version string     `json:"version"`
	Saved   time.Time  `json:"saved"`
	Passed  bool       `json:"passed"`
	Right   int        `json:"right"`
	OutOf   int        `json:"out_of"`
	Steps   []markJSON `json:"steps"`
}

type markJSON struct {
	Step  int  `json:"step"`
	Right bool `json:"right"`
	Tries int  `json:"tries"`
}

type unmarkedJSON struct {
	File  string `json:"file"`
	Error string `json:"error"`
}

func (a *app) newMarksJSON(book *markbook.Book) marksJSON {
	j := marksJSON{outputFormat, []attemptJSON{}, each(book.Unmarked, func(u markbook.Unmarked) unmarkedJSON { return unmarkedJSON{u.File, a.explain(u.Err)} })}
	for _, lesson := range book.Lessons {
		for _, e := range lesson.Entries {
			steps := make([]markJSON, len(e.Marks))
			for i := range e.Marks {
				steps[i] = markJSON{lesson.Steps[i].Number, e.Marks[i].RightAtOnce(), e.Marks[i].Tries}
			}
			j.Attempts = append(j.Attempts, attemptJSON{e.File, e.Trainee, lesson.Title, lesson.Version, e.Saved, e.Passed(), e.Right, e.All, steps})
		}
	}
	return j
}
