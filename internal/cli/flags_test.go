package cli

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/floorcheck/floorcheck/reports"
)

// scenario is one that the reference passes if message is "Request".
func scenario(name, message string) string {
	return "Scenario: " + name + "\nGiven the floor is idle\nWhen the user presses PTT\nThen the device sends Floor " + message + "\n"
}

func TestEachFeaturesFlagIsRun(t *testing.T) {
	t.Parallel()
	a := filepath.Dir(written(t, "a.feature", "Feature: a\n"+scenario("one", "Taken")))
	b := written(t, "b c,d.feature", "Feature: b\n"+scenario("two", "Request"))
	got, report, _ := reported(t, "run", "--features", a, "--features", b)
	assert.Equal(t, exitFailed, got.code)
	assert.Equal(t, map[string]reports.Verdict{"custom/a/one": reports.Fail, "custom/b-c-d/two": reports.Pass}, verdictsOf(report))
	words := "--features " + a + " --features '" + b + "'"
	assert.Equal(t, words, report.Selection)
	assert.Equal(t, "floorcheck run "+words, report.Rerun)
	assert.Equal(t, 2, strings.Count(floorcheck("list", "scenarios", "--features", a, "--features", b).stdout, "\n"))
}

func TestNoCommandDropsARepeatedFlag(t *testing.T) {
	t.Chdir(t.TempDir())
	for call, want := range map[string]string{
		"run --tags @a --tags=@b":                       `--tags takes one value, but is given both "@a" and "@b"`,
		"run --known-failures a --known-failures b":     `--known-failures takes one value, but is given both "a" and "b"`,
		"run -v --verbose=false":                        `--verbose takes one value, but is given both "true" and "false"`,
		"merge --out a x --out a --out b":               `--out takes one value, but is given both "a" and "b"`,
		"check x --delay 1s --delay 2s":                 "--delay takes one value",
		"explore --seed 1 --seed 2":                     "--seed takes one value",
		"list --edition r13-silence --edition r13-void": "--edition takes one value",
		"serve --fault a --fault b":                     "--fault takes one value",
		"doctor --device a --device b":                  "--device takes one value",
		"init --control none --control adapter":         "--control takes one value",
	} {
		got := floorcheck(strings.Fields(call)...)
		assert.Equal(t, exitWrongCall, got.code, call)
		assert.Contains(t, got.stderr, want)
	}
	got := floorcheck(strings.Fields("list rows --json --json --mode on-network --mode on-network --only 6.2.4.3.2 --only 6.2.4.3.3")...)
	assert.Contains(t, got.stdout, "6.2.4.3.2")
	assert.Contains(t, got.stdout, "6.2.4.3.3")
}
