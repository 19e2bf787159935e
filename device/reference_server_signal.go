package device

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/floorcheck/floorcheck/fsm/server"
)

// Signal implements FloorServer. Only those whom the answer grants the floor are in the map.
func (r *ReferenceServer) Signal(s Signal) (map[PeerID]Answer, error) {
	in, err := r.inputOf(s)
	if err != nil {
		return nil, fmt.Errorf("signal %q: %w", s.Op, err)
	}
	r.inputs++
	var answers map[PeerID]Answer
	for _, out := range r.answer(in) {
		if out.Effect == server.GrantInAnswer {
			answers = map[PeerID]Answer{PeerID(out.To): {Granted: true, AudioSSRC: out.AudioSSRC}}
		}
	}
	return answers, nil
}

func (r *ReferenceServer) inputOf(s Signal) (server.Input, error) {
	in := server.Input{From: string(s.Participant), Invited: s.Invited, ImplicitRequest: s.ImplicitRequest}
	var callErr, termsErr error
	switch s.Op {
	case Call:
		in.Op = server.Establish
		in.Call, callErr = r.callOf(s)
		in.Participants, termsErr = termsOf(s.Participants)
	case Join:
		in.Op = server.Join
		in.Participants, termsErr = termsOf(s.Participants)
	case Leave:
		in.Op = server.Leave
	case Upgrade:
		if !r.info.Can.Upgrade || s.Indicator != Emergency && s.Indicator != ImminentPeril {
			return in, fmt.Errorf("an upgrade to %q: %w", s.Indicator, ErrUnsupported)
		}
		in.Op = server.Upgrade
		in.Call, callErr = r.callOf(Signal{Indicator: s.Indicator})
	case Hangup:
		in.Op = server.Hangup
	default:
		return in, ErrUnsupported
	}
	return in, cmp.Or(callErr, termsErr)
}

func (r *ReferenceServer) callOf(s Signal) (server.Call, error) {
	kind, err := Action{Type: s.Type, Indicator: s.Indicator}.machineCall()
	call := server.Call{Bits: kind.Bits, Private: kind.Private, MaxTalkers: s.MaxTalkers}
	switch can := &r.info.Can; {
	case s.Floor == "" || s.Floor == SingleFloor:
	case s.Floor == AudioCutInFloor && can.AudioCutIn:
		call.Floor = server.AudioCutIn
	case s.Floor == DualFloor && can.DualFloor:
		call.Floor = server.Dual
	case s.Floor == MultiTalkerFloor && can.MultiTalker:
		if call.Floor = server.MultiTalker; s.MaxTalkers < 1 {
			return call, errors.New("a multi-talker group must allow 1 talker or more")
		}
	default:
		return call, fmt.Errorf("the floor %q: %w", s.Floor, ErrUnsupported)
	}
	return call, err
}

func termsOf(participants []Participant) ([]server.Terms, error) {
	if len(participants) == 0 {
		return nil, errors.New("there is no participant")
	}
	terms := make([]server.Terms, len(participants))
	for i, p := range participants {
		switch {
		case p.ID == "" || slices.ContainsFunc(participants[:i], func(other Participant) bool { return other.ID == p.ID }):
			return nil, fmt.Errorf("participant %d needs a name of its own", i+1)
		case len(p.UserID) > math.MaxUint8:
			return nil, fmt.Errorf("the user ID of %s has %d octets, more than a field holds", p.ID, len(p.UserID))
		}
		terms[i] = server.Terms{
			Name: string(p.ID), UserID: p.UserID, SSRC: p.SSRC,
			Queueing: p.Queueing, ImplicitRequest: p.ImplicitRequest, AcceptsGranted: p.AcceptsGranted,
			HasMaxPriority: p.HasMaxPriority, MaxPriority: p.MaxPriority, ReceiveOnly: p.ReceiveOnly, MayCancelOthers: p.MayCancelOthers,
		}
	}
	return terms, nil
}
