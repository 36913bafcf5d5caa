// Package deadlock finds out whether every train can still finish. It moves pieces
// from berth to berth on a board, and knows no time and no signals.
package deadlock
