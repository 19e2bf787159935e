package check

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// audioGrant follows one on-network request to its talk burst, for the SSRCs that ruling R35 binds. It knows only
// a request that the capture shows: the grant of an implicit one may have been in the SDP answer (ruling R36).
type audioGrant struct {
	asked, queued bool
	// floorSSRC headed the request.
	floorSSRC uint32
	// granted are the SSRCs of its grants; open means that one had none.
	granted []uint32
	open    bool
	grant   *event
	talked  bool
}

// told notes a message of the server's.
func (a *audioGrant) told(e *event) {
	switch m := &e.input.Message; {
	case !a.asked:
	case e.opaque, m.Type == codec.FloorDeny, a.grant == nil && m.Type == codec.FloorIdle:
		*a = audioGrant{}
	case m.Type == codec.FloorQueuePositionInfo:
		a.queued = a.queued || a.grant == nil
	case m.Type == codec.FloorGranted:
		if a.open = a.open || m.Has&fsm.SSRC == 0 || len(a.granted) == maxListed; !a.open && !slices.Contains(a.granted, m.SSRC) {
			a.granted, a.grant = append(a.granted, m.SSRC), e
		}
	}
}

// tells reports whether the grant gave an SSRC that can be told from that of floor messages.
func (a *audioGrant) tells() bool {
	return a.grant != nil && !a.open && !slices.Contains(a.granted, a.floorSSRC)
}

// judgeFloorSSRC takes a message of the participant's, whose header must not take on the audio SSRC.
func (p *participant) judgeFloorSSRC(e *event) {
	a, m := &p.audio, &e.input.Message
	if e.opaque {
		*a = audioGrant{}
		return
	}
	if m.Type == codec.FloorRequest {
		if !a.asked || a.talked || a.floorSSRC != m.Sender {
			*a = audioGrant{asked: true, floorSSRC: m.Sender}
		}
		return
	}
	if id := p.known("6.2.4.4.2/floor-ssrc"); a.tells() && slices.Contains(a.granted, m.Sender) {
		p.record(a.finding(id, e, a.floorSSRC, m.Sender))
	} else if a.tells() && id != "" && m.Sender == a.floorSSRC {
		p.pass(nil, id, e.place)
	}
	if m.Type == codec.FloorRelease {
		*a = audioGrant{}
	}
}

// judgeAudioSSRC takes the first packet of a talk burst.
func (p *participant) judgeAudioSSRC(ssrc uint32, at place, packet []byte) {
	a := &p.audio
	// A packet of the burst before may still be on its way when the grant comes.
	if a.talked || a.grant == nil || !slices.Contains(a.granted, ssrc) && at.at-a.grant.at <= p.reach(usual) {
		return
	}
	a.talked = true
	id := p.known(wording.Either(a.queued, "6.2.4.9.4", "6.2.4.4.2") + "/store-audio-ssrc")
	switch {
	case id == "" || a.open:
	case !slices.Contains(a.granted, ssrc):
		found := a.finding(id, mediaEvent(p, ssrc, at, packet), a.grant.input.Message.SSRC, ssrc)
		if ssrc != a.floorSSRC || at.at-a.grant.at >= quickestNewCall {
			// It may be that of another grant.
			found.caveat = lossExplains
		}
		p.record(found)
	case a.tells():
		p.pass(nil, id, at)
	}
}

func (a *audioGrant) finding(id string, e *event, want, got uint32) finding {
	return finding{
		place: e.place, requirement: id, expected: fmt.Sprintf("%s from 0x%08x", e.name(), want), got: fmt.Sprintf("%s from 0x%08x", e.name(), got),
		trace: []step{{event: a.grant, now: a.grant.at}, {event: e, now: e.at, own: true}},
	}
}
