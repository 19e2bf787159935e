package device_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
)

func TestZeroIsTheDefault(t *testing.T) {
	for _, mode := range []device.Mode{device.OffNetwork, device.OnNetwork} {
		info := device.Info{Can: device.Capabilities{Configure: true}}.WithDefaults(mode)
		want := device.DefaultConfig(mode)
		if mode == device.OnNetwork {
			want.PreemptivePriority = 151
		}
		assert.Equal(t, want, info.Config)
		assert.Equal(t, 2*time.Millisecond, info.Tolerance)
	}
	assert.Equal(t, 20*time.Millisecond, device.Info{Transport: "udp"}.WithDefaults(device.OffNetwork).Tolerance)

	timers := map[string]time.Duration{"T201": time.Second, "T203": 0}
	want := device.DefaultConfig(device.OffNetwork)
	want.Timers["T201"], want.Priority, want.Queueing, want.SSRC, want.UserID = time.Second, 0, false, 0, ""
	assert.Equal(t, want, device.Info{Config: device.Config{Timers: timers}}.WithDefaults(device.OffNetwork).Config)
	assert.Len(t, timers, 2, "the device's own map is left alone")
}

func TestAZeroThatIsMeantStays(t *testing.T) {
	config := device.DefaultConfig(device.OffNetwork)
	config.Priority, config.MaxPriority, config.QueueSize, config.MaxDuration = 0, 0, 0, 0
	reference, err := device.NewReference(device.ReferenceOptions{Config: &config})
	require.NoError(t, err)
	assert.Equal(t, config, reference.Info().WithDefaults(device.OffNetwork).Config)

	profile := "priority: 0\nmax_priority: 0\nqueue_size: 0\n" + scriptedProfile("udp", "hello", "answer", `"ok":true`)
	stack, err := openProfile(t.Context(), t, profile)
	require.NoError(t, err)
	got := stack.Info().WithDefaults(device.OffNetwork).Config
	assert.Equal(t, []int{0, 0, 0}, []int{int(got.Priority), int(got.MaxPriority), got.QueueSize})
}
