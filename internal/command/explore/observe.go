package explore

import (
	"encoding/binary"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
)

// maxKnown bounds the datagrams that an observer remembers.
const maxKnown = 4096

type receivedMessage struct {
	at      time.Duration
	message fsm.Message
}

// observer drives a device, and keeps what it did on the last move.
type observer struct {
	dev     device.Device
	decoder codec.Decoder

	messages []receivedMessage
	notices  []device.Event
	// frames counts the move's RTP packets. lastFrame outlives the move, and is negative before any.
	frames                  int
	firstFrame, lastFrame   time.Duration
	lastSSRC                uint32
	rendering, wasRendering bool
	stoppedRendering        bool

	sequence uint16
	wire     codec.Message
	// known holds the well-formed datagrams read so far, since a device sends the same few again and again.
	known map[string]*fsm.Message
}

func (v *observer) reset(c device.Config) error {
	v.lastFrame, v.rendering = -time.Hour, false
	return v.dev.Reset(c)
}

func (v *observer) play(o *expectedOutcome) error {
	v.messages, v.notices, v.frames, v.wasRendering = v.messages[:0], v.notices[:0], 0, v.rendering
	v.stoppedRendering = false
	if err := v.start(o.move); err != nil {
		return err
	}
	events, err := v.dev.Wait(o.now)
	for i := range events {
		v.take(&events[i])
	}
	return err
}

func (v *observer) start(m *move) error {
	switch {
	case m.pause != noPause:
		return nil
	case m.port == "":
		return v.dev.Act(m.act)
	case m.port == device.Media && m.flaw == "":
		// Numbered afresh, so that the device does not take it for a duplicate.
		v.sequence++
		binary.BigEndian.PutUint16(m.datagram[2:], v.sequence)
		binary.BigEndian.PutUint32(m.datagram[4:], uint32(v.sequence)*320)
	}
	return v.dev.Deliver(m.port, m.datagram)
}

func (v *observer) take(e *device.Event) {
	switch {
	case e.Kind == device.Notify:
		v.notices = append(v.notices, *e)
	case e.Kind == device.Render:
		v.rendering, v.stoppedRendering = e.On, v.stoppedRendering || !e.On
	case e.Kind != device.Packet:
	case e.Port == device.Media:
		packet, err := codec.DecodeRTP(e.Data)
		if err != nil {
			return
		}
		if v.frames++; v.frames == 1 {
			v.firstFrame = e.At
		}
		v.lastFrame, v.lastSSRC = e.At, packet.SSRC
	default:
		v.read(e)
	}
}

func (v *observer) read(e *device.Event) {
	m := v.known[string(e.Data)]
	if m == nil && v.wire.Unmarshal(e.Data) == nil {
		if v.known == nil || len(v.known) == maxKnown {
			v.known = map[string]*fsm.Message{}
		}
		read := fsm.FromWire(v.wire)
		m, v.known[string(e.Data)] = &read, &read
	}
	if m != nil {
		v.messages = append(v.messages, receivedMessage{e.At, *m})
		return
	}
	// Slips in coding are the suite's to report; a walk reads what can be read.
	messages, _ := v.decoder.Decode(e.Data)
	for _, m := range messages {
		v.messages = append(v.messages, receivedMessage{e.At, fsm.FromWire(m)})
	}
}
