package radio

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/internal/wire/link"
)

const (
	// The peer that acts between plays. No scenario knows it.
	postambleSSRC = 0x00005EE9
	postambleID   = "sip:usher@example.org"
	// maxFailures is how many Resets in a row may fail on a radio that once worked.
	maxFailures = 5
)

// resetState is how far the radio can be trusted between plays.
type resetState struct {
	discovered, contacted, resetting bool
	failures                         int
	gaveUp                           error
}

// Reset brings the radio to a known state, and gives up on one that can't be brought there.
func (r *Radio) Reset() error {
	if r.gaveUp != nil {
		return r.gaveUp
	}
	r.resetting = true
	defer func() { r.resetting = false }()
	err := r.postamble()
	if err == nil && !r.contacted {
		if err = r.makeContact(); err == nil {
			r.contacted = true
			err = r.postamble()
		}
	}
	switch {
	case err == nil:
		r.failures, r.remarks, r.Disturbed = 0, nil, false
	case errors.Is(err, r.ErrUnsupported) || errors.Is(err, r.ErrRepeat):
	default:
		if r.failures++; r.failures == maxFailures || !r.contacted && r.failures == 2 {
			r.gaveUp = fmt.Errorf("%w: %w", r.ErrGaveUp, err)
		}
	}
	return err
}

// postamble ends what the last play left: PTT is up, and the call is ended or at rest.
func (r *Radio) postamble() error {
	r.acting, r.idle = nil, false
	// A call that never came, or a packet that did not open, was the last play's trouble.
	_ = r.awaitOwnCall()
	if err := r.finishJob(); err != nil {
		return err
	}
	if !r.discovered {
		if err := r.discover(); err != nil {
			return err
		}
		r.discovered = true
	}
	if err := r.letGo(); err != nil {
		return err
	}
	if r.call == nil {
		r.control.Drop()
	} else if r.call.Plain() && r.stays() {
		if err := r.returnToIdle(); err == nil || !r.canLeave() || errors.Is(err, r.ErrRepeat) {
			return err
		}
		if err := r.letGo(); err != nil {
			return err
		}
	}
	if r.call != nil || r.can(buttons.Reset) {
		return r.endCall()
	}
	return nil
}

// discover finds out, or else assumes the worst of, what the radio was doing before the run.
func (r *Radio) discover() error {
	_, operator := r.Buttons.(*buttons.Operator)
	if r.held = r.can(buttons.Release) && !operator; !r.can(buttons.Press) && !r.canLeave() {
		return nil
	}
	if known, err := r.control.Discover(); known || err != nil {
		return err
	}
	if r.canLeave() || r.alwaysIn() {
		r.call = new(terminating(buttons.Group))
	}
	if r.canLeave() {
		return errors.Join(r.letGo(), r.endCall())
	}
	return nil
}

// sendMessage sends a floor message from a peer.
func (r *Radio) sendMessage(t codec.Type, from uint32, fields ...codec.Field) error {
	data, err := codec.Message{Type: t, SSRC: from, Fields: fields}.Marshal()
	if err != nil {
		return err
	}
	return r.sendFloor(data)
}

func (r *Radio) deny(from uint32) error {
	return r.sendMessage(codec.FloorDeny, from, codec.CauseField(1, ""), codec.TextField(codec.UserID, cmp.Or(r.UserID, postambleID)))
}

func (r *Radio) requestFloor(priority uint8) error {
	return r.sendMessage(codec.FloorRequest, postambleSSRC, codec.OctetsField(codec.FloorPriority, priority, 0),
		codec.TextField(codec.UserID, postambleID), codec.Uint16Field(codec.FloorIndicator, codec.NormalCall))
}

// talkBurst has each peer talk and then release the floor. The pauses keep the order between the two ports.
func (r *Radio) talkBurst(peers ...uint32) error {
	gap := r.Tolerance / 2
	err := r.pause(gap)
	for _, peer := range peers {
		err = cmp.Or(err, r.sendMedia(codec.RTP{SSRC: peer, Marker: true}.Marshal()))
	}
	err = cmp.Or(err, r.pause(gap))
	for _, peer := range peers {
		err = cmp.Or(err, r.sendMessage(codec.FloorRelease, peer, codec.TextField(codec.UserID, postambleID), codec.Uint16Field(codec.FloorIndicator, codec.NormalCall)))
	}
	return err
}

// enterSilence stands in for joining a call: it takes a radio at rest to 'O: silence', which starts T230.
func (r *Radio) enterSilence() error {
	r.idle = false
	err := r.talkBurst(postambleSSRC)
	if err == nil {
		r.observer.Acted(time.Now(), time.Now())
	}
	return err
}

// returnToIdle takes a radio from any state of a group call to rest, by floor control, and checks that it got there.
func (r *Radio) returnToIdle() (err error) {
	for range 2 {
		if err = r.letGo(); err != nil {
			return err
		}
		r.notePeer(postambleSSRC)
		peers := r.peers
		// A denial ends a request, pre-emption a turn, and the talker's release all the rest.
		for _, peer := range peers {
			err = cmp.Or(err, r.deny(peer))
		}
		if err = cmp.Or(err, r.requestFloor(math.MaxUint8), r.talkBurst(peers...)); err != nil {
			return err
		}
		if r.queued {
			// These may run on after the queue is left (ruling G11), into the next play's.
			if err = r.pause(max(r.Timers["T233"], r.Timers["T204"])); err != nil {
				return err
			}
		}
		if err = r.checkSilence(); !errors.Is(err, link.ErrSilent) && !errors.Is(err, link.ErrDeaf) {
			break
		}
	}
	if err != nil {
		return fmt.Errorf("bringing the device back to 'O: silence': %w", err)
	}
	r.idle, r.queued, r.peers = true, false, nil
	return nil
}

// checkSilence rests on this: only a listener asks for the floor, and only one with no arbitrator takes a stranger's denial.
func (r *Radio) checkSilence() error {
	if err := r.awaitQuiet("after the floor was taken from it"); err != nil || !r.can(buttons.Press) {
		return err
	}
	if err := r.press("no Floor Request after PTT was pressed", rises(&r.received[codec.FloorRequest])); err != nil {
		return err
	}
	if err := cmp.Or(r.deny(postambleSSRC), r.pause(r.Tolerance)); err != nil {
		return err
	}
	went, err := r.Await(r.Timers["T201"]+r.Tolerance, rises(&r.messages))
	if went {
		err = fmt.Errorf("%w: it went on asking for the floor after Floor Deny", link.ErrDeaf)
	}
	return cmp.Or(err, r.letGo())
}

func (r *Radio) press(missing string, shown func() bool) error {
	if err := r.Act(buttons.Job{Op: buttons.Press, Shows: true}); err != nil {
		return err
	}
	return r.awaitShown(missing, shown)
}

// awaitShown goes on as soon as the wire shows the act that is under way.
func (r *Radio) awaitShown(missing string, shown func() bool) error {
	if _, err := r.Await(r.ActDelay(), func() bool { return shown() || r.acting == nil }); err != nil {
		return err
	}
	r.acting = nil
	if ok, err := r.Await(time.Second, shown); ok || err != nil {
		return err
	}
	return r.silence(missing)
}
