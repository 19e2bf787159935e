package serverbench

import (
	"errors"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
)

func (p *Play) deliver(in *Input, before *state, at timeSpan) bool {
	x := &p.x
	if x.Simulated {
		return true
	}
	if in.kind == rtpPacket {
		data, err := p.mediaOf(in)
		return x.OK(err) && x.Deliver(at, in.From.id(), device.Media, data, "")
	}
	list, err := datagramsOf(p.messageOf(in, before), in)
	for _, d := range list {
		if !x.Deliver(at, in.From.id(), device.Floor, d.data, d.flaw) {
			return false
		}
	}
	return x.OK(err)
}

var errNoServer = errors.New("the device is no floor control server: it has no method Signal")

// request gives the server an input of the signalling plane.
func (p *Play) request(in *Input) (answers map[device.PeerID]device.Answer, ok bool) {
	for who := range (in.invitees() | SetOf(in.From)).each() {
		if in.kind == call || in.kind == join {
			p.forget(who)
		}
	}
	ok = p.x.Control("signalling", func() string { return p.setting.signalWords(in) }, func(d device.Device) (err error) {
		server, ok := d.(device.FloorServer)
		if !ok {
			return errNoServer
		}
		answers, err = server.Signal(p.signalOf(in))
		return err
	})
	return answers, ok
}

func (p *Play) signal(in *Input) bool {
	x := &p.x
	if x.Simulated {
		return true
	}
	answers, ok := p.request(in)
	// The server has acted by the time that it answers.
	if late := x.Now() - p.r.w.At; ok && late > 0 {
		p.r.w.Hi += late
		for _, started := range p.r.started {
			if t := p.state.timer(started.id, started.who); t != nil {
				t.due.Hi += late
			}
		}
	}
	return ok && p.takeAnswer(in, answers[in.From.id()])
}

// takeAnswer reads the SDP answer to the sender of an input, and reports whether the execution goes on.
func (p *Play) takeAnswer(in *Input, answer device.Answer) bool {
	x := &p.x
	if p.answered = answer.Granted; answer.Granted {
		p.believers |= SetOf(in.From)
		x.Alive, p.audio[in.From] = true, audioSSRCs{granted: audioSSRC{answer.AudioSSRC, answer.AudioSSRC != 0}}
		x.Record(tester.Record{At: x.Now(), Kind: tester.NoteRecord, Label: "the SDP answer grants " + in.From.String() + " the floor"}, nil)
	}
	if in.granted && !p.answered && !p.unjudged {
		x.Deviates("a grant in the SDP answer", "none", x.Now())
	}
	return x.Abort == nil
}
