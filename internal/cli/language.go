package cli

import (
	"github.com/jeandeaual/go-locale"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/wording"
	"github.com/heisoku-sim/heisoku/world"
)

// language is the value of --lang.
type language struct {
	world.Language
	given bool
}

func (l *language) Type() string { return "en|ja" }

func (l *language) Set(text string) error {
	for _, l.Language = range []world.Language{world.English, world.Japanese} {
		if l.given = diagnosis.Fold(text) == l.String(); l.given {
			return nil
		}
	}
	return diagnosis.Errorf("use %s or %s", "%s か %s を指定してください", world.English, world.Japanese)
}

func (l *language) voice() wording.Voice { return wording.Voice{Language: l.Language} }

// addLanguageFlag gives --lang to a command whose results have one language, and whose errors in files have both.
func addLanguageFlag(flags *pflag.FlagSet) {
	flags.Var(new(language), "lang", "the language of errors and warnings about files")
}

// followLanguageFlag notes the --lang of the command that is about to run, if that has one.
func (a *app) followLanguageFlag(c *cobra.Command, _ []string) {
	if flag := c.Flag("lang"); flag != nil {
		a.language = flag.Value.(*language).Language
	}
}

// say chooses the language of the command.
func (a *app) say(words diagnosis.Words) string {
	return world.Text(words.Naming(stdinName)).In(a.language)
}

// explain gives an error, or a list of warnings, in the language of the command.
func (a *app) explain(err error) string { return a.say(diagnosis.Tell(err)) }

// orLocale falls back on the user's locale.
func (l *language) orLocale() world.Language {
	if l.given {
		return l.Language
	}
	if name, err := locale.GetLanguage(); err == nil && name == "ja" {
		return world.Japanese
	}
	return world.English
}
