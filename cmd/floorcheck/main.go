// Command floorcheck judges MCPTT floor control against 3GPP TS 24.380.
package main

import (
	"os"

	"github.com/floorcheck/floorcheck/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
