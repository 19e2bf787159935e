package search

import (
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/wording"
)

func (o Outcome) text() string {
	return wording.Either(o.Equivalent(), "equivalent", strings.Join(o.Lines(), "\n"))
}

// play resets a device and does the inputs to it.
func (o Outcome) play(d *device.Reference) (all []device.Event, err error) {
	if err := d.Reset(o.Config); err != nil {
		return nil, err
	}
	for i := range o.Inputs {
		events, err := o.Inputs[i].play(d)
		if err != nil {
			return nil, err
		}
		all = append(all, events...)
	}
	return all, nil
}

// play does the input to a device, and returns the events up to its end.
func (in *Input) play(d *device.Reference) ([]device.Event, error) {
	if err := in.start(d); err != nil {
		return nil, err
	}
	return d.Wait(d.Now() + in.Wait)
}

func (in *Input) start(d device.Device) error {
	if action, ok := in.Action(); ok {
		return d.Act(action)
	}
	if in.Wait > 0 {
		return nil
	}
	if in.Event.Trigger == fsm.RTP {
		// Numbered by the clock, so that a device does not take it for a duplicate.
		ms := d.Now().Milliseconds()
		return d.Deliver(device.Media, codec.RTP{SSRC: in.Event.Message.Sender, Sequence: uint16(ms), Timestamp: uint32(ms * 16)}.Marshal())
	}
	datagram, err := in.Event.Message.Wire().Marshal()
	if err != nil {
		return err
	}
	return d.Deliver(device.Floor, datagram)
}
