// Package features holds the suite: Gherkin, a folder for each state and a file for each subclause.
package features

import "embed"

// Files holds the features. Those under 6.2.4 are on-network, and the rest off-network.
//
//go:embed */*.feature
var Files embed.FS
