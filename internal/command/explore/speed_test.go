package explore

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/serve"
)

const adapterArgument = "be-the-adapter"

// TestMain lets this binary be the adapter, in a process of its own.
func TestMain(m *testing.M) {
	if len(os.Args) < 2 || os.Args[1] != adapterArgument {
		os.Exit(m.Run())
	}
	err := serve.Stdio(context.Background(), os.Stdin, os.Stdout, func(mode device.Mode, edition string) (serve.Device, error) {
		return device.NewReference(device.ReferenceOptions{Mode: mode, Edition: edition})
	})
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func adapter(t testing.TB) device.Device {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "adapter.yaml")
	require.NoError(t, os.WriteFile(path, fmt.Appendf(nil, "transport: lockstep\ncontrol:\n  command: [%q, %s]\n", self, adapterArgument), 0o600))
	profile, err := device.LoadProfile(path)
	require.NoError(t, err)
	dev, err := device.Open(t.Context(), profile)
	require.NoError(t, err)
	t.Cleanup(func() { _ = dev.Close() })
	return dev
}

func TestAnAdapterGivesTheSameWalk(t *testing.T) {
	options := Options{Table: load(t, "").Table, Seed: 3, Steps: 3000}
	require.Equal(t, walk(t, reference(t, device.ReferenceOptions{}), options), walk(t, adapter(t), options))
}

func benchmarkWalk(b *testing.B, dev device.Device) {
	options := Options{Table: load(b, "").Table, Seed: 1, Steps: b.N}
	b.ResetTimer()
	require.Equal(b, b.N, walk(b, dev, options).Steps)
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "steps/s")
}

func BenchmarkWalkInProcess(b *testing.B) { benchmarkWalk(b, reference(b, device.ReferenceOptions{})) }

func BenchmarkWalkThroughAdapter(b *testing.B) { benchmarkWalk(b, adapter(b)) }
