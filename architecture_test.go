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

// layers are those of docs/architecture.md, the lowest first.
func layers() [][]string {
	return [][]string{
		{"codec", "docs", "spec", "fsm", "reports", "internal/registry", "internal/timed", "internal/diagnosis", "internal/wire", "internal/textfile",
			"internal/reporting", "internal/wording"},
		{"device"},
		{"bench", "internal/serverbench", "internal/tester"},
		{"steps", "internal/serversteps", "features", "internal/suite", "internal/edition"},
		{"internal/command"},
		{"internal/cli"},
		{".", "cmd", "internal/compat"},
	}
}

func within(dir string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return strings.HasPrefix(dir+"/", folder+"/") })
}

// ownImports lists, by folder, the packages of this module that its code imports, tests aside.
func ownImports(t *testing.T) map[string][]string {
	imports := map[string][]string{}
	require.NoError(t, filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		require.NoError(t, err)
		dir := filepath.ToSlash(filepath.Dir(path))
		list := imports[dir]
		for _, spec := range file.Imports {
			if to, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "github.com/floorcheck/floorcheck/"); ours {
				list = append(list, to)
			}
		}
		imports[dir] = list
		return nil
	}))
	require.Greater(t, len(imports), 30)
	return imports
}

func TestNoPackageImportsFromALayerAbove(t *testing.T) {
	layerOf := func(dir string) int {
		return slices.IndexFunc(layers(), func(folders []string) bool { return within(dir, folders...) })
	}
	for dir, imports := range ownImports(t) {
		require.GreaterOrEqual(t, layerOf(dir), 0, "%s is in no layer", dir)
		for _, to := range imports {
			assert.LessOrEqual(t, layerOf(to), layerOf(dir), "%s imports %s", dir, to)
		}
	}
}

// If the tester asked the table what is right, the reference would pass by construction.
func TestTheTwoReadingsStayApart(t *testing.T) {
	for dir, imports := range ownImports(t) {
		for _, to := range imports {
			judges := within(dir, "spec", "features", "steps", "bench", "internal/serversteps", "internal/serverbench", "reports", "internal/tester", "internal/diagnosis", "internal/suite", "internal/registry")
			assert.False(t, judges && within(to, "fsm", "internal/timed"), "%s imports %s", dir, to)
			assert.False(t, within(dir, "fsm") && !within(to, "fsm", "codec"), "%s imports %s", dir, to)
		}
	}
}
