package device

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/wire/link"
)

const (
	// The usher is the peer who brings a radio to rest. No scenario knows it.
	usherSSRC = 0x00005EE9
	usherID   = "sip:usher@example.org"
	// maxFailures is how many Resets in a row may fail on a radio that once worked.
	maxFailures = 5
)

// handsetRecovery is how far the radio can be trusted between plays.
type handsetRecovery struct {
	started, proven, recovering bool
	failures                    int
	gaveUp                      error
}

// recover brings the radio to a known state, and gives up on one that can't be brought there.
func (h *handset) recover() error {
	if h.gaveUp != nil {
		return h.gaveUp
	}
	h.recovering = true
	defer func() { h.recovering = false }()
	err := h.tidy()
	if err == nil && !h.proven {
		if err = h.prove(); err == nil {
			h.proven = true
			err = h.tidy()
		}
	}
	switch {
	case err == nil:
		h.failures = 0
	case errors.Is(err, ErrUnsupported) || errors.Is(err, ErrRepeat):
	default:
		if h.failures++; h.failures == maxFailures || !h.proven && h.failures == 2 {
			h.gaveUp = fmt.Errorf("%w: %w", ErrGaveUp, err)
		}
	}
	return err
}

// tidy ends what the last play left: PTT is up, and the call is ended or at rest.
func (h *handset) tidy() error {
	h.acting, h.call.clean = nil, false
	// A call that never came, or a packet that did not open, was the last play's trouble.
	_ = h.awaitOwnCall()
	if err := h.finishJob(); err != nil {
		return err
	}
	if !h.started {
		if err := h.takeStock(); err != nil {
			return err
		}
	}
	if err := h.letGo(); err != nil {
		return err
	}
	if !h.call.up {
		h.call = call{}
	}
	if h.call.plainGroup() && h.stays() {
		if err := h.calm(); err == nil || !h.canLeave() || errors.Is(err, ErrRepeat) {
			return err
		}
		if err := h.letGo(); err != nil {
			return err
		}
	}
	if h.call.up || h.can(opReset) {
		return h.endCall()
	}
	return nil
}

// takeStock finds out, or else assumes the worst of, what the radio was doing before the run.
func (h *handset) takeStock() error {
	h.held = h.can(Release) && h.radio.operator == nil
	if h.link.Calls == nil {
		h.call = call{Action: Action{Op: Call, Type: Group}, up: h.canLeave() || h.alwaysIn() && h.can(Press)}
		if h.canLeave() {
			if err := errors.Join(h.letGo(), h.endCall()); err != nil {
				return err
			}
		}
	} else if h.can(Press) || h.canLeave() {
		if err := h.findCall(); err != nil {
			return err
		}
	}
	h.started = true
	return nil
}

// tell sends a floor message from a peer.
func (h *handset) tell(t codec.Type, from uint32, fields ...codec.Field) error {
	data, err := codec.Message{Type: t, SSRC: from, Fields: fields}.Marshal()
	if err != nil {
		return err
	}
	return h.sendFloor(data)
}

func (h *handset) deny(from uint32) error {
	return h.tell(codec.FloorDeny, from, codec.CauseField(1, ""), codec.TextField(codec.UserID, cmp.Or(h.userID, usherID)))
}

func (h *handset) ask(priority uint8) error {
	return h.tell(codec.FloorRequest, usherSSRC, codec.OctetsField(codec.FloorPriority, priority, 0),
		codec.TextField(codec.UserID, usherID), codec.Uint16Field(codec.FloorIndicator, codec.NormalCall))
}

// talkBurst has each peer talk and then release the floor. The pauses keep the order between the two ports.
func (h *handset) talkBurst(peers ...uint32) error {
	gap := h.info.Tolerance / 2
	err := h.pause(gap)
	for _, peer := range peers {
		err = cmp.Or(err, h.sendMedia(codec.RTP{SSRC: peer, Marker: true}.Marshal()))
	}
	err = cmp.Or(err, h.pause(gap))
	for _, peer := range peers {
		err = cmp.Or(err, h.tell(codec.FloorRelease, peer, codec.TextField(codec.UserID, usherID), codec.Uint16Field(codec.FloorIndicator, codec.NormalCall)))
	}
	return err
}

