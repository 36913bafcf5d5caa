package plan

import "slices"

// CloneLists copies a list of lists, such as the trains on each track circuit.
func CloneLists[T any](lists [][]T) [][]T {
	lists = slices.Clone(lists)
	for i := range lists {
		lists[i] = slices.Clone(lists[i])
	}
	return lists
}
