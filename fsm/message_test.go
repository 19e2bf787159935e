package fsm_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

func TestMessageSurvivesTheWire(t *testing.T) {
	m := fsm.Message{
		Type: codec.FloorGranted, AckRequired: true, Has: fsm.GrantedParty<<1 - 1, Sender: 1, SSRC: 2,
		UserID: "sip:u", GrantedParty: "sip:g", Phrase: "why", Indicator: 3, Duration: 4, Cause: 5, Source: 6,
		MessageType: codec.FloorTaken, Priority: 7, Position: 1,
		Queue: fsm.QueueOf(fsm.Request{UserID: "sip:a", SSRC: 1 << 31, Priority: 9}, fsm.Request{UserID: "sip:ab", SSRC: 8}),
	}
	assert.Equal(t, m, fsm.FromWire(m.Wire()))
}

func TestDiffersHoldsTheRulingsFormsEqual(t *testing.T) {
	inField := fsm.Message{Sender: 1, SSRC: 1, Has: fsm.SSRC | fsm.Indicator, Indicator: codec.NormalCall | codec.QueueingSupported}
	inHeader := fsm.Message{Sender: 1, Has: fsm.Indicator}
	assert.Zero(t, inField.Differs(&inHeader, fsm.SSRC|fsm.Indicator))

	inHeader.Sender, inHeader.Indicator = 2, codec.SystemCall
	assert.Equal(t, fsm.SSRC|fsm.Indicator, inField.Differs(&inHeader, fsm.SSRC|fsm.Indicator))
	assert.Equal(t, fsm.SSRC, inField.Differs(&inHeader, fsm.SSRC))
}

func TestQueueOrder(t *testing.T) {
	low, prefix, high := fsm.Request{UserID: "sip:ab", Priority: 1}, fsm.Request{UserID: "sip:a", Priority: 1}, fsm.Request{UserID: "sip:c", Priority: 2}
	q := fsm.Queue("").Insert(low).Insert(prefix).Insert(high).Insert(low)
	assert.Equal(t, fsm.QueueOf(high, low, prefix), q)
	assert.Equal(t, fsm.QueueOf(high, low), q.Remove("sip:a"))
	assert.Equal(t, q, q.Remove("sip:"))
}
