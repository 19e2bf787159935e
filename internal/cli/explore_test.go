package cli

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func exploreWith(out string, args ...string) (code int, output string) {
	var both strings.Builder
	return Main(append([]string{"explore", "--out", out}, args...), strings.NewReader(""), &both, &both), both.String()
}

func TestExploreWritesAFeatureThatRunReplays(t *testing.T) {
	t.Parallel()
	out := t.TempDir()
	const fault = "7.2.3.3.2/drop-start-t201"
	code, output := exploreWith(out, "--fault", fault, "--wire-only")
	require.Equal(t, exitFailed, code, output)
	assert.Contains(t, output, "FAIL 7.2.3.3.2")

	var log strings.Builder
	replay := []string{"run", "--out", out, "--features", filepath.Join(out, "explore")}
	assert.Equal(t, 0, Main(replay, nil, &log, &log), log.String())
	assert.Equal(t, exitFailed, Main(append(replay, "--fault", fault), nil, &log, &log), log.String())

	code, output = exploreWith(out, "--mode", "on-network", "--steps", "2000")
	assert.Equal(t, 0, code, output)
	assert.NoFileExists(t, filepath.Join(out, "explore", "walk.feature"))
}

func TestExploreOfAServerWritesAFeatureThatRunReplays(t *testing.T) {
	t.Parallel()
	out := t.TempDir()
	const fault = "6.3.5.4.5/listeners-release-idles-all"
	code, output := exploreWith(out, "--mode", "server", "--fault", fault)
	require.Equal(t, exitFailed, code, output)
	assert.Contains(t, output, "FAIL 6.3.5.4.5")

	var log strings.Builder
	replay := []string{"run", "--mode", "server", "--out", out, "--features", filepath.Join(out, "explore")}
	assert.Equal(t, 0, Main(replay, nil, &log, &log), log.String())
	assert.Equal(t, exitFailed, Main(append(replay, "--fault", fault), nil, &log, &log), log.String())
}

func TestExploreProtocolWritesATraceThatReplays(t *testing.T) {
	t.Parallel()
	out := t.TempDir()
	code, output := exploreWith(out, "--protocol", "--clients", "2", "--acts", "3")
	require.Equal(t, exitFailed, code, output)
	assert.Contains(t, output, "states, complete")

	code, output = exploreWith(out, "--protocol", "--replay", filepath.Join(out, "protocol", "lost-request-7.2.3.8.13.trace"))
	assert.Equal(t, exitFailed, code, output)
	assert.Contains(t, output, "gives up a queued request")
}

func TestExploreRefusesWrongCalls(t *testing.T) {
	t.Parallel()
	for args, want := range map[string]string{
		"--steps 0":                                  "--steps cannot be 0",
		"--clients 3":                                "--clients needs --protocol",
		"--protocol --wire-only":                     "--wire-only is for a walk",
		"--protocol --clients 9":                     "2 to 4 clients",
		"--protocol --mode on-network":               "off-network calls",
		"--device ../../examples/reference-udp.yaml": "needs a device in lockstep",
	} {
		code, output := exploreWith(t.TempDir(), strings.Fields(args)...)
		assert.Equal(t, exitWrongCall, code, args)
		assert.Contains(t, output, want)
	}
}
