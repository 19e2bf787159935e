// Package docs holds the pages that reports quote.
package docs

import "embed"

// Rulings has the pages whose tables give each ruling's words.
//
//go:embed rulings*.md
var Rulings embed.FS
