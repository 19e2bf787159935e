package cli

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDoctorOnAServer(t *testing.T) {
	t.Parallel()
	const short = "timers: {T1: 400ms, T2: 600ms, T3: 300ms, T4: 700ms, T7: 50ms, T8: 60ms, T20: 70ms}\n"
	for _, c := range []struct {
		flags, profile string
		code           int
		want           string
	}{
		{"--variation all", short, 0, "T3: measured 300ms, profile 300ms"},
		{"--variation lagging-idle", short, 0, "C20: measured 3, profile 3"},
		{"--variation no-capabilities", short, 0, "media is forwarded: not tried"},
		{"--variation no-configure --wire-only", "timers: {T8: 2s}\n", exitFailed, `Set T8 to about 1s under "timers", not 2s.`},
		{"--fault 6.3.4.3.3/alone/weaken-alone", "", exitFailed, "a request is granted: denied"},
		{"--fault 6.3.5.3.4/forward/drop-row", "", exitFailed, "a request is granted: one-way traffic"},
		{"--fault 6.3.4.4.2/first-talker/drop-send-floor-taken", "", exitFailed, "no Floor Taken reached Bob or Carol"},
		{"--fault 6.3.5.5.6/drop-row", "", exitFailed, "media is forwarded: a listener hears nothing"},
		{"--mode on-network", "", exitFailed, "a call is set up: the adapter fails"},
	} {
		command := strings.Join(strings.Fields("floorcheck serve "+c.flags), ", ")
		if !strings.Contains(c.flags, "--mode") {
			command += ", --mode, server"
		}
		got := floorcheck("doctor", "--device", written(t, "p.yaml", "mode: server\ntransport: lockstep\ncontrol: {timeout: 1m, command: ["+command+"]}\n"+c.profile))
		assert.Equal(t, c.code, got.code, c.flags)
		assert.Contains(t, got.stdout, c.want, c.flags)
	}
}