// fallSilent stands in for joining a call: it takes a radio at rest to 'O: silence', which starts T230.
func (h *handset) fallSilent() error {
	h.call.clean = false
	err := h.talkBurst(usherSSRC)
	if err == nil {
		h.acted(time.Now(), time.Now())
	}
	return err
}

// calm takes a radio from any state of a group call to rest, by floor control, and checks that it got there.
func (h *handset) calm() (err error) {
	for range 2 {
		if err = h.letGo(); err != nil {
			return err
		}
		peers := slices.Clone(h.peers)
		if !slices.Contains(peers, usherSSRC) {
			peers = append(peers, usherSSRC)
		}
		// A denial ends a request, pre-emption a turn, and the talker's release all the rest.
		for _, peer := range peers {
			err = cmp.Or(err, h.deny(peer))
		}
		if err = cmp.Or(err, h.ask(math.MaxUint8), h.talkBurst(peers...)); err != nil {
			return err
		}
		if h.queued {
			// These may run on after the queue is left (ruling G11), into the next play's.
			timers := h.info.Config.Timers
			if err = h.pause(max(timers["T233"], timers["T204"])); err != nil {
				return err
			}
		}
		if err = h.checkSilence(); !errors.Is(err, link.ErrSilent) && !errors.Is(err, link.ErrDeaf) {
			break
		}
	}
	if err != nil {
		return fmt.Errorf("bringing the device back to 'O: silence': %w", err)
	}
	h.call.clean, h.queued, h.peers = true, false, nil
	return nil
}

// checkSilence rests on this: only a listener asks for the floor, and only one with no arbitrator takes a stranger's denial.
func (h *handset) checkSilence() error {
	if err := h.awaitQuiet("after the floor was taken from it"); err != nil || !h.can(Press) {
		return err
	}
	asked := h.heard[codec.FloorRequest]
	err := h.provoke(Action{Op: Press}, "no Floor Request after PTT was pressed", func() bool { return h.heard[codec.FloorRequest] > asked })
	if err != nil {
		return err
	}
	if err := cmp.Or(h.deny(usherSSRC), h.pause(h.info.Tolerance)); err != nil {
		return err
	}
	sent := h.messages()
	went, err := h.await(h.info.Config.Timers["T201"]+h.info.Tolerance, func() bool { return h.messages() > sent })
	if went {
		err = fmt.Errorf("%w: it went on asking for the floor after Floor Deny", link.ErrDeaf)
	}
	return cmp.Or(err, h.letGo())
}

// provoke does an act, and goes on as soon as the wire shows it.
func (h *handset) provoke(a Action, missing string, shown func() bool) error {
	a.Answered = true
	if err := h.Act(a); err != nil {
		return err
	}
	if _, err := h.await(h.info.ActDelay, func() bool { return shown() || h.acting == nil }); err != nil {
		return err
	}
	h.acting = nil
	if ok, err := h.await(time.Second, shown); ok || err != nil {
		return err
	}
	return h.silence(missing)
}

// prove makes first contact. Until the radio has been heard and has heard us,
// its silence may be a wrong port or key, for which it must not be failed.
func (h *handset) prove() error {
	var first error
	for _, way := range []func() error{h.proveByPress, h.proveByCall, h.proveInPrivate} {
		err := way()
		if !errors.Is(err, ErrUnsupported) && !errors.Is(err, link.ErrSilent) && !errors.Is(err, link.ErrDeaf) {
			return err
		}
		if first == nil || errors.Is(first, ErrUnsupported) {
			first = err
		}
		if !errors.Is(err, ErrUnsupported) && h.tidy() != nil {
			break
		}
	}
	return first
}

