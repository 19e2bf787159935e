package tester

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device"
)

// RecordKind says what a line of a trace is. That of a datagram is its port.
type RecordKind string

// The kinds of record that are no datagram of the media plane.
const (
	SIPRecord     RecordKind = "sip"
	UserRecord    RecordKind = "user"
	NotifyRecord  RecordKind = "notify"
	TimerRecord   RecordKind = "timer"
	MissingRecord RecordKind = "missing"
	NoteRecord    RecordKind = "note"
)

// Record is one line of a trace. A datagram has Data, and a Label only if it is bad.
type Record struct {
	At   time.Duration
	Kind RecordKind
	From string
	// To is the peer that the device sent it to; empty for all.
	To    device.PeerID
	Label string
	Data  []byte
	// A burst of media is one record: Count packets, the last of them Last, at Until.
	Count int
	Until time.Duration
	Last  []byte
	// Trigger marks the input of a When.
	Trigger bool
}

// Record adds a line to the trace; label, if given, is worked out only when a trace is kept.
func (x *Execution) Record(r Record, label func() string) {
	if x.tester.options.NoTrace || x.Untraced {
		return
	}
	if label != nil {
		r.Label = label()
	}
	x.trace = slices.Insert(x.trace, x.placeInTrace(r.At), r)
}

// RecordPacket adds a datagram from the device. flaw says what is wrong with it.
func (x *Execution) RecordPacket(e *device.Event, flaw string) {
	x.Record(Record{At: e.At, Kind: RecordKind(e.Port), From: "device", To: e.To, Data: e.Data, Label: flaw}, nil)
}

// RecordBurst adds a datagram from the device to the burst before it, or begins one.
func (x *Execution) RecordBurst(e *device.Event) {
	if n := x.placeInTrace(e.At); n > x.Probe.from && x.trace[n-1].Count > 0 && x.trace[n-1].From == "device" && x.trace[n-1].To == e.To {
		burst := &x.trace[n-1]
		burst.Count, burst.Until, burst.Last = burst.Count+1, e.At, e.Data
		return
	}
	x.Record(Record{At: e.At, Kind: RecordKind(e.Port), From: "device", To: e.To, Data: e.Data, Count: 1}, nil)
}

// placeInTrace keeps the trace in order of time: a timer's expiry is recorded before the wait for it.
func (x *Execution) placeInTrace(at time.Duration) int {
	n := len(x.trace)
	for n > x.Probe.from && x.trace[n-1].At > at {
		n--
	}
	return n
}
