// Package path flattens a train's way over the railway to one straight line of rising
// distance, the odometer. Physics, drivers and protection see only that line. Only this
// package knows which alignments lie under it, or which way they point.
package path
