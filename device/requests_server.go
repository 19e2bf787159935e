package device

import (
	"errors"
	"fmt"
	"strings"

	"github.com/floorcheck/floorcheck/device/internal/adapter"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

// errNotForServer answers the methods of Device that a FloorServer does not use.
var errNotForServer = fmt.Errorf("a server has no user and no single peer: %w", ErrUnsupported)

// name is the peer as the adapter protocol spells it.
func (id PeerID) name() string { return strings.ToLower(string(id)) }

// roster has, by name, everyone who has been in a server's call since Reset.
type roster map[string]PeerID

func (r roster) add(participants []Participant) {
	for _, p := range participants {
		r[p.ID.name()] = p.ID
	}
}

// receiver is the peer that a packet event is for.
func (r roster) receiver(e *protocol.Event) (PeerID, error) {
	if e.Participant == "" {
		return "", errors.New(`a server's packet has no "participant", the name of the one that it is sent to`)
	}
	id, known := r[strings.ToLower(e.Participant)]
	if !known {
		return "", fmt.Errorf(`a packet's "participant" is %q, whom no "call" or "join" has named since "reset"`, textfile.Clip(e.Participant, 60))
	}
	return id, nil
}

// signal makes the request of s. On UDP, address gives each participant its sockets.
// The legs that it returns are those of s's participants, as far as the answer has them.
func (r *requests) signal(s Signal, address func(PeerID, *protocol.Participant) error) (map[PeerID]protocol.Leg, error) {
	participants := make([]protocol.Participant, len(s.Participants))
	for i, p := range s.Participants {
		if participants[i] = p.worded(); address == nil {
			continue
		}
		if err := address(p.ID, &participants[i]); err != nil {
			return nil, err
		}
	}
	req, err := s.request(participants)
	if err != nil {
		return nil, err
	}
	if s.Op != Call && s.Op != Join {
		return nil, r.session.Do(req)
	}
	answer, err := adapter.Ask[protocol.Legs](r.session, req)
	if err != nil {
		return nil, err
	}
	legs := map[PeerID]protocol.Leg{}
	for _, p := range s.Participants {
		if leg, ok := answer.Participants[p.ID.name()]; ok {
			legs[p.ID] = leg
		}
	}
	return legs, nil
}

func (s Signal) request(participants []protocol.Participant) (protocol.Request, error) {
	req := protocol.Request{Op: string(s.Op)}
	switch s.Op {
	case Call:
		req.Type, req.Indicator, req.Participants = string(s.Type), string(s.Indicator), participants
		if s.Floor != SingleFloor {
			req.Floor = string(s.Floor)
		}
		if s.Floor == MultiTalkerFloor {
			req.MaxTalkers = s.MaxTalkers
		}
	case Join:
		if len(participants) != 1 {
			return req, fmt.Errorf("a join is of one participant, not %d: %w", len(participants), ErrUnsupported)
		}
		req.Participant.Joiner, req.Invited = &participants[0], &s.Invited
	case Leave:
		req.Participant.Name = s.Participant.name()
	case Upgrade:
		req.Participant.Name, req.Indicator, req.ImplicitRequest = s.Participant.name(), string(s.Indicator), s.ImplicitRequest
	case Hangup:
	default:
		return req, fmt.Errorf("signal %q: %w", s.Op, ErrUnsupported)
	}
	return req, nil
}

func (p Participant) worded() protocol.Participant {
	worded := protocol.Participant{
		Name: p.ID.name(), UserID: p.UserID, SSRC: p.SSRC,
		Queueing: p.Queueing, ImplicitRequest: p.ImplicitRequest, AcceptsGranted: p.AcceptsGranted,
		ReceiveOnly: p.ReceiveOnly, MayCancelOthers: p.MayCancelOthers,
	}
	if p.HasMaxPriority {
		worded.MaxPriority = &p.MaxPriority
	}
	return worded
}

func answersOf(legs map[PeerID]protocol.Leg) map[PeerID]Answer {
	answers := make(map[PeerID]Answer, len(legs))
	for id, leg := range legs {
		answers[id] = Answer{Granted: leg.Granted, AudioSSRC: leg.AudioSSRC}
	}
	return answers
}
