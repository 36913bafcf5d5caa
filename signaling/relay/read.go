package relay

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/quantity"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

const (
	format        = 1
	mostEquations = 300
	// mostContacts bounds one end of a circuit once it is laid out, since all() within all() multiplies them.
	mostContacts = 1_000_000
	// checkedBlocks is how many blocks a template is tried with when it is read.
	checkedBlocks = 3
)

var syntaxRemedy = diagnosis.Say(`write contacts with & in series, | in parallel and ! for a back contact, as in "far.RR & !(lever | T[i+1])"`,
	`直列は &、並列は |、落下接点は ! で、"far.RR & !(lever | T[i+1])" のように書いてください`)

// Parse reads a circuit file. Its error lists every problem with its line. A
// circuit that may never settle is refused.
func Parse(file string, data []byte) (*Circuit, error) {
	c, err := read(file, data)
	for blocks := 1; err == nil && (blocks == 1 || c.HasBlocks() && blocks <= checkedBlocks); blocks++ {
		err = c.try(blocks)
	}
	if err != nil {
		return nil, err
	}
	return c, nil
}

// try lays a circuit out for a number of blocks, and sees that it settles.
func (c *Circuit) try(blocks int) error {
	n, err := c.Build(blocks)
	if err != nil {
		return err
	}
	_, err = n.Passes()
	return err
}

// checkSize refuses a circuit that is too large to be laid out for a number of blocks.
func (c *Circuit) checkSize(blocks int) error {
	contacts := 0
	for i := range c.equations {
		e, copies := &c.equations[i], 1
		if e.coil.perBlock() {
			copies = blocks
		}
		contacts += copies * e.up.contacts(blocks)
		if contacts > mostContacts {
			return diagnosis.Problems{diagnosis.NewError(c.File, e.line,
				diagnosis.Say("with n = %d, the circuit has more than %d contacts", "n = %d のとき、回路の接点が %d 個を超えます", blocks, mostContacts),
				diagnosis.Say("give each all() or any() that is inside another a relay of its own", "入れ子になった all() や any() は、それぞれ別のリレーにしてください"))}
		}
	}
	return nil
}

type reader struct {
	circuit *Circuit
	// values are where the equations stand in the file.
	values []tomldoc.Value
}

func read(file string, data []byte) (*Circuit, error) {
	doc, err := tomldoc.Parse(file, data)
	if err != nil {
		return nil, err
	}
	r := reader{circuit: &Circuit{File: file, source: slices.Clone(data)}}
	doc.Read(func() { r.readCircuit(doc.Root()) })
	if err := doc.Problems().Err(); err != nil {
		return nil, err
	}
	return r.circuit, nil
}

func (r *reader) readCircuit(top *tomldoc.Table) {
	if given, ok := top.Get("format").Integer(1, math.MaxInt64); ok && given > format {
		top.Get("format").Fail(diagnosis.Say("format %d is newer than this version of heisoku, which reads format %d",
			"形式 %d は、このバージョンの heisoku が読める形式 %d より新しいものです", given, format),
			diagnosis.Say("upgrade heisoku", "heisoku を更新してください"))
		top.Abandon()
		return
	}
	r.circuit.Name = tomldoc.Or(top.Get("name").Name())(strings.TrimSuffix(filepath.Base(r.circuit.File), ".toml"))
	for _, item := range top.Require("inputs", `["lever", "route", "T"]`).List(diagnosis.Verbatim(`["lever", "route", "T"]`)) {
		if input, ok := tomldoc.Choice(item, allInputs...); ok && !r.circuit.Uses(input) {
			r.circuit.inputs = append(r.circuit.inputs, input)
		}
	}
	if c := r.circuit; c.Uses(CT) != c.Uses(OT) || c.Uses(CT) && c.Uses(Track) {
		top.Get("inputs").Fail(diagnosis.Say("a section has either track circuits between its stations, or both CT and OT",
			"区間には、駅間の軌道回路か、CT と OT の組の、どちらか一方を設けます"),
			diagnosis.Say("list T, or list CT and OT", "T を書くか、CT と OT を書いてください"))
	}
	r.readTable(relayRole, top.Require("relays", "").Table())
	r.readTable(timerRole, top.Get("timers").Table())
	r.readOutputs(top.Require("outputs", "").Table())
	r.readTable(indicationRole, top.Get("indications").Table())
	for i, t := range top.Get("invariant").Tables() {
		name := tomldoc.Or(t.Get("name").Name())(fmt.Sprint("invariant ", i+1))
		r.add(equation{role: invariantRole, coil: reference{name: name}}, t.Require("holds", `"RR | far.RR"`))
	}
	if len(r.circuit.equations) > mostEquations {
		top.Fail(diagnosis.Say("the circuit has more than %d equations", "回路の式が %d 個を超えています", mostEquations),
			diagnosis.Say("write those of the blocks once, with [i]", "閉そく区間ごとの式は、[i] を使って一度だけ書いてください"))
	} else {
		r.checkNames(top.Get("initially_up"))
	}
}

func (r *reader) readTable(role role, t *tomldoc.Table) {
	for _, key := range t.Keys() {
		e, v := equation{role: role, coil: reference{name: diagnosis.Printable(key)}}, t.Get(key)
		if role != indicationRole {
			coil, err := parseExpression(key)
			if err != nil || coil.operator != contact || coil.contact.far || coil.contact.perBlock() && coil.contact.index.offset != 0 || coil.contact.name == "far" {
				v.Fail(diagnosis.Say("this is not the name of a relay", "リレーの名前として使えません"),
					diagnosis.Say(`use letters, digits and _, and for one in each block write "H[i]"`, `英字、数字、_ を使い、閉そく区間ごとのリレーは "H[i]" のように書いてください`))
				continue
			}
			e.coil = coil.contact
		}
		if role == timerRole {
			timer := v.Table()
			e.after, _ = tomldoc.Quantity(timer.Require("after", `"2 s"`), quantity.Duration, unit.Tick, unit.Hour)
			v = timer.Require("when", `"REV"`)
		}
		r.add(e, v)
	}
}

