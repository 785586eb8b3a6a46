// Command designs gives Building-GAN's training its data, and measures its weights, with the code that runs in a game.
//
//	designs serve [-designs N]                        answers requests for batches on standard input
//	designs score [-designs N] [-split NAME] [MOD]    prints the figures of the shipped weights, or a mod's, as JSON
package main

import (
	"flag"
	"fmt"
	"os"
)

func main() {
	designs := flag.Int("designs", 1000, "how many designs of the data set to use")
	split := flag.String("split", "test", "which designs to score; each name gives others, and training uses \"train\"")
	if len(os.Args) < 2 || flag.CommandLine.Parse(os.Args[2:]) != nil || *designs < 1 {
		flag.Usage()
		os.Exit(2)
	}
	err := fmt.Errorf("unknown command %q: use serve or score", os.Args[1])
	switch os.Args[1] {
	case "serve":
		err = serve(os.Stdin, os.Stdout, *designs)
	case "score":
		err = score(os.Stdout, flag.Args(), *split, *designs)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "designs:", err)
		os.Exit(1)
	}
}
