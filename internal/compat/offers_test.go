package compat

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/cli"
	"github.com/floorcheck/floorcheck/internal/edition"
)

const released = "testdata/v1/"

// TestMain lets the test binary be "floorcheck", which profiles start as their adapter.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && !strings.HasPrefix(os.Args[1], "-") {
		os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

type outcome struct {
	code           int
	stdout, stderr string
}

func floorcheck(args ...string) outcome {
	var stdout, stderr bytes.Buffer
	code := cli.Main(args, strings.NewReader(""), &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

func linesOf(t *testing.T, name string) []string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(released, name))
	require.NoError(t, err)
	return strings.Split(strings.TrimSpace(string(text)), "\n")
}

// keepsLines asserts that each line of a released list is among those of today.
func keepsLines(t *testing.T, name string, today []string) {
	t.Helper()
	assert.Empty(t, slices.DeleteFunc(linesOf(t, name), func(line string) bool { return slices.Contains(today, line) }), "gone from %s", name)
}

// column is one key of each object that "list --json" prints.
func column(t *testing.T, key string, args ...string) []string {
	t.Helper()
	got := floorcheck(append([]string{"list", "--json"}, args...)...)
	require.Zero(t, got.code, got.stderr)
	var values []string
	for line := range strings.Lines(got.stdout) {
		var row map[string]string
		require.NoError(t, json.Unmarshal([]byte(line), &row))
		values = append(values, row[key])
	}
	return values
}

func TestCommandsAndFlagsStay(t *testing.T) {
	t.Parallel()
	var today []string
	for _, command := range regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`).FindAllStringSubmatch(floorcheck("--help").stdout, -1) {
		today = append(today, command[1])
		for _, flag := range regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[a-z-]+)( [^ ])?`).FindAllStringSubmatch(floorcheck(command[1], "--help").stdout, -1) {
			takes := map[bool]string{true: " VALUE"}[flag[3] != ""]
			if today = append(today, command[1]+" "+flag[2]+takes); flag[1] != "" {
				today = append(today, command[1]+" "+flag[1]+takes)
			}
		}
	}
	keepsLines(t, "flags.txt", today)
}

func TestPhrasesStay(t *testing.T) {
	t.Parallel()
	keepsLines(t, "phrases.txt", column(t, "phrase", "steps"))
}

func TestIDsStay(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"r13-candidate", "r13-inactivity", "r13-silence", "r13-taken", "r13-void"} {
		keepsLines(t, "ids/"+name+"-requirements.txt", column(t, "id", "requirements", "--edition", name))
		keepsLines(t, "ids/"+name+"-scenarios.txt", column(t, "id", "scenarios", "--edition", name))
		keepsLines(t, "ids/"+name+"-rows.txt", column(t, "id", "rows", "--edition", name))
	}
	for _, mode := range []string{"off-network", "on-network"} {
		keepsLines(t, "ids/"+mode+"-variations.txt", column(t, "name", "variations", "--mode", mode))
	}
}

// An edit that has become legal is no longer listed, but --fault still takes its ID.
func TestFaultIDsStay(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"r13-candidate", "r13-taken"} {
		e, err := edition.Load(name, "")
		require.NoError(t, err)
		listed := column(t, "id", "faults", "--edition", name)
		for _, id := range linesOf(t, "ids/"+name+"-faults.txt") {
			if !slices.Contains(listed, id) {
				_, err := fsm.FaultByID(e.Table, id)
				assert.NoError(t, err)
			}
		}
	}
}

func TestDefaultEditionsStay(t *testing.T) {
	t.Parallel()
	for mode, want := range map[string]string{"off-network": "r13-candidate", "on-network": "r13-taken"} {
		_, report := run(t, "--mode", mode, "--only", "8")
		assert.Equal(t, want, report.Edition)
	}
}
