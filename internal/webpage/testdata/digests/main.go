// Digests prints the digest of each scenario that it is given, which the page's own program has no way to do.
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/sim"
)

func main() {
	for _, name := range os.Args[1:] {
		scenario, err := scenarios.Load(name)
		if err != nil {
			log.Fatal(err)
		}
		result, err := sim.Run(scenario, sim.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Digest)
	}
}
