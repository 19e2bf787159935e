package codec

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// laidOut builds a message from a layout: G is the grantee's SSRC (99), U its User ID, N the
// Queue Size, and s, q and i with a digit are that user's SSRC, Queued User ID and Queue Info.
func laidOut(t Type, layout string) Message {
	m := Message{Type: t, SSRC: 7}
	for _, word := range strings.Fields(layout) {
		n := word[len(word)-1] - '0'
		m.Fields = append(m.Fields, map[byte]Field{
			'G': SSRCField(99), 'U': TextField(UserID, "sip:g"), 'N': Uint16Field(QueueSize, 2),
			's': SSRCField(uint32(n)), 'q': TextField(QueuedUserID, "sip:"+word[1:]), 'i': OctetsField(QueueInfo, n, 10*n),
		}[word[0]])
	}
	return m
}

func TestGranteeAndQueueInAnyOrder(t *testing.T) {
	two := []Queued{{"sip:1", 1, 1, 10, true, true, true}, {"sip:2", 2, 2, 20, true, true, true}}
	for layout, grantee := range map[string]uint32{
		"G U N s1 q1 i1 s2 q2 i2": 99,
		"U N s1 q1 i1 s2 q2 i2":   7,
		"U s1 q1 i1 s2 q2 i2":     7,
		"U N s1 q1 i1 s2 q2 i2 G": 99,
		"U s1 q1 i1 s2 q2 i2 G":   99,
		"N q1 s1 i1 q2 s2 i2 U G": 99,
		"U G s1 q1 i1 s2 q2 i2":   99,
		"U G q1 s1 i1 q2 s2 i2":   99,
		"i1 q1 s1 i2 q2 s2 G":     99,
		"i1 i2 U N q1 q2 G s1 s2": 99,
		"U N q1 s1 i1 q2 s2 i2 G": 99,
		"U N q1 i1 s1 q2 i2 s2 G": 99,
		"s1 s2 U q1 q2 i1 i2":     7,
	} {
		m := laidOut(FloorGranted, layout)
		assert.Equal(t, grantee, m.Grantee(), layout)
		assert.Equal(t, two, m.Queue(), layout)
	}
}

func TestIncompleteQueues(t *testing.T) {
	m := laidOut(FloorGranted, "G U N q1 i1")
	assert.Equal(t, uint32(99), m.Grantee())
	assert.Equal(t, []Queued{{UserID: "sip:1", Position: 1, Priority: 10, HasUserID: true, HasInfo: true}}, m.Queue())

	m = laidOut(FloorGranted, "G U N s1 q1 s2 q2 i2")
	assert.Equal(t, []Queued{{"sip:1", 1, 0, 0, true, true, false}, {"sip:2", 2, 2, 20, true, true, true}}, m.Queue())

	m = laidOut(FloorGranted, "N U G")
	assert.Equal(t, uint32(99), m.Grantee(), "with nobody listed, it is no queued user's")
	assert.Empty(t, m.Queue())

	m = laidOut(FloorQueuePositionInfo, "s1 U i1")
	assert.Equal(t, uint32(7), m.Grantee())
	assert.Equal(t, []Queued{{"", 1, 1, 10, false, true, true}}, m.Queue())
}
