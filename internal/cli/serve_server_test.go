package cli

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestServeBecomesAServerByFlagOrByReset(t *testing.T) {
	t.Parallel()
	const requests = `{"id":1,"op":"hello","protocol":1}
{"id":2,"op":"reset","transport":"lockstep","config":{"mode":"server","edition":"r18"}}
{"id":3,"op":"call","type":"group","floor":"audio_cut_in","participants":[{"name":"a","user_id":"sip:a","ssrc":1},{"name":"b","user_id":"sip:b","ssrc":2}]}
`
	for flags, want := range map[string]string{
		"":                          `"notifications"`,
		"--mode server":             `"notifications"`,
		"--mode server --wire-only": `"media","dual_floor"`,
		"--variation no-preemption": `"lacks":["preemption"]`,
	} {
		var out bytes.Buffer
		assert.Zero(t, Main(strings.Fields("serve "+flags), strings.NewReader(requests), &out, &out), flags)
		for _, want := range []string{want, `"audio_cut_in"`, `{"event":"packet","participant":"b","port":"floor"`, `{"id":3,"ok":true,"participants":{"a":{},"b":{}}}`} {
			assert.Contains(t, out.String(), want, flags)
		}
	}
	for flags, want := range map[string]string{"--release 15": "--release is for a participant", "--variation nonesuch": "nonesuch", "--fault nonesuch": "nonesuch"} {
		got := floorcheck(strings.Fields("serve --mode server " + flags)...)
		assert.Equal(t, exitWrongCall, got.code)
		assert.Contains(t, got.stderr, want)
	}
}
