package mutants_test

// borderMutant registers one that must be refuted where a station meets a direction circuit.
func borderMutant(claim, name, after, statements string) bool {
	return register(mutant{
		name: name, file: "signaling/interlocking/border.go", after: after, statements: statements,
		args: []string{"verify", "--scenario", "testdata/borders.toml"}, refutes: "borders/borders/" + claim,
	})
}

var _ = []bool{
	borderMutant("direction-obeyed", "a circuit's outputs are not heeded", "up func(relay.Variable) B) B {", "return r.Const(true)"),
	borderMutant("route-held", "the input route drops as the train enters", "Departs(l *Latches[B]) B {", "return r.whole(l)"),
	borderMutant("home-route-held", "the input home_route drops as the train enters", "Arrives(l *Latches[B]) B {", "return r.whole(l)"),
	borderMutant("one-move", "the input home_route lasts until the route is free", "Arrives(l *Latches[B]) B {", "return r.Not(r.Free(l))"),
	borderMutant("points-seen", "the input points sees no train", "	fouled := f.Occupied(throat)", "fouled = r.Const(false)"),
}
