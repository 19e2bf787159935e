package fsm

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/floorcheck/floorcheck/codec"
)

func TestEachSubtypeHasATriggerOfItsOwn(t *testing.T) {
	for subtype := range codec.Type(16) {
		on := Received(subtype)
		message, isMessage := on.Message()
		_, isExpiry := on.Timer()
		assert.Equal(t, subtype, message)
		assert.True(t, isMessage && on.IsPacket() && !isExpiry && on < NumTriggers, subtype)
	}
	assert.Equal(t, "queued-floor-requests", Received(14).String())
	assert.Equal(t, []string{"rtp", "queue_position", "t132"}, []string{RTP.String(), QueuePosition.String(), Expired(T132).String()})
}