func (h *handset) join(t CallType) error {
	if err := h.setUp(Action{Op: Call, Type: t, Originating: h.info.Config.Mode == OnNetwork}); err != nil {
		return err
	}
	return cmp.Or(h.awaitAct(), h.pause(h.info.Tolerance))
}

func (h *handset) proveByPress() error {
	if why := h.hands.Cannot(h.jobFor(Press, Action{})); why != "" {
		return unsupported(why)
	}
	if err := h.join(Group); err != nil {
		return err
	}
	if h.info.Config.Mode == OnNetwork {
		return h.proveToServer()
	}
	sent, taken := h.messages(), h.heard[codec.FloorTaken]
	if err := h.provoke(Action{Op: Press}, "no floor message after PTT was pressed", func() bool { return h.messages() > sent }); err != nil {
		return err
	}
	c := h.info.Config
	if _, err := h.await(2*time.Duration(c.Counters["C201"])*c.Timers["T201"]+time.Second, func() bool { return h.heard[codec.FloorTaken] > taken }); err != nil {
		return err
	}
	return h.proveHearing()
}

func (h *handset) proveToServer() error {
	if err := h.letGo(); err != nil {
		return err
	}
	sent := h.messages()
	if err := h.provoke(Action{Op: Press}, "no floor message after PTT was pressed", func() bool { return h.messages() > sent }); err != nil {
		return err
	}
	acks, frames := h.heard[codec.FloorAck], h.frames
	grant, err := codec.Message{Type: codec.FloorGranted, AckRequired: true, SSRC: usherSSRC, Fields: []codec.Field{codec.Uint16Field(codec.Duration, 30)}}.Marshal()
	if err = cmp.Or(err, h.sendFloor(grant)); err != nil {
		return err
	}
	if ok, err := h.await(time.Second, func() bool { return h.heard[codec.FloorAck] > acks || h.frames > frames }); ok || err != nil {
		return err
	}
	return fmt.Errorf("%w: neither Floor Ack nor media followed Floor Granted", link.ErrDeaf)
}

func (h *handset) proveByCall() error {
	if h.info.Config.Mode == OnNetwork {
		return unsupported(`an on-network radio needs "call" and "press"`)
	}
	sent := h.messages()
	err := h.provoke(Action{Op: Call, Type: Group, Originating: true}, "no floor message after it started a call", func() bool { return h.messages() > sent })
	if err = cmp.Or(err, h.awaitOwnCall()); err != nil {
		return err
	}
	return h.proveHearing()
}

func (h *handset) proveInPrivate() error {
	if slices.Contains(h.info.Lacks, PrivateCall) || h.info.Config.Mode == OnNetwork {
		return unsupported("without PTT only an off-network private call makes a device send anything")
	}
	if err := h.join(Private); err != nil {
		return err
	}
	if err := h.talkBurst(usherSSRC); err != nil {
		return err
	}
	err := h.proveHearing()
	if errors.Is(err, link.ErrDeaf) && h.unread > 0 {
		return h.silence("no answer to Floor Request")
	}
	return err
}

// proveHearing asks a radio that holds the floor for it. The wait lets some media come, which tries that key too.
func (h *handset) proveHearing() error {
	frames := h.frames
	if _, err := h.await(5*frameTime+h.info.Tolerance, func() bool { return h.frames > frames }); err != nil {
		return err
	}
	answers := func() int {
		return h.heard[codec.FloorDeny] + h.heard[codec.FloorGranted] + h.heard[codec.FloorQueuePositionInfo]
	}
	before := answers()
	for _, priority := range []uint8{0, math.MaxUint8} {
		if err := h.ask(priority); err != nil {
			return err
		}
		if ok, err := h.await(signalRepeat+h.info.Tolerance, func() bool { return answers() > before }); ok || err != nil {
			return err
		}
	}
	return fmt.Errorf("%w: it did not answer Floor Request", link.ErrDeaf)
}
