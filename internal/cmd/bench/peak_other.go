//go:build !unix

package main

import "os"

// peakBytes is 0, since Go gives no peak for a finished process here.
func peakBytes(*os.ProcessState) uint64 { return 0 }
