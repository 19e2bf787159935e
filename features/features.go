// Package features holds the suite: Gherkin, a folder for each state and a file for each subclause.
package features

import "embed"

// Files holds the features. The registry says which of them an edition has.
//
//go:embed */*.feature
var Files embed.FS
