package siptest

import (
	"bytes"
	"embed"
	"fmt"
	"math/rand/v2"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

//go:embed scenarios
var scenarios embed.FS

// Host is an address on loopback that no other test has.
func Host() netip.Addr {
	return netip.MustParseAddr(fmt.Sprintf("127.%d.%d.1", 1+rand.N(250), rand.N(250)))
}

// Play starts SIPp on a scenario, at an address. What it returns waits until that has ended well.
// Without a number of calls in "-m", SIPp is then told to take no more.
func Play(t *testing.T, scenario string, at netip.AddrPort, more ...string) (passes func()) {
	t.Helper()
	if _, err := exec.LookPath("sipp"); err != nil {
		t.Skip("sipp is not installed")
	}
	dir, host := t.TempDir(), at.Addr().String()
	text, err := scenarios.ReadFile("scenarios/" + scenario + ".xml")
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "scenario.xml"), text, 0o600))
	// Each of its sockets would listen on every interface.
	cmd := exec.CommandContext(t.Context(), "sipp", append([]string{
		"-sf", "scenario.xml", "-i", host, "-bind_local", "-p", strconv.Itoa(int(at.Port())), "-mi", host, "-mp", "26000", "-ci", host,
		"-nostdin", "-timeout", "60s", "-timeout_error", "-trace_err", "-error_file", "errors", "-r", "1000",
	}, more...)...)
	var out bytes.Buffer
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &out, &out
	require.NoError(t, cmd.Start())
	return func() {
		t.Helper()
		if !slices.Contains(more, "-m") {
			assert.NoError(t, cmd.Process.Signal(syscall.SIGUSR1))
		}
		err := cmd.Wait()
		logged, _ := os.ReadFile(filepath.Join(dir, "errors")) // there is none if all went well
		assert.NoError(t, err, "%s: %s\n%s", scenario, logged, out.String())
	}
}
