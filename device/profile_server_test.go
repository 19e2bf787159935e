package device

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

const serverProfile = shortestProfile + "mode: server\n"

func TestAProfileHasOnlyTheKeysOfItsMode(t *testing.T) {
	for text, want := range map[string]string{
		serverProfile + "user_id: sip:a":                            `p.yaml:4: "user_id" means nothing for a server`,
		"queueing: false\n" + serverProfile:                         `p.yaml:1: "queueing" means nothing for a server; for one that has no queue, write "lacks: [queueing]"`,
		serverProfile + "timers: {T201: 1s}":                        `p.yaml:4: timers: unknown key "T201"`,
		serverProfile + "lacks: [rendering]":                        `p.yaml:4: lacks: "rendering" means nothing for a server`,
		serverProfile + "addresses: {floor_port: 1, media_port: 2}": `p.yaml:4: addresses: "floor_port" means nothing for a server`,
		"mode: server\ncontrol: none":                               "p.yaml:2: control: a server is reached through an adapter",
		"mode: server\ncontrol: {operator: true}":                   "p.yaml:2: control: a server is reached through an adapter",
		shortestProfile + "default_priority: 1":                     `p.yaml:3: "default_priority" is for a server`,
		shortestProfile + "lacks: [preemption]":                     `p.yaml:3: lacks: "preemption" is for a server`,
	} {
		_, err := loadProfileText(t, text)
		assert.ErrorContains(t, err, want)
		assert.Error(t, validateProfileText(t, text), text)
	}
}

func TestAServersValuesAreUnknownUnlessGivenOrConfigured(t *testing.T) {
	const text = serverProfile + "default_priority: 5\nlacks: [preemption]\ncounters: {C20: 2}\n"
	require.NoError(t, validateProfileText(t, text))
	p, err := loadProfileText(t, text)
	require.NoError(t, err)
	values := func(hello protocol.Hello) [3]uint32 {
		info, err := p.info(hello)
		require.NoError(t, err)
		assert.Equal(t, []Option{Preemption}, info.Lacks)
		c := info.WithDefaults(Server).Config
		return [3]uint32{c.SSRC, uint32(c.PreemptivePriority), uint32(c.DefaultPriority)}
	}
	assert.Equal(t, [3]uint32{0, 0, 5}, values(protocol.Hello{}))
	assert.Equal(t, [3]uint32{7, 90, 5}, values(protocol.Hello{Config: json.RawMessage(`{"ssrc":7,"preemptive_priority":90,"default_priority":1}`)}))
	assert.Equal(t, [3]uint32{0x5E27E200, 200, 5}, values(protocol.Hello{Can: []string{"configure"}}))
}
