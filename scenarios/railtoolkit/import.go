// Package railtoolkit turns a railtoolkit running path and train into a
// scenario that gives their minimum running time. It reads the schemas 2022.05
// and 2024.07.
package railtoolkit

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/scenarios"
)

// Options choose among several paths or trains in a file. An empty id takes the first.
type Options struct{ PathID, TrainID string }

// Import returns the scenario's text, and warnings about what it left out. Its
// error is a scenarios.Problems.
func Import(pathFile, trainFile scenarios.File, options Options) ([]byte, scenarios.Problems, error) {
	pathRoot, trainRoot := parse(pathFile), parse(trainFile)
	p, t := readPath(pathRoot, options.PathID), readTrain(trainRoot, options.TrainID)
	problems := slices.Concat(pathRoot.doc.problems.InOrder(), trainRoot.doc.problems.InOrder())
	if err := problems.Err(); err != nil {
		return nil, nil, err
	}
	text := write(p, t)
	_, err := scenarios.File{Data: text}.Parse()
	if refused, ok := errors.AsType[scenarios.Problems](err); ok {
		both := diagnosis.Say("%s with %s", "%s と %s", pathFile.Name, trainFile.Name)
		for i := range refused {
			refused[i].File, refused[i].Line = both.English, 0
		}
		return nil, nil, refused.Naming(both)
	}
	return text, problems, nil
}

func write(p path, t train) []byte {
	var b bytes.Buffer
	var lineKMH, steepestFall float64
	for _, s := range p.sections {
		lineKMH, steepestFall = max(lineKMH, s.kmh), max(steepestFall, -s.permille)
	}
	fmt.Fprintf(&b, "# Imported from railtoolkit files: one train from rest to rest in the least time.\nformat = 1\n%s", text("title", t.name+" on "+p.name))
	fmt.Fprintf(&b, "\n[line]\nlength = \"%s m\"\nspeed_limit = \"%s km/h\"\nprotection = \"none\"\n", decimal(p.metres), decimal(lineKMH))
	for _, s := range p.merged(func(s section) float64 { return s.permille }) {
		if s.permille != 0 {
			fmt.Fprintf(&b, "\n[[line.gradient]]\n%spermille = %s\n", span(s), decimal(s.permille))
		}
	}
	for _, s := range p.merged(func(s section) float64 { return s.kmh }) {
		if s.kmh < lineKMH {
			fmt.Fprintf(&b, "\n[[line.restriction]]\n%sspeed_limit = \"%s km/h\"\n", span(s), decimal(s.kmh))
		}
	}

	fmt.Fprintf(&b, "\n[[stock]]\n%slength = \"%s m\"\nmax_speed = \"%s km/h\"\n", text("id", t.id), decimal(t.metres), decimal(min(t.kmh, lineKMH)))
	strong := decimal(math.Ceil((t.brake+gravity*math.Ceil(steepestFall)/1000)*1000+1) / 1000)
	fmt.Fprintf(&b, "# railtoolkit brakes at one net rate, with no delay. The brakes are made just\n"+
		"# strong enough to keep that rate on the steepest fall.\n"+
		"planned_brake = \"%s m/s2\"\nservice_brake = \"%s m/s2\"\nemergency_brake = \"%s m/s2\"\nbrake_delay = \"0 s\"\n", decimal(t.brake), strong, strong)
	fmt.Fprintf(&b, "mass = \"%s t\"\nrotating_mass = %s\nresistance = [%s, %s, %s]\ntractive_effort = [",
		decimal(t.tonnes), decimal(t.rotation), decimal(t.resistance[0]), decimal(t.resistance[1]), decimal(t.resistance[2]))
	for i, point := range t.effort {
		if i%6 == 0 {
			b.WriteString("\n ")
		}
		fmt.Fprintf(&b, " [%s, %s],", decimal(point.kmh), decimal(point.newtons/1000))
	}
	fmt.Fprintf(&b, "\n]\n\n[[train]]\n%s%sfrom = \"0 m\"\nto = \"%s m\"\ndriver = \"ideal\"\n", text("id", t.id), text("stock", t.id), decimal(p.metres))
	return b.Bytes()
}

func span(s section) string {
	return fmt.Sprintf("from = \"%s m\"\nto = \"%s m\"\n", decimal(s.fromMetres), decimal(s.toMetres))
}

func decimal(n float64) string { return strconv.FormatFloat(math.Round(n*1e5)/1e5, 'f', -1, 64) }

// text writes one line with a user's words quoted.
func text(key, value string) string { return key + " = " + tomldoc.Quote(value) + "\n" }
