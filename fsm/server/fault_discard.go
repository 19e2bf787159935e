package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// relayAnyway distributes media, whether or not its sender may talk.
func relayAnyway() step {
	s := distribute()
	s.regardless = true
	return s
}

// seedDiscards has each state act on each packet that it has no procedure for.
func (s *seeder) seedDiscards() {
	request, position := received(codec.FloorRequest), received(codec.FloorQueuePositionRequest)
	cancel := received(codec.QueuedFloorRequests)
	// That these are dropped is only advisory (S40, S71).
	for _, each := range []struct {
		on   trigger
		from string
		in   []state
	}{
		{request, "6.3.5.5.7", []state{revoked}},
		{request, "6.3.5.4.4/no-queueing", []state{revoked, sendsMedia}},
		{request, "6.3.5.3.4/forward", []state{sendsMedia}},
		{position, "6.3.5.4.7/not-queued", []state{notPermittedIdle, permitted, revoked, sendsMedia}},
		{cancel, "6.3.5.4.12/not-authorized", []state{notPermittedIdle, revoked, sendsMedia}},
		{cancel, "6.3.4.4.13/all", []state{pendingRevoke}},
	} {
		for _, in := range each.in {
			s.borrow(fsm.Advisory, in, each.on, each.from)
		}
	}

	// What only a server sends, and a Floor Ack (S64), is taken for a release.
	for _, t := range []codec.Type{
		codec.FloorGranted, codec.FloorTaken, codec.FloorDeny, codec.FloorIdle, codec.FloorRevoke,
		codec.FloorQueuePositionInfo, codec.FloorAck, codec.FloorReleaseMultiTalker,
	} {
		first := len(s.faults)
		s.borrow(fsm.Binding, notPermittedIdle, received(t), "6.3.5.3.7")
		s.borrow(fsm.Binding, notPermittedTaken, received(t), "6.3.5.4.5/queueing")
		s.borrow(fsm.Binding, permitted, received(t), "6.3.5.5.3/plain")
		s.borrow(fsm.Binding, revoked, received(t), "6.3.5.6.5/plain")
		s.borrow(fsm.Binding, sendsMedia, received(t), "6.3.5.7.4/taken")
		for i := first; i < len(s.faults) && t != codec.FloorAck; i++ {
			s.faults[i].oneIn(2)
		}
	}

	first := len(s.faults)
	s.borrow(fsm.Binding, participantStartStop, request, "6.3.5.3.4/forward")
	s.borrow(fsm.Binding, participantStartStop, received(codec.FloorRelease), "6.3.5.3.7")
	s.actOn(fsm.Binding, row{In: participantStartStop, On: rtp, Do: steps(relayAnyway()), Enter: participantStartStop}, "forwarded", "by forwarding it")
	for i := range s.faults[first:] {
		// Only one who has left can send in this state.
		s.faults[first+i].Clause = "6.3.5.8.2"
	}
	s.actOn(fsm.Binding, row{In: sendsMedia, On: rtp, Do: steps(relayAnyway()), Enter: sendsMedia}, "forwarded", "by forwarding it").Clause = "6.3.5.7.2"
	for _, id := range []string{"6.3.5.3.8/after-release", "6.3.5.3.8/otherwise", "6.3.5.4.6"} {
		if s.at(id) {
			s.edit(fsm.ActsOnInput, fsm.Binding, "forwards-media", "forwards the media too", appending(relayAnyway())).Weight = fsm.Binding
		}
	}
}

func (s *seeder) borrow(w fsm.Weight, in state, on trigger, id string) {
	if !s.at(id) || len(s.table.index[cellOf(in, on)]) > 0 {
		return
	}
	r := *s.row
	if r.Enter == r.In && in != participantStartStop {
		r.Enter = in
	}
	r.In, r.On, r.If = in, on, nil
	if r.Enter == notPermittedTaken && in == sendsMedia {
		r.If = all(somebodyTalks())
	}
	s.actOn(w, r, "as-"+r.Clause, "as in "+r.Clause)
}

func (s *seeder) actOn(w fsm.Weight, r row, what, how string) *Fault {
	r.Clause, r.Branch, r.Weight = r.In.general(), r.In.slug(), fsm.Binding
	s.row = &r
	packet := "RTP"
	if r.On != rtp {
		packet = codec.Type(r.On).String()
	}
	return s.put(fsm.ActsOnInput, w, r.On.String()+"-"+what, "acts on "+packet+" in '"+r.In.String()+"' "+how, func(t *Table) *Table {
		return t.withRows(append(slices.Clip(t.rows), &r))
	})
}
