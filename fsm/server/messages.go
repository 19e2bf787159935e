package server

import (
	"github.com/floorcheck/floorcheck/codec"
)

// These are the messages that several subclauses compose alike.

func sendAck(t codec.Type) step {
	const controllingFunction = 2
	return send(codec.FloorAck, sender(),
		constant("source", codec.Uint16Field(codec.Source, controllingFunction)),
		constant("message-type", codec.OctetsField(codec.MessageType, uint8(t), 0)),
		trackInfo(),
	).when(ackRequired())
}

func sendDeny(reason field) step {
	return send(codec.FloorDeny, sender(), reason, trackInfo(), indicator())
}

func sendIdle(more ...field) step {
	return send(codec.FloorIdle, sender(), append([]field{sequenceNumber(), indicator()}, more...)...)
}

// sendTaken tells one participant who talks. Of several, the text does not say whom it names.
func sendTaken(sequence field, more ...field) step {
	return send(codec.FloorTaken, sender(), append([]field{
		grantedParty().openIf(severalTalk), sequence, permission(), talkersIndicator(), audioSSRC().openIf(severalTalk),
		grantedUsers().may(), audioSSRCs().may(),
	}, more...)...)
}

func sendPosition(fields ...field) step {
	return send(codec.FloorQueuePositionInfo, sender(), append([]field{queueInfo()}, fields...)...)
}

func sendRevokeForMedia() step {
	return send(codec.FloorRevoke, sender(), cause(noPermission), indicator())
}

// announceRelease does not go to the talker itself (S76).
func announceRelease() step {
	return announceBeside(codec.FloorReleaseMultiTalker, others(), talkersSSRC(), talkersUserID(), multiIndicator().may())
}

// sendCancelResult has the Track Info of the cancelling message (S71), and names the canceller as that did (8.2.15).
func sendCancelResult(r route, outcome field) step {
	alias := field{name: "functional-alias", fill: func(m *Machine, _ *member) (codec.Field, bool) {
		f, _ := m.input.Message.Field(codec.FunctionalAlias)
		return codec.Field{ID: codec.FunctionalAlias, Value: f.Value}, true
	}}
	s := send(codec.QueuedFloorRequests, sender(), purpose(codec.CancelResult), outcome, trackInfo().should(), alias.may(),
		text("requested-party", codec.UserID, func(m *Machine) string { return m.who.UserID }).may())
	s.route = r
	return s
}

// flowControlRows are the twins that each state of the call has. The Floor Ack is S72.
func flowControlRows(stopClause, resumeClause string, in state) []row {
	const flow = codec.UnicastMediaFlowControl
	return []row{
		{
			Clause: stopClause,
			In:     in, On: received(flow), If: all(flowIs("stop", false)),
			Do:    steps(sendAck(flow).should(), stopMedia()),
			Enter: in,
		},
		{
			Clause: resumeClause,
			In:     in, On: received(flow), If: all(flowIs("resume", true)),
			Do:    steps(sendAck(flow).should(), resumeMedia()),
			Enter: in,
		},
	}
}

// cancelRows are the twins of a listener and a talker.
func cancelRows(clause string, in state) []row {
	const cancel = codec.QueuedFloorRequests
	return []row{
		{
			Clause: clause, Branch: "authorized",
			In: in, On: received(cancel), If: all(cancelRequest(), authorized()),
			Do:    steps(sendAck(cancel).may(), forward(cancel)),
			Enter: in,
		},
		{
			Clause: clause, Branch: "not-authorized",
			In: in, On: received(cancel), If: all(cancelRequest()),
			Do:    steps(sendAck(cancel).may(), sendCancelResult(direct, result(notAuthorized))),
			Enter: in,
		},
	}
}
