package serve_test

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/serve"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

func newReference(mode device.Mode, edition string) (serve.Device, error) {
	if mode == device.Server {
		return device.NewReferenceServer(device.ReferenceOptions{Mode: mode, Edition: edition})
	}
	return device.NewReference(device.ReferenceOptions{Mode: cmp.Or(mode, device.OffNetwork), Edition: edition})
}

// served returns the reference as the harness sees it over TCP, with these further lines in its profile.
func served(t testing.TB, profile string) device.Device {
	t.Helper()
	ctx, cancel := context.WithCancel(context.Background())
	ready, done := make(chan net.Addr, 1), make(chan error, 1)
	go func() { done <- serve.Listen(ctx, "0", newReference, func(a net.Addr) { ready <- a }) }()
	t.Cleanup(func() {
		cancel()
		assert.NoError(t, <-done)
	})
	address := (<-ready).String()
	require.True(t, strings.HasPrefix(address, "127.0.0.1:"))

	path := filepath.Join(t.TempDir(), "p.yaml")
	require.NoError(t, os.WriteFile(path, fmt.Appendf(nil, "control: {tcp: %q, timeout: 1m}\n%s", address, profile), 0o600))
	p, err := device.LoadProfile(path)
	require.NoError(t, err)
	d, err := device.Open(ctx, p)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, d.Close()) })
	return d
}

// pressInSilence returns a device's first packets after PTT: its requests, Floor Taken, and media.
func pressInSilence(t *testing.T, d device.Device, config device.Config, count int) []device.Event {
	t.Helper()
	require.NoError(t, d.Reset(config))
	require.NoError(t, d.Act(device.Action{Op: device.Call, Type: device.Group}))
	require.NoError(t, d.Act(device.Action{Op: device.Press, Priority: 7, HasPriority: true}))
	var packets []device.Event
	for len(packets) < count {
		require.Less(t, d.Now(), time.Minute)
		events, err := d.Wait(d.Now() + 50*time.Millisecond)
		require.NoError(t, err)
		packets = append(packets, slices.DeleteFunc(events, func(e device.Event) bool { return e.Kind != device.Packet })...)
	}
	return packets[:count]
}

func inProcess(t *testing.T) device.Device {
	t.Helper()
	d, err := newReference("", "")
	require.NoError(t, err)
	return d
}

func TestLockstepIsTheReference(t *testing.T) {
	config := device.DefaultConfig(device.OffNetwork)
	config.Timers["T201"], config.Counters["C201"], config.SSRC = 70*time.Millisecond, 2, 77
	direct, remote := inProcess(t), served(t, "transport: lockstep")
	assert.Equal(t, pressInSilence(t, direct, config, 8), pressInSilence(t, remote, config, 8))

	want, err := direct.State()
	require.NoError(t, err)
	got, err := remote.State()
	require.NoError(t, err)
	assert.Equal(t, want, got)
}

func TestUDPCarriesTheReferencesPacketsBothWays(t *testing.T) {
	for _, host := range []string{"127.0.0.1", "::1"} {
		t.Run(host, func(t *testing.T) {
			if probe, err := net.ListenPacket("udp", net.JoinHostPort(host, "0")); err != nil {
				t.Skip("no such loopback:", err)
			} else {
				require.NoError(t, probe.Close())
			}
			config := device.DefaultConfig(device.OffNetwork)
			config.Timers["T203"] = time.Hour
			want := pressInSilence(t, inProcess(t), config, 4)
			d := served(t, fmt.Sprintf("transport: udp\naddresses: {listen: %q}", host))

			// The second play starts while the first is sending media, and sees none of it.
			for range 2 {
				got := slices.DeleteFunc(pressInSilence(t, d, config, 8), func(e device.Event) bool { return e.Port == device.Media })
				require.Len(t, got, 4)
				for i := range got {
					assert.Equal(t, want[i].Data, got[i].Data)
					assert.GreaterOrEqual(t, got[i].At, want[i].At-time.Millisecond, "no packet comes before its time")
				}
			}

			// To a device of another name, that Floor Taken is a peer's.
			config.SSRC, config.UserID = 77, "sip:other@example.org"
			require.NoError(t, d.Reset(config))
			require.NoError(t, d.Act(device.Action{Op: device.Call, Type: device.Group}))
			require.NoError(t, d.Deliver(device.Floor, want[3].Data))
			for state := (device.State{}); state.Name != "O: has no permission"; {
				require.Less(t, d.Now(), time.Minute)
				events, err := d.Wait(d.Now() + time.Millisecond)
				require.NoError(t, err)
				assert.False(t, slices.ContainsFunc(events, func(e device.Event) bool { return e.Kind == device.Packet }))
				state, err = d.State()
				require.NoError(t, err)
			}
		})
	}
}

