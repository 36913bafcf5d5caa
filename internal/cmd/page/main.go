// Page is the program of the web page: the window without the command line, which would be a needless download.
// Its arguments, which index.html takes from the query, are a language and perhaps the name of a built-in.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/render"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/world"
)

func main() {
	if len(os.Args) < 2 || len(os.Args) > 3 {
		fmt.Fprintln(os.Stderr, "usage: page en|ja [SCENARIO]")
		os.Exit(2)
	}
	language := world.English
	if os.Args[1] == world.Japanese.String() {
		language = world.Japanese
	}
	if err := show(language, os.Args[2:]); err != nil {
		// The page shows what is written here.
		fmt.Fprintln(os.Stderr, explain(err, language))
		os.Exit(2)
	}
}

func show(language world.Language, names []string) error {
	options := render.Options{Language: language}
	if len(names) > 0 {
		file, err := scenarios.Open(names[0])
		if err != nil {
			return err
		}
		options.File = &file
	}
	return render.Show(options)
}

func explain(err error, language world.Language) string {
	message := world.Text(diagnosis.Tell(err)).In(language)
	if _, located := errors.AsType[scenarios.Problems](err); located {
		return message
	}
	return "heisoku: " + message
}
