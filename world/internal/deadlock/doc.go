// Package deadlock keeps a way out: an order of moves that brings every train into a
// refuge, from where all can finish. It moves pieces from berth to berth on a board,
// and knows no time and no signals.
//
// The board always shows the end of the way out. A change takes back only the steps
// that it disturbs, and then looks for more, so it costs what the trains nearby cost.
package deadlock
