// Package monp codes the messages of off-network call control (TS 24.379 clause 15)
// and sends them, as far as setting up, keeping and ending a call needs them.
package monp

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"time"
)

// Port is the UDP port of off-network call control.
const Port = 8809

// Type is a message's first octet.
type Type uint8

// The messages.
const (
	GroupCallProbe          Type = 1
	GroupCallAnnouncement   Type = 2
	GroupCallAccept         Type = 3
	GroupCallBroadcast      Type = 6
	GroupCallBroadcastEnd   Type = 7
	PrivateCallSetupRequest Type = 8
	PrivateCallRinging      Type = 9
	PrivateCallAccept       Type = 10
	PrivateCallReject       Type = 11
	PrivateCallRelease      Type = 12
	PrivateCallReleaseAck   Type = 13
	PrivateCallAcceptAck    Type = 14
)

// CallType is the Call type element.
type CallType uint8

// The call types.
const (
	BasicGroupCall CallType = iota + 1
	BroadcastGroupCall
	EmergencyGroupCall
	ImminentPerilGroupCall
	PrivateCall
	EmergencyPrivateCall
)

// Message is any of the messages; each has only some of the fields.
type Message struct {
	Type     Type
	CallID   uint16
	CallType CallType
	GroupID  string
	SDP      string
	// Originator started a group call, LastChanger last changed its type, and Sender accepts it.
	Originator, LastChanger, Sender string
	Caller, Callee                  string
	// Refresh is whole milliseconds, and the times are whole seconds.
	Refresh              time.Duration
	Started, TypeChanged time.Time
	// Commencement is 0 for automatic and 1 for manual.
	Commencement uint8
	Reason       uint8

	// ConfirmMode and ProbeResponse are the flags of an announcement. Their IDs are written
	// 80 and 81, which some take for decimal: HexFlags says that they are 0x80 and 0x81.
	ConfirmMode, ProbeResponse, HexFlags bool
}

// ErrUnknownType is wrapped by Unmarshal for a message that is none of the above, such as an emergency alert.
var ErrUnknownType = errors.New("not a message of call set-up")

// coder goes through a message's elements, to write them or to read them.
type coder interface {
	octet(*uint8)
	number(*uint16)
	text(*string)
	time(*time.Time)
}

// walk names the message and gives c its mandatory elements in order; "" for an unknown type.
func (m *Message) walk(c coder) string {
	texts := func(list ...*string) {
		for _, s := range list {
			c.text(s)
		}
	}
	name := map[Type]string{
		GroupCallProbe: "GROUP CALL PROBE", GroupCallAnnouncement: "GROUP CALL ANNOUNCEMENT", GroupCallAccept: "GROUP CALL ACCEPT",
		GroupCallBroadcast: "GROUP CALL BROADCAST", GroupCallBroadcastEnd: "GROUP CALL BROADCAST END",
		PrivateCallSetupRequest: "PRIVATE CALL SETUP REQUEST", PrivateCallRinging: "PRIVATE CALL RINGING",
		PrivateCallAccept: "PRIVATE CALL ACCEPT", PrivateCallReject: "PRIVATE CALL REJECT", PrivateCallRelease: "PRIVATE CALL RELEASE",
		PrivateCallReleaseAck: "PRIVATE CALL RELEASE ACK", PrivateCallAcceptAck: "PRIVATE CALL ACCEPT ACK",
	}[m.Type]
	if name == "" {
		return ""
	}
	if m.Type != GroupCallProbe {
		c.number(&m.CallID)
	}
	switch callType := (*uint8)(&m.CallType); m.Type {
	case GroupCallProbe:
		texts(&m.GroupID)
	case GroupCallAnnouncement:
		c.octet(callType)
		refresh := uint16(min(m.Refresh.Milliseconds(), math.MaxUint16))
		c.number(&refresh)
		m.Refresh = time.Duration(refresh) * time.Millisecond
		c.time(&m.Started)
		c.time(&m.TypeChanged)
		texts(&m.GroupID, &m.SDP, &m.Originator, &m.LastChanger)
	case GroupCallAccept:
		c.octet(callType)
		texts(&m.GroupID, &m.Sender)
	case GroupCallBroadcast:
		c.octet(callType)
		texts(&m.Originator, &m.GroupID, &m.SDP)
	case GroupCallBroadcastEnd:
		texts(&m.GroupID, &m.Originator)
	case PrivateCallSetupRequest:
		c.octet(&m.Commencement)
		c.octet(callType)
		texts(&m.Caller, &m.Callee, &m.SDP)
	case PrivateCallAccept:
		texts(&m.Caller, &m.Callee, &m.SDP)
	case PrivateCallReject:
		c.octet(&m.Reason)
		texts(&m.Caller, &m.Callee)
	default:
		texts(&m.Caller, &m.Callee)
	}
	return name
}

