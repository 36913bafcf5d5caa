package mutants_test

// borderMutant registers one that must be refuted where a station meets a direction circuit.
func borderMutant(claim, name, file, after, statements string) bool {
	return register(mutant{
		name: name, file: file, after: after, statements: statements,
		args: []string{"verify", "--scenario", "testdata/borders.toml"}, refutes: "borders/borders/" + claim,
	})
}

const borderRules = "signaling/interlocking/border.go"

var _ = []bool{
	borderMutant("direction-obeyed", "a circuit's outputs are not heeded", borderRules, "up func(relay.Variable) B) B {", "return r.Const(true)"),
	borderMutant("route-held", "the input route drops as the train enters", borderRules, "Departs(l *Latches[B]) B {", "return r.whole(l)"),
	borderMutant("home-route-held", "the input home_route drops as the train enters", borderRules, "Arrives(l *Latches[B]) B {", "return r.whole(l)"),
	borderMutant("one-move", "the input home_route lasts until the route is free", borderRules, "Arrives(l *Latches[B]) B {", "return r.Not(r.Free(l))"),
	borderMutant("points-seen", "a junction hides every train", borderRules, "	for _, h := range away {", "return r.Const(false)"),
}
