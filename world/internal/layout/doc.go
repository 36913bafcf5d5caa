// Package layout compiles a plan, once. It expands a line into a network, surveys that, and wires
// up the equipment: track circuits, signals, sections and routes. For the dispatcher it finds the
// berths in which trains wait and the moves between them, and plans each journey over those. For
// trains it flattens each Way that they take, with the beacons and speed codes along it.
//
// Nothing here knows the time, and a Layout never changes. The parts that move trains go by a
// Way's readings, and by passages, which are pieces of track taken one way.
package layout
