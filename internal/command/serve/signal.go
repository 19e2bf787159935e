package serve

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

const (
	// maxNames bounds what one play remembers of its participants.
	maxNames = 256
	// maxText is what the length octet of a field allows a user's ID.
	maxText = 255
)

// signal does a request to a server's signalling plane. One that is refused changes nothing.
func (s *session) signal(server device.FloorServer, req *protocol.Request) (reply, error) {
	op := device.Op(req.Op)
	if !slices.Contains([]device.Op{device.Call, device.Join, device.Leave, device.Upgrade, device.Hangup}, op) {
		return reply{}, fmt.Errorf("unknown op %q for a server", textfile.Clip(req.Op, 60))
	}
	return s.inPlay(func() (reply, error) {
		signal, joiners, err := s.readSignal(req)
		if err != nil {
			return reply{}, err
		}
		places, err := s.admit(joiners)
		if err != nil {
			return reply{}, err
		}
		for _, p := range joiners {
			signal.Participants = append(signal.Participants, participant(p))
		}
		answers, err := server.Signal(signal)
		if err != nil {
			return reply{}, err
		}
		s.record(signal, places)
		return reply{Legs: s.legs(signal.Participants, answers)}, nil
	})
}

// readSignal returns the request without its participants, and those beside it.
func (s *session) readSignal(req *protocol.Request) (signal device.Signal, joiners []protocol.Participant, err error) {
	signal = device.Signal{Op: device.Op(req.Op)}
	switch inCall := s.members.inCall; {
	case signal.Op == device.Call && inCall:
		return signal, nil, errors.New(`a call is running; "hangup" or "reset" must come first`)
	case signal.Op == device.Join && !inCall:
		return signal, nil, errors.New(`there is no call to join; "call" must come first`)
	}
	switch signal.Op {
	case device.Call:
		signal.Type, signal.Indicator = device.CallType(req.Type), device.Indicator(req.Indicator)
		signal.Floor, signal.MaxTalkers = cmp.Or(device.FloorKind(req.Floor), device.SingleFloor), req.MaxTalkers
		return signal, req.Participants, cmp.Or(checkCall(signal.Type, signal.Indicator), checkGroup(signal, len(req.Participants)))
	case device.Join:
		if req.Participant.Joiner == nil || req.Invited == nil {
			return signal, nil, errors.New(`"join" needs "participant", an object, and "invited", true or false`)
		}
		signal.Invited = *req.Invited
		return signal, []protocol.Participant{*req.Participant.Joiner}, nil
	case device.Leave:
		signal.Participant, err = s.named(req)
	case device.Upgrade:
		signal.Indicator, signal.ImplicitRequest = device.Indicator(req.Indicator), req.ImplicitRequest
		signal.Participant, err = s.named(req)
		err = cmp.Or(err, checkUpgrade(signal.Indicator))
	}
	return signal, nil, err
}

func checkGroup(call device.Signal, participants int) error {
	switch {
	case participants == 0:
		return errors.New(`"participants" must list the users, the originator first`)
	case call.Type == device.Private && participants > 2:
		return fmt.Errorf(`a private call is between two "participants", not %d`, participants)
	case !slices.Contains([]device.FloorKind{device.SingleFloor, device.AudioCutInFloor, device.DualFloor, device.MultiTalkerFloor}, call.Floor):
		return errors.New(`"floor" must be "single", "audio_cut_in", "dual" or "multi_talker"`)
	case call.Floor == device.MultiTalkerFloor && (call.MaxTalkers < 1 || call.MaxTalkers > maxNames):
		return fmt.Errorf(`"multi_talker" needs "max_talkers", from 1 to %d`, maxNames)
	}
	return nil
}

// named is the participant that a request names. It may have left.
func (s *session) named(req *protocol.Request) (device.PeerID, error) {
	id := device.PeerID(req.Participant.Name)
	if id == "" {
		return "", errors.New(`"participant" must be a name`)
	}
	if _, known := s.members.present[id]; !known {
		return "", fmt.Errorf(`"participant" is %q, whom no "call" or "join" has named since "reset"`, textfile.Clip(string(id), 60))
	}
	return id, nil
}