func (r *reader) readOutputs(t *tomldoc.Table) {
	for _, output := range []Output{Sends, Starts, Locked} {
		r.add(equation{role: outputRole, coil: reference{name: string(output)}}, t.Require(string(output), `"SR"`))
	}
	for _, output := range []Output{Proceed, NextProceeds} {
		if coil := (reference{name: string(output), indexed: true, index: index{base: "i"}}); t.Get(coil.String()).Present() {
			r.add(equation{role: outputRole, coil: coil}, t.Get(coil.String()))
			if !r.circuit.Uses(Track) {
				t.Get(coil.String()).Fail(
					diagnosis.Say("blocks need track circuits", "閉そく区間には軌道回路が必要です"),
					diagnosis.Say("add T to the inputs, or remove this", "inputs に T を加えるか、これを削除してください"))
			}
		}
	}
}

// add keeps even a wrong equation, so that its name is known to the others.
func (r *reader) add(e equation, v tomldoc.Value) {
	e.line, e.up = v.Line(), &expression{operator: or}
	// Past the limit, equations are only counted.
	if text, ok := v.Text(); ok && len(r.circuit.equations) < mostEquations {
		if up, err := parseExpression(text); err != nil {
			v.Fail(diagnosis.Say("%s cannot be read: %v", "%s を読み取れません: %v", diagnosis.Quote(text), err), syntaxRemedy)
		} else {
			e.up, e.text = up, text
		}
	}
	r.circuit.equations, r.values = append(r.circuit.equations, e), append(r.values, v)
}

func (r *reader) checkNames(initiallyUp tomldoc.Value) {
	c := r.circuit
	// indexed has every name that a contact may have.
	indexed := map[string]bool{}
	var names []string
	for _, input := range c.inputs {
		indexed[string(input)], names = input == Track, append(names, string(input))
	}
	for i, e := range c.equations {
		switch perBlock, taken := indexed[e.coil.name]; {
		case e.role > timerRole:
		case slices.Contains(allInputs, Input(e.coil.name)) || taken && (!perBlock || !e.coil.indexed):
			r.values[i].Fail(diagnosis.Say("the name %s is already that of an input or a relay", "%s はすでに入力かリレーの名前です", e.coil.name),
				diagnosis.Say("choose another", "別の名前にしてください"))
		case !taken:
			indexed[e.coil.name], names = e.coil.indexed, append(names, e.coil.name)
		}
	}
	spelling := speller(names)
	for i, e := range c.equations {
		e.up.walk(false, func(x *expression, quantified bool) {
			x.contact.name = spelling(x.contact.name)
			switch perBlock, known := indexed[x.contact.name]; {
			case !known && slices.Contains(allInputs, Input(x.contact.name)):
				r.values[i].Fail(diagnosis.Say("%s is not among this circuit's inputs", "%s はこの回路の入力にありません", x.contact.name),
					diagnosis.Say("add it to inputs", "inputs に加えてください"))
			case !known:
				r.values[i].Fail(diagnosis.Say("there is no relay %s", "リレー %s はありません", diagnosis.Quote(x.contact.name)), diagnosis.Suggest(x.contact.name, names))
			case perBlock && !x.contact.indexed:
				r.values[i].Fail(diagnosis.Say("there is a %s for each block", "%s は閉そく区間ごとにあります", x.contact.name),
					diagnosis.Say("write %[1]s[1], %[1]s[n], %[1]s[i] or all(%[1]s[i])", "%[1]s[1]、%[1]s[n]、%[1]s[i]、all(%[1]s[i]) のいずれかで書いてください", x.contact.name))
			case !perBlock && x.contact.indexed:
				r.values[i].Fail(diagnosis.Say("there is only one %s at each station", "%s は各駅に一つだけです", x.contact.name),
					diagnosis.Say("remove the index", "添字を削除してください"))
			case x.contact.perBlock() && !quantified && !e.coil.perBlock():
				r.values[i].Fail(diagnosis.Say("nothing says which block the i of %s is", "%s の i がどの閉そく区間を指すのか決まりません", x.contact),
					diagnosis.Say("put all() or any() around it", "all() か any() で囲んでください"))
			}
		})
	}
	for _, item := range initiallyUp.List(diagnosis.Verbatim(`["RR"]`)) {
		name, ok := item.Name()
		name = spelling(name)
		switch {
		case slices.Contains(c.initiallyUp, name):
		case ok && !c.defines(relayRole, name):
			item.Fail(diagnosis.Say("there is no relay %s", "リレー %s はありません", diagnosis.Quote(name)), diagnosis.Suggest(name, names))
		default:
			c.initiallyUp = append(c.initiallyUp, name)
		}
	}
}

// speller returns a function that gives the one name that differs from a given one only in letter case or width, or else the given one.
func speller(names []string) func(given string) string {
	alike := map[string][]string{}
	for _, name := range names {
		alike[diagnosis.Fold(name)] = append(alike[diagnosis.Fold(name)], name)
	}
	return func(given string) string {
		if found := alike[diagnosis.Fold(given)]; len(found) == 1 {
			return found[0]
		}
		return given
	}
}
