package device

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRadioProfileRefusesWhatCouldNotWork(t *testing.T) {
	const none, secret = "control: none\n", "0123456789abcdef"
	for text, want := range map[string]string{
		"control: {commands: {press: [a]}}":                          `"release" is needed`,
		"control: {commands: {release: [a, '{priority}']}}":          "there is no value {priority}",
		none + "addresses: {group: 239.1.2.3}":                       `give "device"`,
		none + "addresses: {device: 192.0.2.2}":                      `give "interface" or "listen"`,
		none + "addresses: {group: 192.0.2.2}":                       "not a multicast address",
		none + "srtp: {floor: {key: " + secret + ", salt: 00}}":      "p.yaml:2",
		none + "srtp: {floor: {key: " + secret + "x}}":               "hexadecimal digits",
		none + "srtp: {floor: " + secret + "}":                       "expected a mapping",
		none + "srtp: {floor: {" + secret + ": key}}":                "expected a mapping",
		none + "srtp: {floor: {key: 'env:FLOORCHECK_NO_SUCH_NAME'}}": "FLOORCHECK_NO_SUCH_NAME is not set",
		shortestProfile + "call_control: monp":                       "without an adapter",
	} {
		_, err := loadProfileText(t, text)
		require.ErrorContains(t, err, want, text)
		assert.NotContains(t, err.Error(), secret)
	}
}

func TestKeysFromTheEnvironmentAndTimersFromXML(t *testing.T) {
	t.Setenv("FLOOR_KEY", "000102030405060708090A0B0C0D0E0F")
	xml := filepath.Join(t.TempDir(), "ue.xml")
	require.NoError(t, os.WriteFile(xml, []byte(`<mcptt-UE-initial-configuration><off-network>
<Timers><T201>60</T201><T203>5</T203></Timers></off-network></mcptt-UE-initial-configuration>`), 0o644))
	p, err := loadProfileText(t, "control: none\ntimers: {T203: 7s}\nue_config: '"+xml+"'\nsrtp: {floor: {key: 'env:FLOOR_KEY', salt: 517569642070726f2071756f}}")
	require.NoError(t, err)
	assert.NotNil(t, p.Keys().Floor)
	assert.Nil(t, p.Keys().Media)
	assert.Equal(t, 60*time.Millisecond, p.Values().Timers["T201"])
	assert.Equal(t, 7*time.Second, p.Values().Timers["T203"])
}
