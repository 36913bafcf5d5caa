// Package register is the dispatcher's book: which berths each train is in or has been
// promised, and in what order. From that it says which way a train is to go, in course.go,
// and why it waits at a signal that needs a route, in why.go.
//
// No signal depends on the book, except on a single line that leads to an end of the
// track, which has no direction circuit.
package register
