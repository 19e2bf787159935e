// Package reference holds the mechanics of the reference device that need none of the
// device contract's types: its habits, its clock, and the octets that it sends.
package reference

import (
	"time"

	"github.com/floorcheck/floorcheck/fsm"
)

// Habits are the legal variations that lie outside the table.
type Habits struct {
	Layouts []Layout
	// UnknownBits are those of the Floor Indicator that the device does not look at.
	UnknownBits uint16
	// Delay holds back each answer, and Skew is added to each timer.
	Delay, Skew                                          time.Duration
	Reversed, SharesDatagrams, KeepsAlive, HidesIdentity bool
}

// SkewTimers changes a configuration's lengths to those for which the timers really run.
func (h *Habits) SkewTimers(c *fsm.Config) {
	for timer := range fsm.Timer(fsm.TimerLimit) {
		c.SetLength(timer, max(c.Length(timer)+h.Skew, time.Millisecond))
	}
}

// Marshal codes a message in the habitual layout.
func (h *Habits) Marshal(m *fsm.Message, c *fsm.Config) ([]byte, error) {
	wire := m.Wire()
	for _, layout := range h.Layouts {
		wire.Fields = layout(wire, c)
	}
	return wire.Marshal()
}
