package server

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// revokedRows is 6.3.5.6, 'U: pending Floor Revoke'.
func revokedRows() []row {
	const in = revoked
	// Only T12 revokes a talker and ends its burst at once. That tells its Floor Release better than a G bit, which may be absent (S50).
	burstOver := not("burst-over", fromTalker())
	return []row{
		{
			// S73.
			Clause: "6.3.5.6.1", Branch: "burst-ended",
			In: in, On: burstEnded,
			Do:    steps(stop(T8).implied()),
			Enter: notPermittedTaken,
		},
		{
			Clause: "6.3.5.6.2",
			In:     in, On: entering,
			Do:    steps(start(T8), resetRepeats()),
			Enter: in,
		},
		{
			Clause: "6.3.5.6.3",
			In:     in, On: expired(T8),
			Do:    repeatRevokeSteps(sameCause(), sameIndicator(), ownTrackInfo()),
			Enter: in,
		},
		{
			Clause: "6.3.5.6.4",
			In:     in, On: rtp,
			Do:    steps(forwardMedia()),
			Enter: in,
		},
		{
			Clause: "6.3.5.6.5", Branch: "dual", Weight: fsm.Advisory,
			In: in, On: received(codec.FloorRelease), If: all(burstOver),
			Do:    steps(sendAck(codec.FloorRelease), noteRelease(), stop(T8).implied(), sendTaken(sequenceNumber().may(), trackInfo())),
			Enter: notPermittedTaken,
		},
		{
			Clause: "6.3.5.6.5", Branch: "plain",
			In: in, On: received(codec.FloorRelease),
			Do:    steps(sendAck(codec.FloorRelease), noteRelease(), forward(codec.FloorRelease)),
			Enter: in,
		},
		passOn("6.3.5.6.6", "dual", in, codec.FloorIdle, in, besideAnother()).weighing(fsm.Free),
		passOn("6.3.5.6.6", "plain", in, codec.FloorIdle, notPermittedIdle),
		passOn("6.3.5.6.7", "beside", in, codec.FloorTaken, in, besideAnother()).weighing(fsm.Free),
		passOn("6.3.5.6.7", "hand-over", in, codec.FloorTaken, notPermittedTaken),
		passOn("6.3.5.6.8", "", in, codec.FloorReleaseMultiTalker, in),
	}
}

func ownTrackInfo() field {
	return text("track-info", codec.TrackInfo, func(m *Machine) string { return m.who.grant.storedTrack }).may()
}

func resetRepeats() step {
	return change("reset-repeats", func(m *Machine) { m.who.revoke.repeats = 0 }).implied()
}

// repeatRevokeSteps starts T8 for the second repeat, which is only advisory (S49).
func repeatRevokeSteps(fields ...field) []step {
	countRepeat := change("count-repeats", func(m *Machine) { m.who.revoke.repeats++ }).implied()
	return steps(send(codec.FloorRevoke, sender(), fields...), countRepeat, start(T8).should())
}
