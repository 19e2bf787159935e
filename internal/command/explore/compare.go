package explore

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/timed"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// mismatch is one thing that a right device does and this one did not.
type mismatch struct {
	// expected is a Then step that says it.
	expected, got string
	// row is the procedure that asks for it, if that is plain.
	row *fsm.Row
}

func between(w bench.Span, what string) string {
	return fmt.Sprintf("between %d and %d ms %s", w.From.Milliseconds(), w.To.Milliseconds(), what)
}

func at(t time.Duration, what string) string {
	return fmt.Sprintf("at %d ms %s", t.Milliseconds(), what)
}

func inside(w bench.Span, t time.Duration) bool { return w.From <= t && t <= w.To }

// compare holds what the device did on a move against the expected outcome: the wire first.
func (r *rules) compare(o *expectedOutcome, v *observer) *mismatch {
	if d := r.compareMessages(o, v); d != nil {
		return d
	}
	if d := r.compareMedia(o, v); d != nil || !r.can.Notifications {
		return d
	}
	return r.compareUser(o, v)
}

func (r *rules) compareMessages(o *expectedOutcome, v *observer) *mismatch {
	for i := range o.messages {
		want := &o.messages[i]
		came, differs := false, fsm.Items(0)
		for j := range v.messages {
			got := &v.messages[j]
			if got.message.Type != want.message.Type || !inside(want.within, got.at) {
				continue
			}
			if came, differs = true, want.message.Differs(&got.message, r.heldItems(want, &got.message)); differs == 0 {
				break
			}
			if differs == fsm.DualFloor && (want.message.Indicator^got.message.Indicator)&codec.DualFloor == 0 {
				// The bit is right, but the field is missing.
				differs = fsm.Indicator
			}
		}
		if came && differs == 0 {
			continue
		}
		assertion := "the device sends " + want.message.Type.String()
		if came {
			value, _ := bench.ItemOf(want.message.Wire(), differs.String())
			assertion += " whose " + differs.String() + " is " + value
		}
		return &mismatch{between(want.within, assertion), v.received(), want.row}
	}
	if n := len(o.messages); n != len(v.messages) {
		return &mismatch{expected: between(o.span, "the device sends "+wording.Count(n, "floor message")), got: v.received()}
	}
	return nil
}

func (v *observer) received() string {
	var list []string
	for _, m := range v.messages {
		list = append(list, at(m.at, m.message.Wire().String()))
	}
	return cmp.Or(strings.Join(list, "; "), "no floor message")
}

func (r *rules) compareMedia(o *expectedOutcome, v *observer) *mismatch {
	quiet, sending := o.span, o.run.State.Sending
	unwanted := v.lastFrame
	switch {
	case sending && o.mediaTurns > 0:
		quiet.To, unwanted = o.mediaTurn.From-time.Millisecond, v.firstFrame
	case o.mediaTurns > 0:
		quiet.From = o.mediaTurn.To + time.Millisecond
	}
	if v.frames > 0 && (!sending || o.mediaTurns > 0) && inside(quiet, unwanted) {
		return &mismatch{expected: between(quiet, "the device sends no RTP"), got: at(unwanted, "RTP")}
	}
	if !sending || !r.can.Media {
		return nil
	}
	due := bench.Span{From: max(o.now-timed.FrameTime-2*r.tolerance, 0), To: o.now}
	if o.mediaTurns > 0 {
		due.From = max(due.From, o.mediaTurn.From)
	}
	if v.lastFrame < due.From {
		return &mismatch{expected: between(due, "the device sends RTP"), got: "no RTP"}
	}
	if ssrc, granted := o.run.State.MediaSSRC(0); granted && v.lastSSRC != ssrc {
		return &mismatch{expected: between(due, "the device sends RTP with SSRC "+bench.Hex(ssrc)), got: "RTP with SSRC " + bench.Hex(v.lastSSRC)}
	}
	return nil
}

func (r *rules) compareUser(o *expectedOutcome, v *observer) *mismatch {
	words := func(what string) string { return `"` + strings.ReplaceAll(what, "_", " ") + `"` }
	for _, want := range o.notices {
		if !slices.ContainsFunc(v.notices, func(e device.Event) bool { return e.What == string(want.what) && inside(want.within, e.At) }) {
			return &mismatch{between(want.within, "the user is told "+words(string(want.what))), "no such notification", want.row}
		}
	}
	for _, e := range v.notices {
		if what := fsm.Notice(e.What); untrue(o, what) && !slices.Contains(o.allowed, what) {
			return &mismatch{expected: between(o.span, "the user is not told "+words(e.What)), got: at(e.At, "that notification")}
		}
	}
	if slices.Contains(r.lacks, device.Rendering) {
		return nil
	}
	// A timer that is only advised may expire at any time, and end the rendering.
	if r.bindingOnly && r.advisedTimers != 0 && v.stoppedRendering && !v.rendering {
		return nil
	}
	// A device may stop rendering when it likes, as at the end of a call, but starts only when it is asked to.
	if want := o.run.State.Rendering; want != v.rendering && (o.renderingAsked || v.rendering && !v.wasRendering) {
		return &mismatch{
			expected: at(o.now, wording.Either(want, "the device renders media", "the device renders no media")),
			got:      wording.Either(v.rendering, "rendering on", "rendering off"),
		}
	}
	return nil
}

// untrue reports whether a notification that no step gives would mislead the user. More than the text asks for is no fault.
func untrue(o *expectedOutcome, what fsm.Notice) bool {
	packet := o.move.port != ""
	switch what {
	case fsm.Inactivity:
		return true
	case fsm.Broadcast:
		return packet && !o.run.State.Call.Broadcast() && o.move.input.Event.Message.Indicator&codec.BroadcastCall == 0
	case fsm.FloorDenied, fsm.FloorGranted, fsm.FloorRevoked, fsm.PositionInQueue, fsm.Overridden, fsm.QueueCancelled:
		return packet && len(o.rows) == 0
	default:
		return false
	}
}
