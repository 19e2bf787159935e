package device

import (
	"encoding/json"
	"maps"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gopkg.in/yaml.v3"

	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

const (
	profileSchema   = "../schemas/profile.schema.json"
	shortestProfile = "transport: udp\ncontrol: {command: [adapter]}\n"
	fullProfile     = `format: 1
name: my-stack
transport: udp
control: {tcp: 7000, timeout: 2s, start_timeout: 1m}
timers: {T101: 500ms}
counters: {C100: 5}
mode: on-network
edition: r13-void
jobs: 1
tolerance: 35ms
user_id: sip:me@example.org
ssrc: 0xDEADBEEF
priority: 7
max_priority: 9
queueing: false
queue_size: 2
max_duration: 45s
lacks: [private_call]
hide: [state]
addresses: {listen: "::1", floor_port: 40001, media_port: 40000, device_floor: "[::1]:5003", device_media: "[::1]:5002"}
`
)

func loadProfileText(t *testing.T, text string) (*Profile, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "p.yaml")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return LoadProfile(path)
}

func validateProfileText(t *testing.T, text string) error {
	t.Helper()
	schema, err := jsonschema.NewCompiler().Compile(profileSchema)
	require.NoError(t, err)
	var document yaml.Node
	require.NoError(t, yaml.Unmarshal([]byte(text), &document))
	var value any // what the validator takes
	require.NoError(t, document.Decode(&value))
	return schema.Validate(value)
}

func TestProfileOutweighsHelloWhichOutweighsDefaults(t *testing.T) {
	p, err := loadProfileText(t, fullProfile)
	require.NoError(t, err)
	assert.Equal(t, "127.0.0.1:7000", p.adapter.TCP)
	assert.True(t, p.SingleDevice())

	info, err := p.info(protocol.Hello{
		Name: "theirs", Can: []string{"state", "media", "telepathy"}, SSRC: 1, Lacks: []string{"system_call"},
		Config: json.RawMessage(`{"edition": "theirs", "priority": 1, "timers_ms": {"T100": 250, "T101": 9}}`),
	})
	require.NoError(t, err)
	want := DefaultConfig(OnNetwork)
	want.Edition, want.UserID, want.SSRC, want.Priority, want.MaxPriority = "r13-void", "sip:me@example.org", 0xDEADBEEF, 7, 9
	want.Queueing, want.QueueSize, want.MaxDuration = false, 2, 45*time.Second
	want.Timers["T100"], want.Timers["T101"], want.Counters["C100"] = 250*time.Millisecond, 500*time.Millisecond, 5
	assert.Equal(t, Info{
		Name: "my-stack", Transport: "udp", Can: Capabilities{Media: true}, Config: want, Given: []string{"C100", "T101"},
		Lacks: []Option{Queueing, PrivateCall, SystemCall}, Tolerance: 35 * time.Millisecond,
	}, info)
}

func TestIdentityIsUnknownUnlessGivenOrConfigured(t *testing.T) {
	p, err := loadProfileText(t, "\ufeffTransport: UDP\r\nCONTROL:\r\n  Command: adapter\r\n")
	require.NoError(t, err)
	assert.Equal(t, 20*time.Millisecond, p.Tolerance)

	info, err := p.info(protocol.Hello{})
	require.NoError(t, err)
	assert.Zero(t, info.Config.SSRC)
	assert.Empty(t, info.Config.UserID)

	info, err = p.info(protocol.Hello{Can: []string{"configure"}})
	require.NoError(t, err)
	assert.Equal(t, DefaultConfig(OffNetwork), info.Config)
}

