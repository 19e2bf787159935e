package tester

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device"
)

// Received is a message from the device, or junk in the place of one.
type Received[M fmt.Stringer] struct {
	Message M
	// Name is the message's type, or says what the junk is.
	Name string
	Junk bool
	At   time.Duration
	// To is empty for a message to all peers.
	To device.PeerID
	// Matched is set once an expectation has accounted for it.
	Matched bool
}

func (m *Received[M]) String() string {
	if m.Junk {
		return m.Name
	}
	return m.Message.String()
}

// Owed is a message that a right device sends. With an empty To, it may go to any peer.
type Owed struct {
	Name string
	To   device.PeerID
}

// Is reports whether the message is the one that is owed.
func (m *Received[M]) Is(o Owed) bool {
	return !m.Junk && m.Name == o.Name && (o.To == "" || m.To == "" || m.To == o.To)
}

func (o Owed) String() string {
	if o.To == "" {
		return o.Name
	}
	return o.Name + " to " + string(o.To)
}

// Within words a message and its time.
func (o Owed) Within(w Window) string {
	return fmt.Sprintf("%v between %s and %s", o, MS(max(w.Lo, 0)), MS(w.Hi))
}

// Inbox holds the messages that have come since the last input.
type Inbox[M fmt.Stringer] struct {
	Messages []*Received[M]
	// Answer is the one that was awaited last.
	Answer *Received[M]
	x      *Execution
}

// NewInbox makes the inbox of an execution.
func NewInbox[M fmt.Stringer](x *Execution) Inbox[M] { return Inbox[M]{x: x} }

// Add keeps a message.
func (in *Inbox[M]) Add(m *Received[M]) {
	in.Messages, in.x.Alive = append(in.Messages, m), in.x.Alive || !m.Junk
}

// AddJunk keeps what came in the place of a message.
func (in *Inbox[M]) AddJunk(e *device.Event, what string) {
	in.Add(&Received[M]{Name: what, Junk: true, At: e.At, To: e.To})
}

// Clear drops the messages and indications that have come.
func (in *Inbox[M]) Clear() { in.Messages, in.x.Indications = in.Messages[:0], in.x.Indications[:0] }

// Unmatched is the first message that nothing has accounted for; nil if there is none.
func (in *Inbox[M]) Unmatched() *Received[M] {
	if at := slices.IndexFunc(in.Messages, func(m *Received[M]) bool { return !m.Matched }); at >= 0 {
		return in.Messages[at]
	}
	return nil
}

// Find waits for a message until w ends, and returns it even if it came outside w.
func (in *Inbox[M]) Find(o Owed, w Window) *Received[M] {
	for x, looked := in.x, false; x.Abort == nil; looked = true {
		for _, m := range in.Messages {
			if !m.Matched && m.Is(o) {
				return m
			}
		}
		switch now := x.Now(); {
		case !looked, now < w.At:
			// On a virtual clock, stopping at the exact time first saves the timers their slack.
			x.listen(w.At)
		case now < w.Hi:
			x.listen(w.Hi)
		default:
			return nil
		}
	}
	return nil
}

// Untimely says what came in place of a message within w; "" if m came in time.
func (in *Inbox[M]) Untimely(o Owed, m *Received[M], w Window) string {
	switch {
	case m != nil && m.At < w.Lo:
		return fmt.Sprintf("it came early, at %s", MS(m.At))
	case m != nil && m.At > w.Hi:
		return fmt.Sprintf("it came late, at %s", MS(m.At))
	case m != nil:
		return ""
	}
	x := in.x
	x.Record(Record{At: w.Hi, Kind: MissingRecord, From: "device", To: o.To, Label: o.Name}, nil)
	last := x.Path.End()
	if other := in.Unmatched(); other != nil {
		if w.Holds(other.At) && last.Expiry {
			// Whatever is wrong, the timer was on time.
			last.Reads &^= Timers
		}
		return fmt.Sprintf("%v at %s", other.Name, MS(other.At))
	}
	if last.Transition != nil && last.NeverQuiet {
		// No wrong counter would have made the device quiet.
		last.Reads &= Timers
	}
	return "no " + x.tester.model.Noun
}

