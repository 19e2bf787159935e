package server

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// callStartStopRows is 6.3.4.2. Becoming idle from here only starts T4 (S1).
func callStartStopRows() []row {
	grantInAnswer := change("grant-in-answer", func(m *Machine) {
		m.inAnswer = true
		m.put(Output{Effect: GrantInAnswer, To: m.who.Name, AudioSSRC: m.talker.grant.audio}, m.who)
	})
	grantable := when("may-be-granted", func(m *Machine) bool { return m.headcount() > 1 && !m.who.ReceiveOnly })
	return []row{
		{
			Clause: "6.3.4.2.2", Branch: "granted-in-answer",
			In: callStartStop, On: established, If: all(asksImplicitly().weighing(fsm.Advisory), acceptsGranted(), grantable.weighing(fsm.Free)),
			Do:    steps(storeTalker(), grantInAnswer),
			Enter: floorTaken,
		},
		{
			Clause: "6.3.4.2.2", Branch: "implicit-request",
			In: callStartStop, On: established, If: all(asksImplicitly()),
			Do:    steps(start(T4).implied(), forward(codec.FloorRequest)),
			Enter: floorIdle, Bare: true,
		},
		{
			Clause: "6.3.4.2.2", Branch: "no-request",
			In: callStartStop, On: established,
			Do:    steps(start(T4).should()),
			Enter: floorIdle, Bare: true,
		},
	}
}

// callAnyStateRows is 6.3.4.6 and 6.3.4.7.
func callAnyStateRows() []row {
	stopTimers := change("stop-timers", func(m *Machine) {
		m.clocks = clocks{}
		for i := range m.members {
			m.members[i].clocks = clocks{}
		}
	})
	releaseParticipants := handOn("release-participants", leaving, func(m *Machine, on trigger) {
		for i := range m.members {
			m.toParticipant(&m.members[i], on)
		}
	})
	return inEach(row{
		Clause: "6.3.4.6.2",
		On:     hangup,
		Do:     steps(stopTimers.implied(), releaseParticipants),
		Enter:  callStartStop,
	}, false, floorIdle, floorTaken, pendingRevoke)
}
