// Package workload writes the scenarios on which speed is measured, at any size.
// The Go benchmarks and internal/cmd/bench share them.
package workload

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
)

// Kind is a family of scenarios that differ in size.
type Kind struct {
	Name, About string
	Sizes       []Size
	write       func(sizes []int) []byte
}

// Size is one of the numbers that a kind takes.
type Size struct {
	Name               string
	Usual, Least, Most int
}

// Kinds lists the workloads.
func Kinds() []Kind {
	return []Kind{
		{
			"day", "a commuter line under onboard ATC, with no points", []Size{{"KM", 100, 3, 1000}, {"TRAINS", 360, 1, 10_000}},
			func(n []int) []byte { return Day{n[0], n[1]}.Scenario() },
		},
		{
			"dense", "a double line with expresses that overtake, and every stop timed", []Size{{"TRAINS", 792, 4, 4000}},
			func(n []int) []byte { return Dense(n[0]) },
		},
		{
			"long", "a single line with a train an hour each way", []Size{{"STATIONS", 20, 2, 250}},
			func(n []int) []byte { return Long(n[0]) },
		},
		{
			"jam", "a single line offered about twice what it can carry", []Size{{"STATIONS", 10, 2, 250}, {"TRAINS", 200, 2, 10_000}},
			func(n []int) []byte { return Jam(n[0], n[1]) },
		},
		{
			"branches", "a double line with through trains to single branches", []Size{{"BRANCHES", 3, 1, 100}},
			func(n []int) []byte { return Branches(n[0]) },
		},
	}
}

// Parse reads a name such as "jam:10:400". Sizes that it leaves out are the usual ones.
func Parse(name string) (Kind, []int, error) {
	parts := strings.Split(name, ":")
	var known []string
	for _, kind := range Kinds() {
		if kind.Name == parts[0] {
			sizes, err := kind.readSizes(parts[1:])
			return kind, sizes, err
		}
		known = append(known, kind.Name)
	}
	return Kind{}, nil, fmt.Errorf("there is no workload %q; there are %s", parts[0], strings.Join(known, ", "))
}

// Named returns the scenario of a name that Parse reads.
func Named(name string) ([]byte, error) {
	kind, sizes, err := Parse(name)
	if err != nil {
		return nil, err
	}
	return kind.write(sizes), nil
}

// Form returns how the kind is written with all its sizes: "jam:STATIONS:TRAINS".
func (k Kind) Form() string {
	form := k.Name
	for _, size := range k.Sizes {
		form += ":" + size.Name
	}
	return form
}

func (k Kind) readSizes(given []string) ([]int, error) {
	if len(given) > len(k.Sizes) {
		return nil, fmt.Errorf("too many sizes; write %s", k.Form())
	}
	sizes := make([]int, len(k.Sizes))
	for i, size := range k.Sizes {
		sizes[i] = size.Usual
		if i >= len(given) {
			continue
		}
		n, err := strconv.Atoi(given[i])
		if err != nil || n < size.Least || n > size.Most {
			return nil, fmt.Errorf("in %s, %s must be from %d to %d, not %q", k.Form(), size.Name, size.Least, size.Most, given[i])
		}
		sizes[i] = n
	}
	return sizes, nil
}

// document is a scenario being written.
type document struct{ bytes.Buffer }

// table adds a header, and then keys and their values in turn.
func (d *document) table(header string, pairs ...any) {
	if d.Len() > 0 {
		d.WriteByte('\n')
	}
	d.WriteString(header + "\n")
	for i := 0; i < len(pairs); i += 2 {
		fmt.Fprintf(&d.Buffer, "%s = %#v\n", pairs[i], pairs[i+1])
	}
}

func metres(n int) string { return fmt.Sprint(n, " m") }

func seconds(n int) string { return fmt.Sprint(n, " s") }

func kmh(n int) string { return fmt.Sprint(n, " km/h") }

func kmhPerSecond(rate float64) string { return fmt.Sprint(rate, " km/h/s") }

// place names a station of the main line.
func place(i int) string { return fmt.Sprint("P", i) }
