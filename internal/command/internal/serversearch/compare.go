package serversearch

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/server"
)

// view is what counts as a difference.
type view struct {
	// weakest is the weakest weight that does.
	weakest       fsm.Weight
	notifications bool
	// bothFaulty means that the first machine may lack a field too.
	bothFaulty bool
}

// difference compares what two machines did on one input, in any order. It is empty where the second did nothing that the first rules out.
func (v view) difference(first, second *runner, want, got []server.Output) string {
	var taken uint64
	wantStale, gotStale := first.stale(want), second.stale(got)
	for i := range want {
		w := &want[i]
		at := -1
		for j := range got[:min(len(got), 64)] {
			if g := &got[j]; taken>>j&1 == 0 && g.Effect == w.Effect && g.To == w.To && g.Message.Type == w.Message.Type {
				at = j
				break
			}
		}
		if at < 0 {
			if w.Weight <= v.weakest && v.sees(w) {
				return inWords(w) + " from the first, and not from the second"
			}
			continue
		}
		taken |= 1 << at
		g := &got[at]
		if gotStale>>at&1 != wantStale>>i&1 && w.Weight != fsm.Free {
			return inWords(g) + " from the second, and from only one of the two is its sequence number later than the last"
		}
		if w.Weight <= v.weakest && !v.agree(w, g) {
			return inWords(w) + " from the first, but " + inWords(g) + " from the second"
		}
	}
	for j := range got {
		if g := &got[j]; taken>>j&1 == 0 && v.sees(g) && (gotStale>>j&1 != 0 || !first.Tolerates(g)) {
			return inWords(g) + " from the second, and not from the first"
		}
	}
	return ""
}

func (v view) sees(out *server.Output) bool {
	return out.Effect != server.Inactivity || v.notifications
}

func (v view) agree(want, got *server.Output) bool {
	if want.Message.SSRC != got.Message.SSRC {
		return false
	}
	for _, w := range want.Message.Fields {
		held := want.Held(w.ID)
		g, there := got.Message.Field(w.ID)
		switch {
		case held.Presence > v.weakest:
		case !there:
			return false
		case w.ID == codec.SequenceNumber:
		case w.ID == codec.FloorIndicator:
			// S57.
			wantBits, _ := want.Message.Uint16(w.ID)
			if gotBits, _ := got.Message.Uint16(w.ID); (wantBits^gotBits)&^(codec.NormalCall|codec.QueueingSupported) != 0 {
				return false
			}
		case held.Value <= v.weakest && !bytes.Equal(w.Value, g.Value), w.ID == codec.QueueInfo && w.Value[0] != g.Value[0]:
			return false
		}
	}
	// A field more is lawful, but for an indicator of another kind of call, or if the first has lost it through a fault of its own.
	return !slices.ContainsFunc(got.Message.Fields, func(g codec.Field) bool {
		_, there := want.Message.Field(g.ID)
		bits, _ := got.Message.Uint16(g.ID)
		otherKind := g.ID == codec.FloorIndicator && bits&codec.CallTypeBits != 0
		return !there && (otherKind || v.bothFaulty) && got.Held(g.ID).Presence <= v.weakest
	})
}

func inWords(out *server.Output) string {
	switch out.Effect {
	case server.Forward:
		return out.To + " gets the RTP"
	case server.GrantInAnswer:
		return out.To + " gets the floor in the SDP answer"
	case server.Inactivity:
		return "signalling is told of inactivity"
	}
	head, fields, _ := strings.Cut(out.Message.String(), ";")
	return fmt.Sprintf("%s gets %s (%s)", out.To, head, strings.TrimSpace(fields))
}