func (t Type) String() string {
	if name := (&Message{Type: t}).walk(&writer{}); name != "" {
		return name
	}
	return fmt.Sprintf("MONP message %d", uint8(t))
}

const (
	decimalConfirmMode = 80
	hexConfirmMode     = 0x80
)

// Marshal makes the message's datagram.
func (m Message) Marshal() ([]byte, error) {
	w := &writer{data: []byte{byte(m.Type)}}
	if m.walk(w) == "" {
		return nil, fmt.Errorf("%v: %w", m.Type, ErrUnknownType)
	}
	flag := byte(decimalConfirmMode)
	if m.HexFlags {
		flag = hexConfirmMode
	}
	for i, set := range []bool{m.ConfirmMode, m.ProbeResponse} {
		if set && m.Type == GroupCallAnnouncement {
			w.data = append(w.data, flag+byte(i))
		}
	}
	return w.data, w.err
}

// Unmarshal reads a datagram. Optional elements that it does not know are passed over.
func Unmarshal(datagram []byte) (Message, error) {
	if len(datagram) == 0 {
		return Message{}, fmt.Errorf("an empty datagram: %w", ErrUnknownType)
	}
	m, r := Message{Type: Type(datagram[0])}, &reader{data: datagram, at: 1}
	if m.walk(r) == "" {
		return m, fmt.Errorf("%v: %w", m.Type, ErrUnknownType)
	}
	if r.short {
		return m, fmt.Errorf("%v: the element at octet %d runs past the datagram's %d octets", m.Type, r.at, len(datagram))
	}
	for _, id := range datagram[r.at:] {
		flag := id &^ 1
		if m.Type != GroupCallAnnouncement || flag != decimalConfirmMode && flag != hexConfirmMode {
			break
		}
		m.ConfirmMode, m.ProbeResponse, m.HexFlags = m.ConfirmMode || id == flag, m.ProbeResponse || id != flag, flag == hexConfirmMode
	}
	return m, nil
}

type writer struct {
	data []byte
	err  error
}

func (w *writer) octet(v *uint8)   { w.data = append(w.data, *v) }
func (w *writer) number(v *uint16) { w.data = binary.BigEndian.AppendUint16(w.data, *v) }

func (w *writer) text(v *string) {
	if len(*v) > math.MaxUint16 {
		w.err = fmt.Errorf("an element of %d octets is too long for MONP", len(*v))
	}
	w.data = append(binary.BigEndian.AppendUint16(w.data, uint16(len(*v))), *v...)
}

func (w *writer) time(v *time.Time) {
	w.data = append(w.data, binary.BigEndian.AppendUint64(nil, uint64(max(v.Unix(), 0)))[3:]...)
}

type reader struct {
	data  []byte
	at    int
	short bool
}

// take gives the next n octets, or zeros once the datagram has ended.
func (r *reader) take(n int) []byte {
	if r.short = r.short || r.at+n > len(r.data); r.short {
		return make([]byte, n)
	}
	r.at += n
	return r.data[r.at-n : r.at]
}

func (r *reader) octet(v *uint8)   { *v = r.take(1)[0] }
func (r *reader) number(v *uint16) { *v = binary.BigEndian.Uint16(r.take(2)) }
func (r *reader) text(v *string)   { *v = string(r.take(int(binary.BigEndian.Uint16(r.take(2))))) }

func (r *reader) time(v *time.Time) {
	*v = time.Unix(int64(binary.BigEndian.Uint64(append(make([]byte, 3, 8), r.take(5)...))), 0).UTC()
}
