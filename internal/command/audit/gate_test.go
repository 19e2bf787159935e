package audit

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/edition"
)

func TestWhatLiesBehindAFault(t *testing.T) {
	for _, c := range []struct {
		name, first, second string
		behind              bool
	}{
		{"the only way to a state", "6.2.4.4.9/drop-row", "6.2.4.9.12/drop-row", true},
		{"that way, broken in private calls alone", "6.2.4.4.9/drop-row@private", "6.2.4.9.12/drop-row", false},
		{"another way, whose timer is only advised", "6.2.4.3.5/enter-has-permission", "6.2.4.4.5/enter-start-stop", true},
		{"another way, which needs no timer", "6.2.4.3.5/enter-has-permission", "6.2.4.4.4/drop-row", false},
		{"the only binding branch that reads what was planted", "6.2.4.6.4/drop-row", "6.2.4.1/pending-request/floor-release-plants-call-type", true},
		{"another way, which the broken branch takes for its own", "7.2.3.2.2/invert-originating", "7.2.3.8.7/drop-row@private", true},
		{"that way, left alone", "7.2.3.2.2/drop-row", "7.2.3.8.7/drop-row@private", false},
		{"an unrelated branch", "6.2.4.5.5/drop-row", "6.2.4.1/pending-request/floor-release-plants-call-type", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			e, err := edition.Load(map[byte]string{'6': "r13-taken", '7': "r13-candidate"}[c.first[0]], "")
			require.NoError(t, err)
			first, err := fsm.FaultByID(e.Table, c.first)
			require.NoError(t, err)
			second, err := fsm.FaultByID(e.Table, c.second)
			require.NoError(t, err)
			behind, err := participantSubject{truth: e.Table}.isBehind(Fault{ID: first.ID, participant: first}, Fault{ID: second.ID, participant: second})
			require.NoError(t, err)
			assert.Equal(t, c.behind, behind)
		})
	}
}
