package serverbench

import (
	"hash/maphash"

	"github.com/floorcheck/floorcheck/internal/tester"
)

// transcript is what a play gave the server, and what came back.
type transcript struct {
	setting *setting
	inputs  []given
	packets []heard
	end     timeSpan
	digest  tester.Digest
	// astray is set where a known fault has led the server elsewhere than planned.
	astray bool
}

// given is an input, with the window of its reaction and the length of the path before it.
type given struct {
	Input
	w        tester.Window
	passages int
}

// heard is a packet. turn is the place of the last input before it.
type heard struct {
	at          timeSpan
	turn        int32
	to, speaker Peer
	kind        kind
}

func (t *transcript) Digest() tester.Digest { return t.digest }

func (p *Play) noteGiven(in *Input, passages int) {
	if p.x.Simulated {
		return
	}
	entry := given{*in, p.r.w, passages}
	if entry.setup = nil; in.kind == call || in.kind == join {
		entry.setup = new(*in.setup)
	}
	p.transcript.inputs = append(p.transcript.inputs, entry)
}

func (p *Play) noteHeard(m *packet, at timeSpan) {
	t := &p.transcript
	t.packets = append(t.packets, heard{at, int32(max(len(t.inputs)-1, 0)), m.to, m.speaker, m.kind})
}

func (p player) Transcript() tester.Transcript {
	t := p.transcript
	if len(t.inputs) == 0 {
		return nil
	}
	t.setting, t.end, t.astray = p.setting, p.x.Lasted, p.astray
	t.digest = p.setting.digest.And(uint64(t.end))
	for i := range t.inputs {
		in := &t.inputs[i]
		if t.digest = t.digest.And(uint64(in.digest())).And(uint64(in.w.At)); in.setup != nil {
			t.digest = t.digest.And(maphash.Comparable(p.b.edition.seed, *in.setup))
		}
	}
	for _, m := range t.packets {
		t.digest = t.digest.And(uint64(m.at)<<16 | uint64(m.to)<<8 | uint64(m.kind))
	}
	return &t
}

// turnAt is the place of the last input that had been given when the path had a length.
func (t *transcript) turnAt(passages int) (turn int) {
	for turn+1 < len(t.inputs) && t.inputs[turn+1].passages < passages {
		turn++
	}
	return turn
}
