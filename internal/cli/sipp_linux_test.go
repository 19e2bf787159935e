package cli

import (
	"fmt"
	"net"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/internal/wire/sip/siptest"
	"github.com/floorcheck/floorcheck/reports"
)

func TestFloorcheckCallsASIPpServer(t *testing.T) {
	for transport, mode := range map[string]string{"udp": "u1", "tcp": "t1"} {
		t.Run(transport, func(t *testing.T) {
			d, host := sipDesk(t)
			passes := siptest.Play(t, "server", netip.MustParseAddrPort(host+":25060"), "-t", mode, "-deadcall_wait", "0")
			if transport == "tcp" {
				require.Eventually(t, func() bool {
					conn, err := net.Dial("tcp", host+":25060")
					return err == nil && conn.Close() == nil
				}, time.Minute, 10*time.Millisecond)
			}
			user := `{user_id: "sip:%s@example.test", username: tester, password: "env:TEST_PASSWORD", token: "file:token"}`
			got, report := d.ownFeature(fmt.Sprintf(`mode: server
control: none
call_control: {protocol: sip, server: "%s:25060", transport: %s, service: "sip:mcptt@example.test", group_id: "sip:fire@example.test", chat: true,
  users: [`+strings.Join([]string{user, user, user}, ", ")+"]}\n", host, transport, "ana", "ben", "cho"), `  Scenario: Own
    When Alice sets up the call
    Then the server's SDP is right [14.3.1/only-offered]
    And the server's SDP is right [12.1.2.3/syntax]
`)
			assert.Contains(t, withVerdict(report, reports.Fail), "14.3.1/only-offered", got.stdout)
			assert.Contains(t, withVerdict(report, reports.Warn), "12.1.2.3/syntax", got.stdout)
			assert.NotContains(t, got.stdout, "set-up failed")
			passes()
			d.assertCleanReports("INVITE", "ACK")
		})
	}
}
