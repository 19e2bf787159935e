package serversearch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm/server"
)

// move is one thing that a tester may do. An input of the kind Expire stands for waiting until something is sent.
type move struct {
	input server.Input
	words string
	// probe is set for the few that are tried once two machines' states have parted.
	probe bool
	// absent is set for what only one who has left does.
	absent bool
	// mover is the place in the cast of the participant who does it, or -1.
	mover int
}

func (v *move) fits(m *server.Machine) bool {
	switch in := &v.input; in.Op {
	case server.Expire:
		return true
	case server.Establish:
		return !m.InCall("")
	case server.Hangup:
		return m.InCall("")
	case server.Join:
		return m.InCall("") && !m.InCall(in.Participants[0].Name)
	default:
		return m.InCall(in.From) != v.absent
	}
}

func (s *setting) allMoves() []move {
	moves := []move{{input: server.Input{Op: server.Expire}, words: "wait", probe: true}}
	moves = append(moves, s.calls()...)
	for i, t := range s.cast {
		moves = append(moves, s.floorMoves(t, i < 2)...)
	}
	for i, t := range s.cast {
		moves = append(moves, s.signalMoves(t, i)...)
	}
	moves = append(moves, move{input: server.Input{Op: server.Hangup}, words: "the call is released"})
	for i := range moves {
		in := &moves[i].input
		moves[i].mover = slices.IndexFunc(s.cast, func(t server.Terms) bool {
			return t.Name == in.From || in.Op == server.Join && t.Name == in.Participants[0].Name
		})
	}
	return moves
}

func (s *setting) calls() []move {
	names := make([]string, len(s.cast))
	for i, t := range s.cast {
		names[i] = describe(t)
	}
	call := func(implicit, granted bool, how string) move {
		cast := slices.Clone(s.cast)
		cast[0].ImplicitRequest, cast[0].AcceptsGranted = implicit, granted
		return move{
			input: server.Input{Op: server.Establish, Call: s.call, Participants: cast},
			words: s.name + ", is established with " + strings.Join(names, ", ") + how, probe: !implicit && !granted,
		}
	}
	return []move{
		call(false, false, ""), call(true, false, "; the first asks implicitly"),
		call(true, true, "; the first asks implicitly, and offers mc_granted"), call(false, true, "; the first offers mc_granted"),
	}
}

