package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// notPermittedTakenRows is 6.3.5.4.
func notPermittedTakenRows() []row {
	const in = notPermittedTaken
	return slices.Concat([]row{
		passOn("6.3.5.4.3", "dual", in, codec.FloorIdle, in, besideAnother()).weighing(fsm.Advisory),
		passOn("6.3.5.4.3", "plain", in, codec.FloorIdle, notPermittedIdle),
	}, listenerRequestRows(), []row{
		{
			// S38.
			Clause: "6.3.5.4.5", Branch: "no-queueing",
			In: in, On: received(codec.FloorRelease), If: all(noQueueing()),
			Do:    steps(sendAck(codec.FloorRelease), withdrawRequest().should(), sendTaken(sequenceNumber(), trackInfo())),
			Enter: in,
		},
		{
			Clause: "6.3.5.4.5", Branch: "queueing",
			In: in, On: received(codec.FloorRelease), If: all(queueing()),
			Do:    steps(sendAck(codec.FloorRelease), withdrawRequest(), sendTaken(sequenceNumber(), trackInfo())),
			Enter: in,
		},
		{
			Clause: "6.3.5.4.6",
			In:     in, On: rtp,
			Do:    steps(sendRevokeForMedia()),
			Enter: sendsMedia,
		},
		{
			// S39.
			Clause: "6.3.5.4.7", Branch: "queued",
			In: in, On: received(codec.FloorQueuePositionRequest), If: all(queued()),
			Do:    steps(noteAsked(), sendPosition(trackInfo(), indicator())),
			Enter: in,
		},
		{
			Clause: "6.3.5.4.7", Branch: "not-queued",
			In: in, On: received(codec.FloorQueuePositionRequest), If: all(not("not-queued", queued())),
			Do:    steps(sendPosition(trackInfo(), indicator())),
			Enter: in,
		},
		{
			// S42.
			Clause: "6.3.5.4.8",
			In:     in, On: implicitRequest,
			Do:    steps(forwardImplicitRequest()),
			Enter: in,
		},
		passOn("6.3.5.4.9", "", in, codec.FloorGranted, permitted),
		passOn("6.3.5.4.10", "beside", in, codec.FloorTaken, in, besideAnother()),
		// S20.
		passOn("6.3.5.4.10", "hand-over", in, codec.FloorTaken, in, not("one-talker", besideAnother())).weighing(fsm.Advisory),
		passOn("6.3.5.4.11", "", in, codec.FloorReleaseMultiTalker, in),
	}, cancelRows("6.3.5.4.12", in), []row{
		passOn("6.3.5.4.13", "", in, codec.QueuedFloorRequests, in),
	})
}

// listenerRequestRows is 6.3.5.4.4, of which the first part that fits is the last (S30, S32).
func listenerRequestRows() []row {
	branch := func(name string, conds []cond, do ...step) row {
		return row{
			Clause: "6.3.5.4.4", Branch: name,
			In: notPermittedTaken, On: received(codec.FloorRequest), If: conds, Do: do, Enter: notPermittedTaken,
		}
	}
	position := sendPosition(trackInfo(), indicator())
	atTheLevel := preemptive().misread("level-off-by-one", func(m *Machine) bool {
		return m.ranksAsPreemptive() && m.request.priority != m.config.PreemptivePriority
	})
	return []row{
		branch("broadcast", all(broadcastListener()), sendDeny(cause(receivesOnly))),
		// S31.
		branch("receive-only", all(receiveOnly()), sendDeny(cause(receivesOnly).valueAdvised())),
		branch("cut-in", all(cutIn()), forward(codec.FloorRequest)),
		branch("multi-talker", all(multiTalker(), roomToTalk()), forward(codec.FloorRequest)),
		// S28.
		branch("neither", all(neitherNegotiated()), sendDeny(cause(anotherHasPermission))),
		branch("repeat", all(queuedAtSamePriority()), position.when(queueing().weighing(fsm.Free))),
		branch("pre-emptive", all(atTheLevel, noOtherPreemptor().weighing(fsm.Advisory), talkerNotPreemptive().weighing(fsm.Advisory)), forward(codec.FloorRequest)),
		branch("no-queueing-pre-emptive", all(noQueueing(), preemptive()), sendDeny(cause(anotherHasPermission))).weighing(fsm.Advisory),
		branch("no-queueing", all(noQueueing()), sendDeny(cause(anotherHasPermission))),
		// S33.
		branch("pre-emptive-queued", all(preemptive()), enqueue(), position).weighing(fsm.Advisory),
		branch("enqueue", all(roomInQueue()), enqueue(), position),
		branch("queue-full", nil, sendDeny(cause(queueFull))),
	}
}