func TestBadRequestsAreRefusedWithAReason(t *testing.T) {
	const reset = `{"id":1,"op":"reset","transport":"lockstep"}` + "\r\n"
	for requests, want := range map[string]string{
		"press":                                   `{"id":null,"ok":false,"error":"the line is not a JSON object"}`,
		`{"op":"hello"}`:                          `has no \"id\"`,
		`{"id":1,"op":"hello","protocol":2}`:      "protocol 2 is not spoken here",
		`{"id":1,"op":"press"}`:                   `\"reset\" must come first`,
		`{"id":1,"op":"dance"}`:                   `{"id":1,"ok":false,"error":"unknown op \"dance\""}`,
		`{"id":1,"op":"reset"}`:                   `\"transport\" must be`,
		`{"id":1,"op":"reset","transport":"udp"}`: `\"floor_to\" must be IP:PORT`,
		`{"id":1,"op":"reset","transport":"lockstep","config":{"timers_ms":{"T201":0}}}`: `timer \"T201\" is 0 ms`,
		`{"id":1,"op":"reset","transport":"lockstep","config":{"edition":"r99"}}`:        `r99`,
		reset + `{"id":2,"op":"press","priority":256}`:                                   `{"id":2,"ok":false,"error":"\"priority\" cannot be a JSON number 256"}`,
		reset + `{"id":2,"op":"call","type":"group"}`:                                    `\"role\" must be`,
		reset + `{"id":2,"op":"advance","ms":-1}`:                                        `\"ms\" must be a whole number`,
		reset + `{"id":2,"op":"deliver","port":"floor","hex":"8"}`:                       "pairs of hexadecimal digits",
	} {
		var out strings.Builder
		require.NoError(t, serve.Stdio(t.Context(), strings.NewReader(requests+"\n"+`{"id":9,"op":"hello"}`), &out, newReference))
		assert.Contains(t, out.String(), want)
		assert.Contains(t, out.String(), `{"id":9,"ok":true,"protocol":1`, "it goes on serving")
	}
}

func newMortal(device.Mode, string) (serve.Device, error) {
	return device.NewReference(device.ReferenceOptions{Fault: "7.2.3.1/start-stop/floor-idle-kills"})
}

// floorIdle has no field.
const floorIdle = "\x85\xcc\x00\x02\x00\x00\x00\x01MCPT"

func TestDeathEndsLockstepWithoutAnAnswer(t *testing.T) {
	requests := fmt.Sprintf(`{"id":1,"op":"reset","transport":"lockstep"}
{"id":2,"op":"deliver","port":"floor","hex":"%x"}
{"id":3,"op":"hello"}
`, floorIdle)
	var out strings.Builder
	require.ErrorIs(t, serve.Stdio(t.Context(), strings.NewReader(requests), &out, newMortal), device.ErrKilled)
	assert.JSONEq(t, `{"id":1,"ok":true}`, out.String())
}

func TestDeathOnUDPNeedsNoRequest(t *testing.T) {
	peer, err := net.ListenPacket("udp", "127.0.0.1:0")
	require.NoError(t, err)
	harness, adapter := net.Pipe()
	t.Cleanup(func() { assert.NoError(t, errors.Join(peer.Close(), harness.Close())) })
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	done := make(chan error, 1)
	go func() { done <- serve.Stdio(ctx, adapter, adapter, newMortal) }()

	_, err = fmt.Fprintf(harness, `{"id":1,"op":"reset","transport":"udp","floor_to":%q,"media_to":%[1]q}`+"\n", peer.LocalAddr())
	require.NoError(t, err)
	var addresses protocol.Addresses
	require.NoError(t, json.NewDecoder(harness).Decode(&addresses))
	floor, err := net.ResolveUDPAddr("udp", addresses.Floor)
	require.NoError(t, err)
	_, err = peer.WriteTo([]byte(floorIdle), floor)
	require.NoError(t, err)
	assert.ErrorIs(t, <-done, device.ErrKilled)
}

func BenchmarkLockstepRequest(b *testing.B) {
	d := served(b, "transport: lockstep")
	require.NoError(b, d.Reset(d.Info().Config))
	for b.Loop() {
		if _, err := d.Wait(d.Now() + time.Millisecond); err != nil {
			b.Fatal(err)
		}
	}
}
