package search

import (
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// Sent is a floor message, with the items of it that bind or are advisory.
type Sent struct {
	// After is the time since the input began.
	After   time.Duration
	Message fsm.Message
	Asked   fsm.Items
	// Advised is those of them that are advisory.
	Advised fsm.Items
}

// Seen is what one input made a participant do.
type Seen struct {
	Rows []*fsm.Row
	Sent []Sent
	// Asked holds the notifications that are not free, and Given all of them.
	Asked, Given []fsm.Notice
	// RenderingAsked: a step that is not free said whether to render. RenderingChanged: and that changed it.
	RenderingAsked, RenderingChanged bool
	// Ground is the weakest that the input touched.
	Ground fsm.Ground
}

func (s *Seen) reset() {
	s.Rows, s.Sent, s.Asked, s.Given = s.Rows[:0], s.Sent[:0], s.Asked[:0], s.Given[:0]
	s.RenderingAsked, s.RenderingChanged, s.Ground = false, false, fsm.Ground{}
}

func (s *Seen) record(result *fsm.Result, after time.Duration, renderingChanged bool) {
	if result.Ground.Weight > s.Ground.Weight {
		s.Ground = result.Ground
	}
	if result.Row != nil {
		s.Rows = append(s.Rows, result.Row)
	}
	for i := range result.Actions {
		switch a := &result.Actions[i]; {
		case a.Step.Op == fsm.OpSend:
			s.Sent = append(s.Sent, Sent{after, *a.Message, a.Required | a.Advised, a.Advised})
		case a.Step.Op == fsm.OpNotify:
			if s.Given = append(s.Given, a.Step.Notice); a.Weight != fsm.Free {
				s.Asked = append(s.Asked, a.Step.Notice)
			}
		case a.Step.Op == fsm.OpRendering && a.Weight != fsm.Free:
			s.RenderingAsked, s.RenderingChanged = true, s.RenderingChanged || renderingChanged
		}
	}
}

// Side is one participant after an input.
type Side struct {
	Seen  *Seen
	State *fsm.State
}

// View compares two participants in what is binding or advisory.
type View struct {
	Table *fsm.Table
	// Extras adds notifications, rendering and the reported state to the wire.
	Extras bool
}

// Difference says how got differs from the true participant, or is empty.
func (v View) Difference(want, got Side) string {
	if got.State.Dead {
		return "the device dies"
	}
	if d := messageDifference(want.Seen.Sent, got.Seen.Sent); d != "" {
		return d
	}
	if want.State.Sending != got.State.Sending {
		return wording.Either(want.State.Sending, "RTP should flow, but does not", "RTP flows, but should not")
	}
	if ssrc, granted := want.State.MediaSSRC(0); granted && want.State.Sending {
		if used, _ := got.State.MediaSSRC(0); used != ssrc {
			return fmt.Sprintf("RTP should have the granted SSRC 0x%08x, but has not", ssrc)
		}
	}
	if !v.Extras {
		return ""
	}
	if d := userDifference(want, got); d != "" {
		return d
	}
	_, d := StateDifference(v.Table, want.State, got.State, Mask{})
	return d
}

func messageDifference(want, got []Sent) string {
	for i := range max(len(want), len(got)) {
		if i >= len(got) {
			return "expected " + describeMessage(&want[i].Message) + ", got nothing"
		}
		if i >= len(want) {
			return "expected nothing, got " + describeMessage(&got[i].Message)
		}
		w, g := &want[i], &got[i]
		if w.Message.Type != g.Message.Type {
			return fmt.Sprintf("expected %s, got %s", w.Message.Type, g.Message.Type)
		}
		if w.After != g.After {
			return fmt.Sprintf("expected %s after %s, got it after %s", w.Message.Type, w.After, g.After)
		}
		if items := w.Message.Differs(&g.Message, w.Asked); items != 0 {
			return fmt.Sprintf("%s differs: expected %s, got %s", items, describeMessage(&w.Message), describeMessage(&g.Message))
		}
	}
	return ""
}

func userDifference(want, got Side) string {
	for _, notice := range want.Seen.Asked {
		if !slices.Contains(got.Seen.Given, notice) {
			return "expected the notification " + string(notice)
		}
	}
	for _, notice := range got.Seen.Asked {
		if !slices.Contains(want.Seen.Given, notice) {
			return "expected no notification " + string(notice)
		}
	}
	if (want.Seen.RenderingAsked || got.Seen.RenderingChanged) && want.State.Rendering != got.State.Rendering {
		return wording.Either(want.State.Rendering, "media should be rendered, but is not", "media is rendered, but should not be")
	}
	return ""
}