// members is who has been in a server's call during a play.
type members struct {
	inCall bool
	// present is false for one that has left.
	present map[device.PeerID]bool
}

// admit checks those who are to join. On UDP it returns where everyone is once they have.
func (s *session) admit(joiners []protocol.Participant) (map[device.PeerID]udp.Addresses, error) {
	var places map[device.PeerID]udp.Addresses
	if s.wire != nil {
		places = maps.Clone(s.wire.peers)
	}
	present := maps.Clone(s.members.present)
	for _, p := range joiners {
		id := device.PeerID(p.Name)
		var err error
		switch {
		case p.Name == "" || len(p.Name) > maxText:
			return nil, fmt.Errorf(`each participant needs a "name", of 1 to %d octets`, maxText)
		case p.UserID == "" || len(p.UserID) > maxText:
			err = fmt.Errorf(`"user_id" must have 1 to %d octets`, maxText)
		case present[id]:
			err = errors.New("it is in the call already")
		case s.wire != nil:
			err = s.place(p, places)
		}
		if err != nil {
			return nil, fmt.Errorf("participant %q: %w", textfile.Clip(p.Name, 60), err)
		}
		if present[id] = true; len(present) > maxNames {
			return nil, fmt.Errorf("a play can have %d participants at most", maxNames)
		}
	}
	return places, nil
}

// place adds p to places, where nobody else may have its addresses, since they tell who sent a packet.
func (s *session) place(p protocol.Participant, places map[device.PeerID]udp.Addresses) error {
	at, err := s.readAddresses(p.FloorTo, p.MediaTo)
	if err != nil {
		return err
	}
	id := device.PeerID(p.Name)
	for other, taken := range places {
		if other != id && (taken[udp.Floor] == at[udp.Floor] || taken[udp.Media] == at[udp.Media]) {
			return fmt.Errorf(`its "floor_to" or "media_to" is that of %q`, textfile.Clip(string(other), 60))
		}
	}
	places[id] = at
	return s.wire.listenFor(at)
}

// record notes what the server has taken.
func (s *session) record(signal device.Signal, places map[device.PeerID]udp.Addresses) {
	if s.wire != nil {
		s.wire.peers = places
	}
	for _, p := range signal.Participants {
		s.members.inCall, s.members.present[p.ID] = true, true
	}
	switch signal.Op {
	case device.Leave:
		s.members.present[signal.Participant] = false
	case device.Hangup:
		s.members.inCall = false
		for id := range s.members.present {
			s.members.present[id] = false
		}
	}
}

// legs is the answer to those who have joined; nil if there are none.
func (s *session) legs(joiners []device.Participant, answers map[device.PeerID]device.Answer) *protocol.Legs {
	if len(joiners) == 0 {
		return nil
	}
	legs := &protocol.Legs{Participants: map[string]protocol.Leg{}}
	for _, p := range joiners {
		leg := protocol.Leg{Granted: answers[p.ID].Granted, AudioSSRC: answers[p.ID].AudioSSRC}
		if s.wire != nil {
			local := s.wire.local()
			leg.Floor, leg.Media = local.Floor, local.Media
		}
		legs.Participants[string(p.ID)] = leg
	}
	return legs
}

func participant(p protocol.Participant) device.Participant {
	read := device.Participant{
		ID: device.PeerID(p.Name), UserID: p.UserID, SSRC: p.SSRC,
		Queueing: p.Queueing, ImplicitRequest: p.ImplicitRequest, AcceptsGranted: p.AcceptsGranted,
		ReceiveOnly: p.ReceiveOnly, MayCancelOthers: p.MayCancelOthers,
	}
	if p.MaxPriority != nil {
		read.MaxPriority, read.HasMaxPriority = *p.MaxPriority, true
	}
	return read
}
