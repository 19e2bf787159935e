package server

import (
	"strings"

	"github.com/floorcheck/floorcheck/codec"
)

// state is a state of one of the three diagrams. 'Releasing' is not among them: a release takes both its steps at once.
type state uint8

const (
	callStartStop state = iota
	floorIdle
	floorTaken
	pendingRevoke

	participantStartStop
	notPermittedIdle
	notPermittedTaken
	permitted
	revoked
	sendsMedia

	dualStartStop
	dualTaken

	numStates = iota
)

func (s state) String() string {
	return [...]string{
		"Start-stop", "G: Floor Idle", "G: Floor Taken", "G: pending Floor Revoke",
		"Start-stop", "U: not permitted and Floor Idle", "U: not permitted and Floor Taken", "U: permitted",
		"U: pending Floor Revoke", "U: not permitted but sends media",
		"Start-stop", "D: Floor Taken",
	}[s]
}

func (s state) slug() string {
	return [...]string{
		"start-stop", "floor-idle", "floor-taken", "pending-revoke",
		"start-stop", "not-permitted-idle", "not-permitted-taken", "permitted", "revoked", "sends-media",
		"start-stop", "dual-taken",
	}[s]
}

// diagram is one of the three machines, known by its 'Start-stop'.
func (s state) diagram() state {
	switch {
	case s >= dualStartStop:
		return dualStartStop
	case s >= participantStartStop:
		return participantStartStop
	}
	return callStartStop
}

// siblings lists the states of s's diagram.
func (s state) siblings() []state {
	var all []state
	for each := range state(numStates) {
		if each.diagram() == s.diagram() {
			all = append(all, each)
		}
	}
	return all
}

// general is the clause under which s's diagram discards input without a procedure.
func (s state) general() string {
	switch s.diagram() {
	case callStartStop:
		return "6.3.4.1"
	case dualStartStop:
		return "6.3.6.1"
	}
	return "6.3.5.1"
}

// trigger is what a row reacts to: a floor message from a participant, one on its way to a participant, an expiry, or one of the constants.
type trigger uint8

const (
	subtypes = 16

	firstSending trigger = subtypes
	firstExpiry          = firstSending + subtypes
)

const (
	rtp trigger = firstExpiry + numTimers + iota
	entering
	established
	hangup
	joining
	leaving
	implicitRequest
	// burstEnded tells a participant's machine what no message does, where another talker goes on (S73).
	burstEnded
	terminate

	numTriggers
)

func received(t codec.Type) trigger { return trigger(t % subtypes) }
func sending(t codec.Type) trigger  { return firstSending + received(t) }
func expired(t Timer) trigger       { return firstExpiry + trigger(t) }

func (t trigger) isPacket() bool  { return t < firstSending || t == rtp }
func (t trigger) isSending() bool { return firstSending <= t && t < firstExpiry }
func (t trigger) isExpiry() bool  { return firstExpiry <= t && t < rtp }

func (t trigger) String() string {
	switch {
	case t < firstSending:
		return slug(codec.Type(t).String())
	case t.isSending():
		return "send-" + (t - firstSending).String()
	case t.isExpiry():
		return slug(Timer(t - firstExpiry).String())
	}
	return [...]string{"rtp", "enter", "call", "hangup", "join", "leave", "implicit-request", "burst-ended", "terminate"}[t-rtp]
}

func slug(name string) string { return strings.ToLower(strings.ReplaceAll(name, " ", "-")) }

// Cell is a state and a trigger: where a machine looks for a row.
type Cell uint16

// NumCells sizes an array indexed by Cell.
const NumCells = numStates * int(numTriggers)

func cellOf(s state, on trigger) Cell { return Cell(s)*Cell(numTriggers) + Cell(on) }

func (c Cell) state() state     { return state(c / Cell(numTriggers)) }
func (c Cell) trigger() trigger { return trigger(c % Cell(numTriggers)) }

// State is the state's name in the specification.
func (c Cell) State() string { return c.state().String() }

// Trigger is a slug: "floor-request" from a participant, "send-floor-taken" on the way to one, "rtp", "t1", "enter", "leave".
func (c Cell) Trigger() string { return c.trigger().String() }
