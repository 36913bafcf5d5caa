// Package world holds the track, the trains and their drivers, and what one
// tick does to them.
//
// A [Plan] describes a railway, [Compile] turns it into a [Layout] of track
// circuits, and a [World] is that layout's changing state. The world has no
// clock: package sim drives it, and most programs use it only through sim.
//
// A tick is [World.Begin], [World.Move] for each train, [World.RunTimers],
// [World.Settle], [World.Dispatch], [World.Admit], and [World.Decide] for each
// train, in that order. Decide returns the next tick at which the train needs
// Move and Decide again. Calling them sooner changes nothing.
//
// A position is a distance along the line or, where there are branches or tracks, a
// [Position] along one of them. A reading is that of a train's odometer, which rises as it
// goes. On a plain line it is the position for a down train and its negative for an up train.
//
// This package is only the face of the parts in world/internal, which
// docs/architecture.md describes. They have types of their own, so that they can
// change while these stay as promised.
package world
