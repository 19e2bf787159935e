package device_test

import (
	"context"
	"net"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
)

// longTimeout is a timeout that no test reaches.
const longTimeout = "  timeout: 1m\n"

func openProfile(ctx context.Context, t *testing.T, profile string) (device.Device, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "p.yaml")
	require.NoError(t, os.WriteFile(path, []byte(profile), 0o600))
	p, err := device.LoadProfile(path)
	require.NoError(t, err)
	d, err := device.Open(ctx, p)
	if err == nil {
		t.Cleanup(func() { assert.NoError(t, d.Close()) })
	}
	return d, err
}

func openAndReset(t *testing.T, profile string) device.Device {
	t.Helper()
	d, err := openProfile(t.Context(), t, profile)
	require.NoError(t, err)
	require.NoError(t, d.Reset(d.Info().Config))
	return d
}

func TestOpenSaysWhyAnAdapterDoesNotStart(t *testing.T) {
	for profile, want := range map[string]string{
		"transport: udp\ncontrol: {command: [no-such-adapter]}":             `there is no program "no-such-adapter" on the PATH`,
		"transport: udp\ncontrol: {command: [p.yaml]}":                      `write "./p.yaml"`,
		scriptedProfile("udp", "hello", "exit", ""):                         "went away (exit status 7)\n  stderr: last words\\x1b[2J",
		scriptedProfile("udp", "hello", "answer", `"ok":true,"protocol":2`): "speaks protocol 2",
		scriptedProfile("udp", "hello", "answer", `"ok":true,"can":"all"`):  `"can" cannot be a JSON string`,
		scriptedProfile("lockstep", "hello", "answer", `"ok":true`):         "does not list it",
	} {
		_, err := openProfile(t.Context(), t, profile)
		assert.ErrorContains(t, err, want)
	}
}

func TestLostAdapterIsExplainedAndStartedAgain(t *testing.T) {
	for _, c := range []struct{ behaviour, argument, want string }{
		{"exit", "", "went away (exit status 7)"},
		{"print", "debug: pressed", "not a JSON object (logs belong on stderr)\n  stdout: debug: pressed"},
		{"print", `{"id":99,"ok":true}`, "the answer to request 3 has id 99"},
		{"print", `{"id":"3","ok":true}`, `"id" cannot be a JSON string`},
		{"print", `{"ok":true}`, `neither "id" nor "event"`},
		{"print", `{"event":"render"}`, `no "on"`},
		{"answer", `"fine":true`, `no "ok"`},
		{"flood", "{\"event\":\"chatter\"}\n", "a flood"},
		{"flood", "a line that has no end to it, and goes on and on and on and on", "longer than the limit"},
	} {
		for _, transport := range []string{"lockstep", "udp"} {
			t.Run(transport+" "+c.want, func(t *testing.T) {
				t.Parallel()
				d := openAndReset(t, scriptedProfile(transport, "press", c.behaviour, c.argument)+longTimeout)
				err := d.Act(device.Action{Op: device.Press})
				require.ErrorContains(t, err, c.want)
				require.ErrorContains(t, err, "stderr: last words")
				_, err = d.Wait(time.Hour)
				require.ErrorContains(t, err, c.want)

				require.NoError(t, d.Reset(d.Info().Config))
				assert.NoError(t, d.Act(device.Action{Op: device.Release}))
			})
		}
	}
}

func TestHarnessGivesUp(t *testing.T) {
	for want, profile := range map[string]string{
		"after 3 failed starts: the adapter went away": scriptedProfile("udp", "reset", "exit", "") + longTimeout,
		"after losing it 100 times in a row":           scriptedProfile("lockstep", "press", "exit", "") + longTimeout,
		"the adapter did not answer":                   scriptedProfile("lockstep", "reset", "hang", "") + "  timeout: 20ms",
	} {
		d, err := openProfile(t.Context(), t, profile)
		require.NoError(t, err)
		for range 105 {
			if err = d.Reset(d.Info().Config); err == nil {
				require.Error(t, d.Act(device.Action{Op: device.Press}))
			}
		}
		require.ErrorIs(t, err, device.ErrGaveUp)
		assert.ErrorContains(t, err, want)
	}
}

