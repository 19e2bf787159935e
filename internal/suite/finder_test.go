package suite

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLinksAreFollowedAndEachFileIsFoundOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{"ours/z.feature", "ours/sub/b.feature", "theirs/c.feature", "further/d.feature"} {
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(t, os.WriteFile(path, nil, 0o644))
	}
	for link, target := range map[string]string{
		"ours/a-shared": "../theirs", "ours/again": "../theirs", "ours/alias": "sub", "ours/loop": ".", "ours/a.feature": "z.feature",
		"theirs/back": "../ours", "theirs/on.feature": "../further", "ours/gone": "../missing",
	} {
		require.NoError(t, os.Symlink(target, link))
	}
	want := []string{"ours/sub/b.feature", "ours/z.feature", "ours/a-shared/c.feature", "ours/a-shared/on.feature/d.feature"}
	found, err := findFeatures([]string{"ours"})
	require.NoError(t, err)
	assert.Equal(t, want, found.paths)
	assert.Equal(t, []string{"The link ours/gone leads nowhere, so no feature behind it was run."}, found.notes)

	absolute, err := filepath.Abs("further")
	require.NoError(t, err)
	found, err = findFeatures([]string{"ours", absolute, "theirs/c.feature", "./ours/"})
	require.NoError(t, err)
	assert.Equal(t, want, found.paths)

	empty := t.TempDir()
	_, err = findFeatures([]string{"ours", empty})
	assert.EqualError(t, err, empty+": no .feature file in it")
}
