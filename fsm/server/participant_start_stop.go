package server

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// participantStartStopRows is 6.3.5.2 (S2, S3). 'U: permitted' comes only with a grant (S4).
func participantStartStopRows() []row {
	// Nothing is left of an earlier session of the same participant.
	create := change("create-instance", func(m *Machine) {
		p := m.who
		*p = member{Terms: p.Terms, slot: p.slot, state: p.state, expected: p.expected, sequence: p.sequence}
	}).implied()
	idle, mayTalk := callIn(floorIdle), not("may-talk", receiveOnly()).weighing(fsm.Free)
	displaced := audience{"the-displaced", func(m *Machine, p *member) bool { return m.positionChanged(p) && m.queue[m.place(p)].asked }}
	return []row{
		{
			Clause: "6.3.5.2.2", Branch: "originates",
			In: participantStartStop, On: joining, If: all(originates()),
			Do:    steps(create, handOn("initialize-call", established, (*Machine).toCall)),
			Enter: notPermittedIdle,
		},
		{
			Clause: "6.3.5.2.2", Branch: "invited-idle",
			In: participantStartStop, On: joining, If: all(invited(), idle),
			Do:    steps(create, sendIdle().should()),
			Enter: notPermittedIdle,
		},
		{
			Clause: "6.3.5.2.2", Branch: "invited-taken",
			In: participantStartStop, On: joining, If: all(invited()),
			Do:    steps(create, sendTaken(sequenceNumber()).should()),
			Enter: notPermittedTaken,
		},
		{
			// S8.
			Clause: "6.3.5.2.2", Branch: "implicit-idle",
			In: participantStartStop, On: joining, If: all(asksImplicitly(), idle),
			Do:    steps(create, forward(codec.FloorRequest)),
			Enter: notPermittedIdle,
		},
		{
			// S9.
			Clause: "6.3.5.2.2", Branch: "implicit-queued",
			In: participantStartStop, On: joining, If: all(asksImplicitly(), queueing(), mayTalk, roomInQueue().weighing(fsm.Free)),
			Do: steps(
				create, limitPriority().may(), enqueue(), sendPosition(indicator()),
				send(codec.FloorQueuePositionInfo, displaced, queueInfo(), indicator()).may(),
			),
			Enter: notPermittedTaken,
		},
		{
			Clause: "6.3.5.2.2", Branch: "implicit-not-queued",
			In: participantStartStop, On: joining, If: all(asksImplicitly()),
			Do:    steps(create, sendTaken(sequenceNumber())),
			Enter: notPermittedTaken,
		},
		{
			Clause: "6.3.5.2.2", Branch: "calls-in-idle",
			In: participantStartStop, On: joining, If: all(idle),
			Do:    steps(create, sendIdle().should()),
			Enter: notPermittedIdle,
		},
		{
			Clause: "6.3.5.2.2", Branch: "calls-in-taken",
			In: participantStartStop, On: joining,
			Do:    steps(create, sendTaken(sequenceNumber()).should()),
			Enter: notPermittedTaken,
		},
	}
}

// participantAnyStateRows is 6.3.5.8 and 6.3.5.9, and the flow control that 6.3.5 forgets to pass on (S72).
func participantAnyStateRows() []row {
	inCall := participantStartStop.siblings()[1:]
	return append(inEach(row{
		// S11.
		Clause: "6.3.5.8.2",
		On:     leaving,
		Do:     steps(withdrawRequest(), stop(T8).implied(), forwardLeaving()),
		Enter:  participantStartStop,
	}, false, inCall...), inEach(row{
		Clause: "6.3.5.1", Branch: "flow-control",
		On: received(codec.UnicastMediaFlowControl),
		Do: steps(forward(codec.UnicastMediaFlowControl)),
	}, true, inCall...)...)
}