// Await waits for a message that the model calls for, and narrows w to when it was sent. A simulation gets stand as that message.
func (in *Inbox[M]) Await(o Owed, stand M, w Window) Window {
	x := in.x
	if x.Simulated {
		x.WaitUntil(w.At)
		in.Messages = append(in.Messages, &Received[M]{Message: stand, Name: o.Name, At: w.At, To: o.To})
	}
	m := in.Find(o, w)
	switch in.Answer = m; {
	case m != nil && w.Holds(m.At):
		m.Matched, x.BusyUntil = x.Phase != Body, m.At
		return Window{max(w.Lo, m.At-x.tester.Info.Tolerance), m.At, m.At}
	case x.Phase == Body && (!x.Replay || x.overlook):
		x.When.Missed = true
	case x.Abort == nil && x.Deviates(o.Within(w), in.Untimely(o, m, w), x.Now()):
		in.wordMissing(o, m, w)
	}
	return w
}

// Miss aborts at an Answer that did not come within w, where no Then has judged that.
func (in *Inbox[M]) Miss(o Owed, w Window) {
	if in.x.Deviates(o.Within(w), in.Untimely(o, in.Answer, w), w.Hi) {
		in.x.Abort.missing = true
	}
}

// wordMissing words an abort at a message that did not come in its time.
func (in *Inbox[M]) wordMissing(o Owed, m *Received[M], w Window) {
	x, a := in.x, in.x.Abort
	a.missing, a.would, a.did = true, "send "+o.String()+" "+x.player.Occasion(), "sent nothing by "+MS(w.Hi)
	if x.Path.End().Expiry {
		a.would += ", at " + MS(w.At)
	}
	if m != nil {
		a.did = "sent it at " + MS(m.At)
	} else if other := in.Unmatched(); other != nil {
		a.did = "sent " + Owed{other.Name, other.To}.String() + " at " + MS(other.At)
	}
}

// Overlook takes whatever comes within w, of a transition that is known to answer wrongly.
func (in *Inbox[M]) Overlook(o Owed, owed bool, w Window) {
	if in.Answer = nil; owed {
		in.Answer = in.Find(o, w)
	}
	in.x.WaitUntil(w.Hi)
	for _, m := range in.Messages {
		m.Matched = m.Matched || m.At >= w.Lo
	}
}

// Refuse aborts a probe at a message too many. relies is what must be right for it not to come.
func (in *Inbox[M]) Refuse(m *Received[M], relies Variables) {
	x := in.x
	if !x.Deviates("no "+x.tester.model.Noun, m.Name+" at "+MS(m.At), m.At) {
		return
	}
	a := x.Abort
	a.would, a.did, a.relies = "send no further "+m.Name, "sent one at "+MS(m.At), relies
	if len(x.Path) > x.Probe.at && x.Path.End().Transition != nil {
		a.would = "send no " + m.Name + " " + x.player.Occasion()
	}
}

// AwaitAct waits for slow control, and says when the device acted and by when it surely had.
// The act is done when the message that it owes shows it, or else when control says so.
func (in *Inbox[M]) AwaitAct(o Owed, owed bool, w Window) (acted Window, done time.Duration) {
	x, info := in.x, &in.x.tester.Info
	for deadline := x.Now() + info.ActDelay; x.Abort == nil; {
		if at := slices.IndexFunc(in.Messages, func(m *Received[M]) bool { return m.Is(o) }); owed && at >= 0 {
			done = in.Messages[at].At
			return Window{w.Lo, done, done + info.Tolerance}, done
		}
		if x.acted != nil {
			done = x.acted.At + info.Tolerance
			return Window{max(w.Lo, x.acted.Began), x.acted.At, done}, done
		}
		if x.Now() >= deadline {
			x.OK(fmt.Errorf("the device's control did not act within %v", info.ActDelay))
		}
		// --max-wait is about timers, not about control.
		x.listen(min(deadline, x.Now()+cmp.Or(x.tester.options.MaxWait, time.Second)/2))
	}
	return w, 0
}
