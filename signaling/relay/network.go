package relay

import (
	"fmt"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// MostBlocks is the most blocks that a circuit is built for.
const MostBlocks = 256

// Variable indexes the values of a Network: its inputs, relays and outputs.
type Variable int32

// Absent stands for something that a circuit does not have.
const Absent Variable = -1

// Coil is one relay, timer, output, indication or invariant of a Network.
type Coil struct {
	Variable Variable
	End      End
	// Name has the block's number where there is one, as in "H[2]".
	Name string
	// Line is that of its equation.
	Line int
	up   *term
}

// timing ends the name of the relay that is up while a timer runs.
var timing = diagnosis.Say(" (timing)", " (計時中)")

// Timer is a relay that picks up once its condition has held for a time.
type Timer struct {
	// Running is up while the condition holds. Elapsed is an input, to be raised
	// for a moment when it has held for After.
	Coil, Running, Elapsed Variable
	After                  unit.Duration
}

// term is an expression whose names have been looked up.
type term struct {
	operator operator
	operands []*term
	variable Variable
}

// slot is the full name of a variable.
type slot struct {
	role  role
	end   End
	name  string
	block int
}

// Network is a circuit built at both ends of a section with some number of
// blocks. It never changes; the values are kept apart from it.
type Network struct {
	Circuit *Circuit
	Blocks  int
	// Relays are in the order in which a pass works them out: all of end 0 as the
	// file has them, then all of end 1.
	Relays                           []Coil
	Outputs, Indications, Invariants []Coil
	Timers                           []Timer

	slots   map[slot]Variable
	initial []bool
}

// Build lays the circuit out for a number of blocks.
func (c *Circuit) Build(blocks int) (*Network, error) {
	if blocks < 1 || blocks > MostBlocks || blocks > 1 && !c.HasBlocks() {
		return nil, diagnosis.Problems{diagnosis.NewError(c.File, 0,
			diagnosis.Say("circuit %s cannot have %d blocks", "回路 %s は %d 閉そくにはできません", c.Name, blocks),
			diagnosis.Say("use 1 block, or up to %d with a circuit that has the output proceed[i]",
				"1 閉そくにしてください。出力 proceed[i] のある回路なら %d 閉そくまで使えます", MostBlocks))}
	}
	if err := c.checkSize(blocks); err != nil {
		return nil, err
	}
	b := builder{Network: &Network{Circuit: c, Blocks: blocks, slots: map[slot]Variable{}}}
	for _, input := range c.inputs {
		b.declareInput(input)
	}
	b.eachCoil(b.declare)
	b.eachCoil(b.wire)
	if len(b.problems) > 0 {
		return nil, b.problems.InOrder()
	}
	return b.Network, nil
}

type builder struct {
	*Network
	problems diagnosis.Problems
}

func (b *builder) fail(e *equation, cause, remedy diagnosis.Words) {
	if !slices.ContainsFunc(b.problems, func(p diagnosis.Problem) bool { return p.Line == e.line }) {
		b.problems = append(b.problems, diagnosis.NewError(b.Circuit.File, e.line, cause, remedy))
	}
}

func (b *builder) newVariable(up bool) Variable {
	b.initial = append(b.initial, up)
	return Variable(len(b.initial) - 1)
}

func (b *builder) declareInput(input Input) {
	name := string(input)
	switch {
	case input == Track:
		for block := 1; block <= b.Blocks; block++ {
			v := b.newVariable(true)
			b.slots[slot{relayRole, 0, name, block}], b.slots[slot{relayRole, 1, name, b.Blocks + 1 - block}] = v, v
		}
	case input.isWire():
		v := b.newVariable(true)
		b.slots[slot{end: 0, name: name}], b.slots[slot{end: 1, name: name}] = v, v
	default:
		for end := range End(2) {
			b.slots[slot{end: end, name: name}] = b.newVariable(input.restsUp())
		}
	}
}

// eachCoil takes the blocks from the farthest, as aspects travel.
func (b *builder) eachCoil(visit func(*equation, slot)) {
	for end := range End(2) {
		for i := range b.Circuit.equations {
			e := &b.Circuit.equations[i]
			s := slot{role: e.role, end: end, name: e.coil.name}
			if e.role == timerRole {
				s.role = relayRole
			}
			if !e.coil.perBlock() {
				s.block = b.blockOf(e.coil, 0)
				visit(e, s)
				continue
			}
			for s.block = b.Blocks; s.block >= 1; s.block-- {
				visit(e, s)
			}
		}
	}
}

func (b *builder) blockOf(r reference, i int) int {
	switch r.index.base {
	case "i":
		return i + r.index.offset
	case "n":
		return b.Blocks + r.index.offset
	}
	return r.index.offset
}

func (b *builder) declare(e *equation, s slot) {
	if _, taken := b.slots[s]; taken {
		b.fail(e, diagnosis.Say("with n = %d, %s is defined twice", "n = %d のとき、%s が二重に定義されます", b.Blocks, e.coil),
			diagnosis.Say("remove or rename one", "一方を削除するか、名前を変えてください"))
	}
	b.slots[s] = b.newVariable(e.role == relayRole && slices.Contains(b.Circuit.initiallyUp, s.name))
}

func (b *builder) wire(e *equation, s slot) {
	coil := Coil{Variable: b.slots[s], End: s.end, Name: s.name, Line: e.line, up: b.resolve(e, e.up, s.end, s.block)}
	if e.coil.indexed {
		coil.Name = fmt.Sprintf("%s[%d]", s.name, s.block)
	}
	if e.role == timerRole {
		timer := Timer{Coil: coil.Variable, Running: b.newVariable(false), Elapsed: b.newVariable(false), After: e.after}
		b.Timers = append(b.Timers, timer)
		b.Relays = append(b.Relays, Coil{Variable: timer.Running, End: s.end, Name: coil.Name + timing.English, Line: e.line, up: coil.up})
		coil.up = &term{operator: and, operands: []*term{
			{variable: timer.Running}, {operator: or, operands: []*term{{variable: coil.Variable}, {variable: timer.Elapsed}}},
		}}
	}
	list := [...]*[]Coil{relayRole: &b.Relays, timerRole: &b.Relays, outputRole: &b.Outputs, indicationRole: &b.Indications, invariantRole: &b.Invariants}[e.role]
	*list = append(*list, coil)
}

func (b *builder) resolve(e *equation, x *expression, end End, i int) *term {
	t := &term{operator: x.operator}
	switch x.operator {
	case contact:
		if x.contact.far {
			end = end.Far()
		}
		var defined bool
		block := b.blockOf(x.contact, i)
		if t.variable, defined = b.slots[slot{relayRole, end, x.contact.name, block}]; !defined {
			b.fail(e, diagnosis.Say("with n = %d, %s reaches block %d, which has no %s",
				"n = %d のとき、%s は閉そく区間 %d を指しますが、そこに %s はありません", b.Blocks, x.contact, block, x.contact.name),
				diagnosis.Say(`keep the index from 1 to n, or define a relay beyond the blocks, as "H[n+1]" does`,
					`添字を 1 から n の範囲に収めるか、"H[n+1]" のように範囲外のリレーを定義してください`))
		}
	case every, some:
		if t.operator = and; x.operator == some {
			t.operator = or
		}
		for block := 1; block <= b.Blocks; block++ {
			t.operands = append(t.operands, b.resolve(e, x.operands[0], end, block))
		}
	default:
		for _, operand := range x.operands {
			t.operands = append(t.operands, b.resolve(e, operand, end, i))
		}
	}
	return t
}

// Input returns the variable of an input at one end, or Absent. The block, for
// Track only, counts from 1 at that end.
func (n *Network) Input(end End, input Input, block int) Variable {
	return n.find(slot{relayRole, end, string(input), block})
}

// Output is like Input. The block is for Proceed and NextProceeds only.
func (n *Network) Output(end End, output Output, block int) Variable {
	return n.find(slot{outputRole, end, string(output), block})
}

func (n *Network) find(s slot) Variable {
	if v, ok := n.slots[s]; ok {
		return v
	}
	return Absent
}

// Initial returns a value for each variable, as at power-up on an empty line
// with both levers at receive. The relays have not yet settled.
func (n *Network) Initial() []bool { return slices.Clone(n.initial) }

// Reads reports whether a relay, an output or an invariant has a contact of a variable.
func (n *Network) Reads(v Variable) bool {
	var reads func(*term) bool
	reads = func(t *term) bool {
		return t.operator == contact && t.variable == v || slices.ContainsFunc(t.operands, reads)
	}
	return slices.ContainsFunc(slices.Concat(n.Relays, n.Outputs, n.Invariants), func(c Coil) bool { return reads(c.up) })
}
