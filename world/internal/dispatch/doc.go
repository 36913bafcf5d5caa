// Package dispatch is the automatic dispatcher, which decides who goes next. It
// promises each train the next section or track in its book, and works the levers
// and routes to match.
//
// It sleeps until something changes around a train. docs/dispatcher.md gives its rules and their reasons.
//
// It sees the railway only through its book, [Trains] and [Panel], and acts only by
// the commands that a person has. It knows nothing of physics or relays.
package dispatch
