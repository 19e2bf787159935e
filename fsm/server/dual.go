package server

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

func hearersOfOverriding() audience { return audience{"its-hearers", (*Machine).hearsOverriding} }

func hearersOfOverridingOnly() audience {
	return audience{"who-hears-it-alone", func(m *Machine, p *member) bool {
		return m.hearsOverriding(p) && !m.hearsOverridden(p) && !m.talks(p)
	}}
}

// hearersOfOverridden is asked once that talker has left the list.
func hearersOfOverridden() audience {
	return audience{"its-hearers", func(m *Machine, p *member) bool { return p != m.talker && m.hearsOverridden(p) }}
}

func hearersOfOverriddenOnly() audience {
	return audience{"who-heard-it-alone", func(m *Machine, p *member) bool {
		return p != m.who && p.slot != m.overriding && !m.hearsOverriding(p)
	}}
}

// dualRows is 6.3.6. The call's machine is never idle beside it, since its becoming idle ends this one.
func dualRows() []row {
	const in = dualTaken
	idle := announceBeside(codec.FloorIdle, hearersOfOverriding(), dualIndicator(), sequenceNumber())
	backToFirst := announceBeside(codec.FloorTaken, hearersOfOverridingOnly(), grantedParty(), sequenceNumber(), indicator(), audioSSRC()).
		speakingOf((*Machine).firstTalker).may()
	storeOverriding := change("store-talker", func(m *Machine) {
		m.prepareGrant(false)
		m.overriding, m.granting = m.talker.slot, false
	})
	// noteDropped is S73 where a procedure moves the participant's machine itself.
	noteDropped := change("note-dropped", func(m *Machine) { m.talker.dropped = true }).implied()
	return []row{
		{
			Clause: "6.3.6.2.2",
			In:     dualStartStop, On: received(codec.FloorRequest),
			Do:    steps(storeOverriding, storeTrackInfo()),
			Enter: in,
		},
		{
			Clause: "6.3.6.3.2",
			In:     in, On: entering,
			Do: steps(
				announce(codec.FloorGranted, talker(), duration(T12), grantedPriority(), storedTrackInfo(), dualIndicator(), audioSSRC()),
				announceBeside(codec.FloorIdle, hearersOfOverridingOnly(), sequenceNumber(), indicator()).may(),
				announceBeside(codec.FloorTaken, hearersOfOverriding(), grantedParty(), sequenceNumber(), dualIndicator(), audioSSRC()),
				start(T11),
			),
			Enter: in,
		},
		{
			Clause: "6.3.6.3.3",
			In:     in, On: expired(T11),
			Do:    steps(stop(T12), stopForwarding(), endPermission(), idle, backToFirst),
			Enter: dualStartStop,
		},
		{
			Clause: "6.3.6.3.4",
			In:     in, On: expired(T12),
			Do: steps(
				stop(T11).implied(), stopForwarding(),
				announce(codec.FloorRevoke, talker(), cause(burstTooLong), dualIndicator(), storedTrackInfo()),
				noteDropped, backToFirst,
			),
			Enter: dualStartStop,
		},
		{
			Clause: "6.3.6.3.5",
			In:     in, On: rtp,
			Do:    steps(start(T12).when(notRunning(T12)), start(T11), distribute()),
			Enter: in,
		},
		{
			// The participant's machine has sent the Floor Ack.
			Clause: "6.3.6.3.6",
			In:     in, On: received(codec.FloorRelease),
			Do:    steps(stopForwarding(), stop(T12), stop(T11).implied(), noteDropped, idle, backToFirst),
			Enter: dualStartStop,
		},
		{
			Clause: "6.3.6.3.7",
			In:     in, On: received(codec.FloorRequest), If: all(overriding().weighing(fsm.Free)),
			Do:    steps(send(codec.FloorGranted, sender(), duration(T12), grantedPriority(), trackInfo(), indicator(), audioSSRC().may())),
			Enter: in,
		},
		{
			Clause: "6.3.6.3.8",
			In:     in, On: leaving,
			Do:    steps(stopForwarding(), idle, backToFirst, stop(T11).implied(), stop(T12)),
			Enter: dualStartStop,
		},
		{
			Clause: "6.3.6.3.9",
			In:     in, On: terminate,
			Do:    steps(takeOver(T1, T11), takeOver(T2, T12), addTalker()),
			Enter: dualStartStop,
		},
		{
			Clause: "6.3.6.4.2",
			In:     in, On: hangup,
			Do:    steps(stop(T11).implied(), stop(T12).implied()),
			Enter: dualStartStop,
		},
	}
}

// takeOver has a timer run for what is left of another, which stops.
func takeOver(t, from Timer) step {
	return change("start-"+t.slug(), func(m *Machine) { *m.due(t), *m.due(from) = *m.due(from), 0 })
}
