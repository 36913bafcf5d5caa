// Package campaign asks questions that take many runs: which combinations of
// faults defeat a line ([Explore]), and how often chance does ([Campaign]).
//
// A search that is to be stopped, resumed or divided is made by an [Explorer].
//
// For a campaign, call [New] and then [Campaign.Run]. Ranges of runs can be
// played apart, and joined with [Tally.Add].
//
// Runs are spread over all cores. No result depends on how many there are.
package campaign
