package relay

import (
	"embed"
	"fmt"
	"slices"
	"sync"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Input is something that the railway tells a circuit.
type Input string

// The inputs. Each station has its own, but for the wires and T.
const (
	// Lever is the direction lever: up to send, down to receive.
	Lever Input = "lever"
	// Route is up while a starting route into the section is set or locked.
	Route Input = "route"
	// HomeRoute is up while a home route from the section is set or locked.
	HomeRoute Input = "home_route"
	// Home is up while the home signal shows a proceed aspect.
	Home Input = "home"
	// Platform is up while every track of the station is clear.
	Platform Input = "platform"
	// Points is up while the track circuit over the points is clear.
	Points Input = "points"
	// CT, just outside the home signal, is up while clear.
	CT Input = "CT"
	// OT, just beyond CT, is up while occupied.
	OT Input = "OT"
	// Release is the set-back release button, and Substitute the substitute home lever.
	Release    Input = "release"
	Substitute Input = "substitute"
	// Track is up while a track circuit between the stations is clear. T[1] is
	// the nearest, and T[n] the farthest.
	Track Input = "T"
	// Each wire is up while it is whole.
	Wire1 Input = "wire1"
	Wire2 Input = "wire2"
	Wire3 Input = "wire3"
)

var allInputs = []Input{Lever, Route, HomeRoute, Home, Platform, Points, CT, OT, Release, Substitute, Track, Wire1, Wire2, Wire3}

// Wires lists the inputs that are wires.
func Wires() []Input { return []Input{Wire1, Wire2, Wire3} }

func (in Input) isWire() bool { return in == Wire1 || in == Wire2 || in == Wire3 }

// restsUp reports whether the input is up on an empty, sound line.
func (in Input) restsUp() bool {
	return in.isWire() || in == Platform || in == Points || in == CT || in == Track
}

// Output is something that a circuit tells the railway.
type Output string

// The outputs. Each station has its own.
const (
	// Sends is up while the direction is set away from this station. Only then
	// can a starting route be set.
	Sends Output = "sends"
	// Starts lets the starting signal clear, once its route is set.
	Starts Output = "starts"
	// Locked tells the dispatcher that the section is not free.
	Locked Output = "locked"
	// Proceed lets a signal clear that sends trains away from this station into a block.
	Proceed Output = "proceed"
	// NextProceeds tells that signal that the one ahead is not at stop.
	NextProceeds Output = "next_proceeds"
)

// End is one of a section's two stations: 0 at the lower position, 1 at the higher.
type End uint8

// Far returns the other end.
func (e End) Far() End { return 1 - e }

// role is what an equation defines.
type role uint8

const (
	relayRole role = iota
	timerRole
	outputRole
	indicationRole
	invariantRole
)

// equation is one line of a circuit file.
type equation struct {
	role role
	line int
	coil reference
	up   *expression
	// text is up as the file has it.
	text string
	// after is a timer's delay.
	after unit.Duration
}

// Circuit is a direction circuit for any number of blocks. It never changes.
type Circuit struct {
	// Name is the file's own name for it, and File where it was read from.
	Name, File string

	source      []byte
	inputs      []Input
	initiallyUp []string
	equations   []equation
}

//go:embed builtin/*.toml
var builtinFiles embed.FS

// Systems lists the names of the built-in circuits.
func Systems() []string { return []string{"automatic", "automatic-special", "special-automatic"} }

// Source returns the text of a built-in circuit, to copy and change.
func Source(system string) ([]byte, error) {
	data, err := builtinFiles.ReadFile("builtin/" + system + ".toml")
	if err != nil {
		return nil, diagnosis.Problems{diagnosis.NewError(system, 0,
			diagnosis.Say("there is no such built-in circuit", "この名前の組み込み回路はありません"), diagnosis.Suggest(system, Systems()))}
	}
	return data, nil
}

// builtins reads each built-in once. The tests check that they settle.
var builtins = func() map[string]func() (*Circuit, error) {
	readers := map[string]func() (*Circuit, error){}
	for _, system := range Systems() {
		readers[system] = sync.OnceValues(func() (*Circuit, error) {
			data, _ := Source(system) // It is embedded.
			return read(system, data)
		})
	}
	return readers
}()

// Builtin returns a built-in circuit.
func Builtin(system string) (*Circuit, error) {
	if _, err := Source(system); err != nil {
		return nil, err
	}
	return builtins[system]()
}

// Source returns the file that the circuit was read from. Do not change it.
func (c *Circuit) Source() []byte { return c.source }

// Uses reports whether the circuit has an input, and so needs its equipment.
func (c *Circuit) Uses(input Input) bool { return slices.Contains(c.inputs, input) }

// HasBlocks reports whether the circuit drives signals between the stations, so
// that a section may have more than one block.
func (c *Circuit) HasBlocks() bool { return c.defines(outputRole, string(Proceed)) }

// String gives all that the circuit does, whatever its file is called.
func (c *Circuit) String() string {
	text := fmt.Sprintln(c.inputs, c.initiallyUp)
	for _, e := range c.equations {
		text += fmt.Sprintln(e.role, e.coil, e.text, e.after)
	}
	return text
}

// Condition returns the equation of one of its coils, as the file has it.
func (c *Circuit) Condition(coil Coil) string {
	for _, e := range c.equations {
		if e.line == coil.Line {
			return e.text
		}
	}
	return ""
}

func (c *Circuit) defines(r role, name string) bool {
	return slices.ContainsFunc(c.equations, func(e equation) bool { return e.role == r && e.coil.name == name })
}
