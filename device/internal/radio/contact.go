package radio

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/device/internal/callcontrol"
	"github.com/floorcheck/floorcheck/internal/wire/link"
)

// answerTimeout is how long a radio that holds the floor may take to answer a request.
const answerTimeout = 300 * time.Millisecond

// makeContact checks both directions. Until a packet has passed each way,
// the radio's silence may be a wrong port or key, for which it must not be failed.
func (r *Radio) makeContact() error {
	var first error
	for _, way := range []func() error{r.contactByPress, r.contactByCall, r.contactInPrivate} {
		err := way()
		if !errors.Is(err, r.ErrUnsupported) && !errors.Is(err, link.ErrSilent) && !errors.Is(err, link.ErrDeaf) {
			return err
		}
		if first == nil || errors.Is(first, r.ErrUnsupported) {
			first = err
		}
		if !errors.Is(err, r.ErrUnsupported) && r.postamble() != nil {
			break
		}
	}
	return first
}

func (r *Radio) join(callType string) error {
	if err := r.Call(callcontrol.Call{Job: buttons.Job{Type: callType}, Originating: r.OnNetwork && r.joining().Op != ""}, false); err != nil {
		return err
	}
	return cmp.Or(r.awaitAct(), r.pause(r.Tolerance))
}

func (r *Radio) contactByPress() error {
	if why := r.Buttons.Cannot(buttons.Job{Op: buttons.Press}); why != "" {
		return r.unsupported(why)
	}
	if err := r.join(buttons.Group); err != nil {
		return err
	}
	if r.OnNetwork {
		if err := r.letGo(); err != nil {
			return err
		}
	}
	taken := rises(&r.received[codec.FloorTaken])
	if err := r.press("no floor message after PTT was pressed", rises(&r.messages)); err != nil {
		return err
	}
	if r.OnNetwork {
		return r.contactAsServer()
	}
	if _, err := r.Await(2*time.Duration(r.Counters["C201"])*r.Timers["T201"]+time.Second, taken); err != nil {
		return err
	}
	return r.checkReception()
}

func (r *Radio) contactAsServer() error {
	grant, err := codec.Message{Type: codec.FloorGranted, AckRequired: true, SSRC: cmp.Or(r.link.Leg.SendsWith.Value, postambleSSRC), Fields: []codec.Field{codec.Uint16Field(codec.Duration, 30)}}.Marshal()
	if err = cmp.Or(err, r.sendFloor(grant)); err != nil {
		return err
	}
	if ok, err := r.Await(time.Second, rises(&r.received[codec.FloorAck], &r.frames)); ok || err != nil {
		return err
	}
	return fmt.Errorf("%w: neither Floor Ack nor media followed Floor Granted", link.ErrDeaf)
}

func (r *Radio) contactByCall() error {
	if r.OnNetwork {
		return r.unsupported(`an on-network radio needs "call" and "press"`)
	}
	sent := rises(&r.messages)
	err := r.Call(callcontrol.Call{Job: buttons.Job{Type: buttons.Group, Shows: true}, Originating: true}, false)
	if err == nil {
		err = r.awaitShown("no floor message after it started a call", sent)
	}
	if err = cmp.Or(err, r.awaitOwnCall()); err != nil {
		return err
	}
	return r.checkReception()
}

func (r *Radio) contactInPrivate() error {
	if r.LacksPrivateCall || r.OnNetwork {
		return r.unsupported("without PTT only an off-network private call makes a device send anything")
	}
	if err := r.join(buttons.Private); err != nil {
		return err
	}
	if err := r.talkBurst(postambleSSRC); err != nil {
		return err
	}
	err := r.checkReception()
	if errors.Is(err, link.ErrDeaf) && r.unread > 0 {
		return r.silence("no answer to Floor Request")
	}
	return err
}

// checkReception asks a radio that holds the floor for it. The wait lets some media come, which tries that key too.
func (r *Radio) checkReception() error {
	if _, err := r.Await(5*frameTime+r.Tolerance, rises(&r.frames)); err != nil {
		return err
	}
	answered := rises(&r.received[codec.FloorDeny], &r.received[codec.FloorGranted], &r.received[codec.FloorQueuePositionInfo])
	for _, priority := range []uint8{0, math.MaxUint8} {
		if err := r.requestFloor(priority); err != nil {
			return err
		}
		if ok, err := r.Await(answerTimeout+r.Tolerance, answered); ok || err != nil {
			return err
		}
	}
	return fmt.Errorf("%w: it did not answer Floor Request", link.ErrDeaf)
}
