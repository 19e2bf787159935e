//go:build unix

package cli

import (
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAStarterThatCannotBeWrittenInFullIsTakenBack(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "starter")
	// The limit on a file's size lets the first files through, and stops the largest.
	cmd := exec.Command("sh", "-c", `ulimit -f 8 && exec floorcheck init --starter "$0"`, dir)
	output, _ := cmd.CombinedOutput()
	assert.Equal(t, exitWrongCall, cmd.ProcessState.ExitCode())
	assert.Contains(t, string(output), "participant.py: file too large")
	assert.NoDirExists(t, dir)
	assert.DirExists(t, filepath.Dir(dir))
}