func TestLoaderAndSchemaRefuseTheSameMistakes(t *testing.T) {
	for text, want := range map[string]string{
		shortestProfile + "timres: {}":                    `p.yaml:3: unknown key "timres"; the nearest known key is "timers"`,
		shortestProfile + "timers: {T101: 1s}":            `p.yaml:3: timers: unknown key "T101"; the nearest known key is "T201"`,
		shortestProfile + "timers: {T201: 40}":            "p.yaml:3: T201: expected a time with its unit",
		shortestProfile + "counters: {C201: 0}":           "p.yaml:3: C201: expected a whole number from 1 to 255",
		shortestProfile + "ssrc: 4294967296":              "p.yaml:3: ssrc: expected a whole number",
		shortestProfile + "priority: 256":                 "p.yaml:3: priority: expected a whole number from 0 to 255",
		shortestProfile + "jobs: 0":                       "p.yaml:3: jobs: expected a whole number from 1 to 256",
		shortestProfile + "format: 2":                     "format 2 needs a newer one",
		shortestProfile + "lacks: [queuing]":              `the nearest known one is "queueing"`,
		shortestProfile + "addresses: {floor_port: 1}":    `give both "floor_port" and "media_port"`,
		"control: {tcp: 1}":                               `p.yaml:1: the profile needs "transport`,
		"transport: tcp":                                  "expected one of udp, lockstep",
		"transport: udp":                                  `needs "control"`,
		"transport: udp\ncontrol: {tcp: 1, command: [a]}": `p.yaml:2: control: expected either "command" or "tcp"`,
		"transport: udp\ncontrol: {command: sh a.sh}":     "write it as a list: [sh, a.sh]",
	} {
		_, err := loadProfileText(t, text)
		assert.ErrorContains(t, err, want)
		assert.Error(t, validateProfileText(t, text), text)
	}
}

func TestLoaderRefusesWhatCouldNotWork(t *testing.T) {
	for text, want := range map[string]string{
		"timers: {T201: 1.5ms}":                                    "not a multiple of 1ms",
		"addresses: {listen: 0.0.0.0}":                             "must be one of this machine's",
		"addresses: {device_floor: '[::1]:5003'}":                  "another IP version",
		"jobs: 2\naddresses: {floor_port: 4001, media_port: 4000}": "room for one device",
	} {
		_, err := loadProfileText(t, shortestProfile+text)
		assert.ErrorContains(t, err, want)
	}
}

func TestSchemaHasTheLoadersKeysAndTakesTheExamples(t *testing.T) {
	text, err := os.ReadFile(profileSchema)
	require.NoError(t, err)
	var schema struct{ Properties map[string]json.RawMessage }
	require.NoError(t, json.Unmarshal(text, &schema))
	keys := append(slices.Collect(maps.Keys(new(Profile).fields())), "timers", "counters", "addresses", "ue_config", "call_control", "srtp", "steady_media", "can")
	assert.ElementsMatch(t, keys, slices.Collect(maps.Keys(schema.Properties)))
	assert.NoError(t, validateProfileText(t, fullProfile))

	examples, err := filepath.Glob("../examples/*.yaml")
	require.NoError(t, err)
	require.NotEmpty(t, examples)
	for _, path := range examples {
		_, err := LoadProfile(path)
		require.NoError(t, err)
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.NoError(t, validateProfileText(t, string(text)), path)
	}
}

func TestDeviceAddress(t *testing.T) {
	loopback := netip.MustParseAddr("127.0.0.1")
	for _, text := range []string{"127.0.0.1:5003", "0.0.0.0:5003", "[::]:5003", ":5003", "localhost:5003"} {
		address, err := deviceAddress(loopback, text)
		require.NoError(t, err)
		assert.Equal(t, "127.0.0.1:5003", address.String())
	}
	for text, want := range map[string]string{"": "expected the IP:PORT", "127.0.0.1:0": "expected the IP:PORT", "192.0.2.1:5003": "harness on loopback"} {
		_, err := deviceAddress(loopback, text)
		assert.ErrorContains(t, err, want)
	}
}

func TestConfigSurvivesTheProtocol(t *testing.T) {
	text, err := json.Marshal(DefaultConfig(OffNetwork))
	require.NoError(t, err)
	assert.True(t, strings.Contains(string(text), `"max_duration_s":30,"timers_ms":{"T201":40,`), string(text))
	var config Config
	require.NoError(t, json.Unmarshal(text, &config))
	assert.Equal(t, DefaultConfig(OffNetwork), config)
}
