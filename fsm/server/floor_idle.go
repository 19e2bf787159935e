package server

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// floorIdleRows is 6.3.4.3.
func floorIdleRows() []row {
	deny := func(reason uint16, more ...field) step {
		return announce(codec.FloorDeny, sender(), append([]field{cause(reason), indicator().may()}, more...)...)
	}
	notifyInactivity := change("notify-inactivity", func(m *Machine) {
		m.inactivities++
		m.put(Output{Effect: Inactivity, Weight: m.weight}, &m.nobody)
	})
	return append([]row{
		{
			Clause: "6.3.4.3.2", Branch: "dual",
			In: floorIdle, On: entering, If: all(dualTalkerExists()),
			Do: steps(
				endPermission(),
				announceBeside(codec.FloorIdle, hearersOfOverridden(), sequenceNumber(), indicator()).may(),
				// It is all about the overriding talker (S67).
				announceBeside(codec.FloorTaken, hearersOfOverriddenOnly(), grantedParty(), sequenceNumber(), indicator(), audioSSRC(), location()).
					speakingOf(func(m *Machine) *member { return m.member(m.overriding) }).may(),
				handOn("terminate-dual", terminate, (*Machine).toDual),
			),
			Enter: floorTaken, Bare: true,
		},
		{
			// S15.
			Clause: "6.3.4.3.2", Branch: "queue",
			In: floorIdle, On: entering, If: all(queueNotEmpty()),
			Do:    steps(dequeue(), storeTrackInfo()),
			Enter: floorTaken,
		},
		{
			// S69.
			Clause: "6.3.4.3.2", Branch: "others-talk", Weight: fsm.Advisory,
			In: floorIdle, On: entering, If: all(somebodyTalks()),
			Enter: floorTaken,
		},
		{
			Clause: "6.3.4.3.2", Branch: "empty-queue",
			In: floorIdle, On: entering,
			Do:    steps(announce(codec.FloorIdle, everybody(), sequenceNumber(), indicator()), start(T7).should(), reset(c7), start(T4)),
			Enter: floorIdle,
		},
		{
			// S16.
			Clause: "6.3.4.3.3", Branch: "alone",
			In: floorIdle, On: received(codec.FloorRequest), If: all(alone()),
			Do:    steps(deny(onlyOneParticipant, trackInfo())),
			Enter: floorIdle,
		},
		{
			Clause: "6.3.4.3.3", Branch: "receive-only",
			In: floorIdle, On: received(codec.FloorRequest), If: all(receiveOnly()),
			Do:    steps(deny(receivesOnly, trackInfo())),
			Enter: floorIdle,
		},
		{
			Clause: "6.3.4.3.3", Branch: "grant",
			In: floorIdle, On: received(codec.FloorRequest),
			Do:    steps(stop(T4).implied(), stop(T7).implied(), storeTalker(), storeTrackInfo()),
			Enter: floorTaken,
		},
		{
			// S21.
			Clause: "6.3.4.3.4", Branch: "repeat",
			In: floorIdle, On: expired(T7), If: all(belowLimit(c7)),
			Do:    steps(start(T7).should(), count(c7), announce(codec.FloorIdle, everybody(), sequenceNumber(), indicator().may()).should()),
			Enter: floorIdle,
		},
		{
			Clause: "6.3.4.3.4", Branch: "limit",
			In: floorIdle, On: expired(T7),
			Enter: floorIdle,
		},
		{
			// S14.
			Clause: "6.3.4.3.5",
			In:     floorIdle, On: expired(T4),
			Do:    steps(notifyInactivity, start(T4).may()),
			Enter: floorIdle,
		},
		{
			Clause: "6.3.4.3.6", Branch: "alone",
			In: floorIdle, On: implicitRequest, If: all(alone()),
			Do:    steps(deny(onlyOneParticipant)),
			Enter: floorIdle,
		},
		{
			// S43.
			Clause: "6.3.4.3.6", Branch: "may-not-talk", Weight: fsm.Free,
			In: floorIdle, On: implicitRequest, If: all(mayNotTalk()),
			Do:    steps(deny(receivesOnly)),
			Enter: floorIdle,
		},
		{
			Clause: "6.3.4.3.6", Branch: "grant",
			In: floorIdle, On: implicitRequest,
			Do:    steps(stop(T4).implied(), stop(T7).implied(), storeTalker()),
			Enter: floorTaken,
		},
	}, flowControlRows("6.3.4.3.7", "6.3.4.3.8", floorIdle)...)
}
