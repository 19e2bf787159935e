package serve_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/internal/command/serve"
)

func TestServesTheActsOfRelease18(t *testing.T) {
	const setUp = `{"id":1,"op":"reset","transport":"lockstep","config":{"mode":"on-network","edition":"r18"}}` + "\n"
	const joined = `{"id":2,"op":"call","type":"group","role":"terminating"}` + "\n"
	const originating = `"type":"group","role":"originating"`
	for request, want := range map[string]string{
		`"flow_control","on":true`:                                     `18028000"`,
		`"cancel_others","users":["a"]`:                                `1603010161`,
		`"upgrade","indicator":"emergency"`:                            `{"id":3,"ok":true}`,
		`"invite",` + originating:                                      `{"id":3,"ok":true}`,
		`"flow_control"`:                                               `must be true, to resume, or false`,
		`"cancel_others","users":["a b"]`:                              `must be an MCPTT ID`,
		`"upgrade","indicator":"system"`:                               `must be \"emergency\" or \"imminent_peril\"`,
		`"call","granted":true,` + originating:                         `needs the role`,
		`"call","audio_ssrc":7,` + originating:                         `needs \"granted\"`,
		`"cancel_others","users":["` + strings.Repeat("a", 254) + `"]`: `more than a field holds`,
	} {
		var out strings.Builder
		require.NoError(t, serve.Stdio(t.Context(), strings.NewReader(setUp+joined+`{"id":3,"op":`+request+"}\n"), &out, newReference))
		assert.Contains(t, out.String(), want, request)
	}
}