func TestRefusalKeepsTheAdapter(t *testing.T) {
	d := openAndReset(t, scriptedProfile("lockstep", "cancel", "answer", `"ok":false,"error":"not today"`)+longTimeout)
	require.EqualError(t, d.Act(device.Action{Op: device.Cancel}), `the adapter refused "cancel": not today`)
	assert.NoError(t, d.Act(device.Action{Op: device.Press}))
}

func TestLockstepEvents(t *testing.T) {
	const lines = `{"event":"notify","what":"floor_idle","at_ms":9}` + "\n\n" + `{"event":"new","on":"and on"}` + "\n" +
		`{"event":"packet","port":"floor","hex":"80CC","at_ms":4,"more":1}`
	packet := device.Event{At: 4 * time.Millisecond, Kind: device.Packet, Port: device.Floor, Data: []byte{0x80, 0xcc}}
	profile := scriptedProfile("lockstep", "advance", "print", lines) + longTimeout

	d := openAndReset(t, profile)
	events, err := d.Wait(999 * time.Microsecond)
	require.NoError(t, err)
	assert.Empty(t, events, "less than a millisecond needs no request")
	events, err = d.Wait(10 * time.Millisecond)
	require.NoError(t, err)
	assert.Equal(t, []device.Event{packet, {At: 9 * time.Millisecond, Kind: device.Notify, What: "floor_idle"}}, events)
	_, err = d.Wait(20 * time.Millisecond)
	require.ErrorContains(t, err, `"at_ms" is 9, but this request covers 10 to 20 ms`)

	events, err = openAndReset(t, profile+"hide: [notifications]").Wait(10 * time.Millisecond)
	require.NoError(t, err)
	assert.Equal(t, []device.Event{packet}, events)
}

func TestStateTellsNoneFromNotReported(t *testing.T) {
	d := openAndReset(t, scriptedProfile("lockstep", "state", "answer", `"ok":true,"state":"O: silence","timers":[],"current_arbitrator":null`)+longTimeout)
	state, err := d.State()
	require.NoError(t, err)
	assert.Equal(t, device.State{Name: "O: silence", Timers: []string{}, HasCurrent: true}, state)
}

func TestAdaptersOwnLatenessCounts(t *testing.T) {
	d := openAndReset(t, scriptedProfile("udp", "lateness", "answer", `"ok":true,"ms":3600000`)+longTimeout)
	assert.Equal(t, time.Hour, d.Lateness())
}

func TestNoGrandchildIsLeft(t *testing.T) {
	for _, ending := range []string{"close", "cancel"} {
		t.Run(ending, func(t *testing.T) {
			listener, err := net.Listen("tcp", "127.0.0.1:0")
			require.NoError(t, err)
			defer func() { _ = listener.Close() }()
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			d, err := openProfile(ctx, t, scriptedProfile("udp", "reset", "spawn", listener.Addr().String())+longTimeout)
			require.NoError(t, err)
			require.NoError(t, d.Reset(d.Info().Config))
			grandchild, err := listener.Accept()
			require.NoError(t, err)
			defer func() { _ = grandchild.Close() }()

			if ending == "close" {
				require.NoError(t, d.Close())
			} else {
				cancel()
				_, err := d.Wait(time.Hour)
				require.ErrorIs(t, err, context.Canceled)
			}
			require.NoError(t, grandchild.SetReadDeadline(time.Now().Add(time.Minute)))
			_, err = grandchild.Read(make([]byte, 1))
			require.Error(t, err)
			assert.NotErrorIs(t, err, os.ErrDeadlineExceeded)
		})
	}
}
