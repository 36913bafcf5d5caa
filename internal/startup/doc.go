// Package startup spares the program work at its start that it has no use for. Only main imports it.
//
// It must import nothing but unsafe. Go initialises packages in order of their paths, each as soon as its
// imports are done, so this one then comes before any that needs the standard library.
package startup