// floorMoves has each message with none of its optional fields and with all. With everything, it has the rarer ones too.
func (s *setting) floorMoves(t server.Terms, everything bool) []move {
	var moves []move
	add := func(probe bool, kind codec.Type, ack bool, fields ...codec.Field) *move {
		m := codec.Message{Type: kind, AckRequired: ack, SSRC: t.SSRC, Fields: fields}
		words := t.Name + " sends " + strings.Replace(m.String(), fmt.Sprintf(" from 0x%08x", t.SSRC), "", 1)
		moves = append(moves, move{input: server.Input{From: t.Name, Message: m}, words: words, probe: probe})
		return &moves[len(moves)-1]
	}
	track := codec.TrackField(codec.Track{Queueing: t.Queueing, ParticipantType: "user", References: []uint32{t.SSRC}})
	indicator := codec.Uint16Field(codec.FloorIndicator, codec.NormalCall)
	priority := func(p uint8) codec.Field { return codec.OctetsField(codec.FloorPriority, p, 0) }
	inFull := func(p uint8) []codec.Field {
		return []codec.Field{priority(p), track, indicator, codec.TextField(codec.FunctionalAlias, "sip:alias@example.org"), codec.LocationField(codec.CoordinatesPlace(float64(p)/4, 8))}
	}
	add(true, codec.FloorRequest, false)
	add(true, codec.FloorRequest, false, inFull(50)...)
	if t.HasMaxPriority {
		add(true, codec.FloorRequest, false, priority(preemptive))
		add(false, codec.FloorRequest, false, inFull(255)...)
	}
	add(true, codec.FloorRelease, false)
	add(false, codec.FloorRelease, true, track, indicator)
	if s.call.Floor == server.Dual {
		gBit := codec.Uint16Field(codec.FloorIndicator, codec.NormalCall|codec.DualFloor)
		add(true, codec.FloorRelease, false, gBit)
		add(false, codec.FloorRelease, true, track, gBit)
	}
	add(true, codec.FloorQueuePositionRequest, false)
	media := move{input: server.Input{Op: server.Media, From: t.Name}, words: t.Name + " sends RTP", probe: true}
	if moves = append(moves, media); !everything {
		return moves
	}

	add(false, codec.FloorQueuePositionRequest, false, track)
	cancel := codec.Uint16Field(codec.QueuedPurpose, codec.CancelRequest)
	add(t.MayCancelOthers, codec.QueuedFloorRequests, false, cancel, track)
	add(false, codec.QueuedFloorRequests, false, codec.Uint16Field(codec.QueuedPurpose, codec.CancelNotification))
	if t.MayCancelOthers {
		add(false, codec.QueuedFloorRequests, false, cancel, track, codec.ListField(codec.QueuedUsers, s.cast[1].UserID))
		return moves
	}
	add(true, codec.FloorRequest, false).absent = true
	add(true, codec.FloorRelease, false).absent = true
	media.absent = true
	if moves = append(moves, media); !s.rarities {
		return moves
	}
	for _, flow := range []uint8{0, codec.ResumeMedia} {
		add(false, codec.UnicastMediaFlowControl, false, codec.OctetsField(codec.FlowControl, flow, 0))
		add(false, codec.UnicastMediaFlowControl, true, codec.OctetsField(codec.FlowControl, flow, 0), track)
	}
	for _, stray := range []codec.Type{
		codec.FloorAck, codec.FloorGranted, codec.FloorTaken, codec.FloorDeny, codec.FloorIdle, codec.FloorRevoke,
		codec.FloorQueuePositionInfo, codec.FloorReleaseMultiTalker,
	} {
		add(false, stray, false)
	}
	return moves
}

// signalMoves has only the second participant join again, and nobody join a private call.
func (s *setting) signalMoves(t server.Terms, place int) []move {
	var moves []move
	upgrade := func(bit uint16, implicit bool, words string) {
		moves = append(moves, move{input: server.Input{Op: server.Upgrade, From: t.Name, Call: server.Call{Bits: bit}, ImplicitRequest: implicit}, words: t.Name + words})
	}
	// These kinds of call differ from an emergency in one bit.
	if s.call.Private || s.call.Floor == server.Single && s.call.Bits&(codec.SystemCall|codec.ImminentPerilCall) != 0 {
		return nil
	}
	if s.call.Floor == server.Single && s.call.Bits&^codec.EmergencyCall == 0 && len(s.cast) != 3 && t.HasMaxPriority && (place < 2 || !t.Queueing) {
		upgrade(codec.EmergencyCall, true, " upgrades the call to an emergency, and asks implicitly")
	}
	if place == 0 && s.call == (server.Call{}) && len(s.cast) < 3 {
		upgrade(codec.ImminentPerilCall, false, " upgrades the call to imminent peril")
	}
	if place < 2 || s.call.Floor != server.Single {
		moves = append(moves, move{input: server.Input{Op: server.Leave, From: t.Name}, words: t.Name + " leaves", probe: true})
	}
	join := func(t server.Terms, invited bool, words string) {
		moves = append(moves, move{input: server.Input{Op: server.Join, Participants: []server.Terms{t}, Invited: invited}, words: describe(t) + words, probe: invited})
	}
	if place == 1 {
		join(t, true, " is invited, and joins")
		join(t, false, " calls in")
		t.ImplicitRequest = true
		join(t, false, " calls in, and asks implicitly")
	}
	if place == 0 && s.call.Floor == server.Single {
		t.ImplicitRequest, t.Queueing = true, false
		join(t, false, " calls in, and asks implicitly")
	}
	return moves
}
