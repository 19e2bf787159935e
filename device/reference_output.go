package device

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device/internal/reference"
	"github.com/floorcheck/floorcheck/fsm"
)

// referenceOutput holds the reference's events, in order of time.
type referenceOutput struct {
	events []Event
	// read is how many of them Wait has handed out.
	read int
	// notBefore holds back a delayed answer, and so whatever comes after it.
	notBefore time.Duration
	// shareable means that the last event is a datagram of floor messages.
	shareable  bool
	sequence   uint16
	keepAlives int
}

func (o *referenceOutput) dropRead() {
	o.events = o.events[:copy(o.events, o.events[o.read:])]
	o.read = 0
}

func (o *referenceOutput) readUpTo(now time.Duration) []Event {
	for o.read < len(o.events) && o.events[o.read].At <= now {
		o.read++
	}
	return o.events[:o.read:o.read]
}

func (r *Reference) emit(e Event) {
	e.At = max(r.clock.Now, r.out.notBefore)
	r.out.events, r.out.shareable = append(r.out.events, e), false
}

// perform turns a row's actions into events.
func (r *Reference) perform(actions []fsm.Action, wasRendering bool) {
	if r.habits.Reversed {
		slices.Reverse(actions)
	}
	for _, action := range actions {
		if action.Step.Op == fsm.OpSend {
			r.sendMessage(action.Message)
		} else if action.Step.Op == fsm.OpNotify && r.info.Can.Notifications {
			r.emit(Event{Kind: Notify, What: string(action.Step.Notice)})
		}
	}
	if r.clock.State.Rendering != wasRendering && r.info.Can.Notifications {
		r.emit(Event{Kind: Render, On: r.clock.State.Rendering})
	}
}

func (r *Reference) sendMessage(m *fsm.Message) {
	packet, err := r.habits.Marshal(m, r.machine.Config())
	if err != nil {
		// Only a fault that lengthens the longest of user IDs gets here.
		r.emit(Event{Kind: Remark, What: err.Error()})
		return
	}
	if r.habits.SharesDatagrams {
		if last := len(r.out.events) - 1; r.out.shareable && last >= r.out.read && r.out.events[last].At >= max(r.clock.Now, r.out.notBefore) {
			r.out.events[last].Data = append(r.out.events[last].Data, packet...)
			return
		}
		packet = append(reference.CallControl(m.Sender), packet...)
	}
	r.emit(Event{Kind: Packet, Port: Floor, Data: packet})
	r.out.shareable = true
}

func (r *Reference) sendRTP(first bool) {
	const samplesPerMillisecond = 16
	r.out.sequence++
	ssrc, _ := r.clock.State.MediaSSRC(r.machine.Config().SSRC)
	r.emit(Event{Kind: Packet, Port: Media, Data: codec.RTP{
		SSRC: ssrc, Sequence: r.out.sequence, Marker: first,
		Timestamp: uint32(r.clock.Now.Milliseconds() * samplesPerMillisecond),
	}.Marshal()})
}

// keepAlive sends the next one on both ports.
func (r *Reference) keepAlive() {
	for _, port := range []Port{Floor, Media} {
		r.emit(Event{Kind: Packet, Port: port, Data: reference.KeepAlive(r.out.keepAlives, r.machine.Config().SSRC)})
	}
	r.out.keepAlives++
	r.clock.NextKeepAlive = r.clock.Now + keepAlivePeriod
}
