package floorcheck_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The arrows of docs/architecture.md. Above all, nothing that says what is right may reach fsm.
func TestImportsPointOneWay(t *testing.T) {
	mayImport := map[string][]string{
		"codec":    {"internal/textfile"},
		"fsm":      {"codec"},
		"spec":     {},
		"features": {},
		"device":   {"codec", "fsm", "internal/textfile", "internal/protocol", "internal/udp", "internal/air", "internal/monp", "internal/secure", "internal/ueconfig"},
		"bench":    {"codec", "device", "spec", "internal/diagnosis"},
		"steps":    {"bench", "codec", "device", "spec"},
		"reports":  {"spec", "internal/textfile", "internal/diagnosis"},
		"cmd":      {"internal/cli"},
	}
	seen := 0
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		folder, _, _ := strings.Cut(filepath.ToSlash(path), "/")
		allowed, ruled := mayImport[folder]
		if err != nil || !ruled || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		require.NoError(t, err)
		seen++
		for _, spec := range file.Imports {
			if to, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "github.com/floorcheck/floorcheck/"); ours {
				ok := slices.ContainsFunc(append(allowed, folder), func(prefix string) bool { return strings.HasPrefix(to+"/", prefix+"/") })
				assert.True(t, ok, "%s imports %s", path, to)
			}
		}
		return nil
	})
	require.NoError(t, err)
	assert.Greater(t, seen, 50)
}
