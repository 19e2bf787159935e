// Package check judges the floor participants in a recorded capture. A capture shows neither
// the PTT button nor what each radio received, so it keeps for each participant every state of
// the reference machine that explains what it sent, and reports only what none explains.
package check

import (
	"cmp"
	"context"
	"fmt"
	"net/netip"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/wire/capture"
	"github.com/floorcheck/floorcheck/internal/wire/datagram"
	"github.com/floorcheck/floorcheck/internal/wire/monp"
	"github.com/floorcheck/floorcheck/internal/wire/srtp"
	"github.com/floorcheck/floorcheck/reports"
)

// Options says what is known beside the capture. The zero value knows nothing.
type Options struct {
	// Editions has at most one of each mode; calls of another mode get its default.
	Editions []edition.Edition
	// Release, if set, is the one as of which the editions are taken.
	Release int
	// Mode, if set, is that of every call.
	Mode device.Mode
	// Stated is the values of a profile: of the participant it names, or else of all.
	Stated *device.Stated
	// Tolerance is how far off a timer may be; Delay, the longest from a packet to its answer, as captured.
	Tolerance, Delay time.Duration
	// Lossless says that each participant received each packet, and that the capture has them all.
	Lossless bool
	// Keys open floor control that is SRTCP.
	Keys srtp.Keys
}

const firstRelease = registry.FirstLaterRelease - 1

// maxStepBack is how far time may run backwards before the capture is taken to start anew.
const maxStepBack = time.Second

// checker sorts datagrams into calls.
type checker struct {
	Options
	shared
	// editions has the rules of each mode once they are needed.
	editions map[device.Mode]*rules
	err      error
	// decoder reads a datagram whose mode is not known yet.
	decoder codec.Decoder

	calls []*call
	// channels finds an off-network call by an address; links, an on-network participant by its two ends.
	channels map[netip.AddrPort]*call
	links    map[[2]netip.AddrPort]*participant
	servers  map[serverKey]*call
	// hosts lists the participants at an address; streams remembers whose media a stream is.
	hosts        map[netip.Addr][]*participant
	streams      map[streamKey]*streamOwner
	lastStream   *streamOwner
	participants int

	// announced holds what call control has said, by floor control address.
	announced map[netip.AddrPort]announcement
	floorKey  *srtp.Context

	copies capture.Copies
	// now never runs backwards; shift is what has been added to the capture's clock to keep it so.
	now, shift time.Duration
	counts     counts
}

// counts is what the report says of datagrams that were not judged.
type counts struct {
	floor, copies, cut, encrypted, laterRelease, broadcast, overLimit, stepsBack, badSDP int
}

func newChecker(o Options) *checker {
	o.Tolerance = cmp.Or(o.Tolerance, defaultTolerance)
	floorKey, err := o.Keys.Floor.NewContext()
	var decoder codec.Decoder
	for _, e := range o.Editions {
		decoder.Release = max(decoder.Release, decoderOf(e, o.Release).Release)
	}
	return &checker{
		decoder:  decoder,
		floorKey: floorKey, err: err, announced: map[netip.AddrPort]announcement{},
		Options: o, shared: shared{lossless: o.Lossless}, editions: map[device.Mode]*rules{},
		channels: map[netip.AddrPort]*call{}, links: map[[2]netip.AddrPort]*participant{}, servers: map[serverKey]*call{},
		hosts: map[netip.Addr][]*participant{}, streams: map[streamKey]*streamOwner{},
	}
}

// Run judges a capture. If ctx ends, it reports what it has read, as interrupted.
func Run(ctx context.Context, from *capture.Reader, o Options) (*reports.Report, error) {
	c, interrupted := newChecker(o), false
	for n := 0; c.err == nil && !interrupted; n++ {
		d := from.Next()
		if d == nil {
			break
		}
		c.datagram(d)
		interrupted = n%4096 == 0 && ctx.Err() != nil
	}
	report := c.report(from.Names(), from.ESP())
	if c.err != nil {
		return nil, fmt.Errorf("preparing to judge: %w", c.err)
	}
	report.Interrupted, report.Capture.Frames = interrupted, from.Frames()
	report.Notes = append(from.Notes(), report.Notes...)
	if from.Frames() > 0 {
		report.Capture.Start = from.Start().UTC().Format(time.RFC3339Nano)
	}
	return report, nil
}

// datagram is where every datagram enters, still as it was captured.
func (c *checker) datagram(d *capture.Datagram) {
	// Media needs no key: only its header is read.
	if c.floorKey != nil && datagram.IsRTCP(d.Payload) {
		if plain, err := c.floorKey.OpenFloor(d.Payload); err == nil {
			d.Payload = plain
		}
	}
	switch datagram.Classify(d.Payload, d.Cut) {
	case datagram.Media:
		c.media(d)
	case datagram.Floor:
		if c.copies.Seen(d) {
			c.counts.copies++
			return
		}
		c.counts.floor++
		c.floor(&floorDatagram{place: c.placeOf(d), src: d.Src, dst: d.Dst, octets: slices.Clone(datagram.FloorOctets(d.Payload)), cut: d.Cut})
	case datagram.Encrypted:
		c.counts.encrypted++
	case datagram.Other:
		if d.Dst.Port() == monp.Port || d.Src.Port() == monp.Port {
			c.signalling(d)
		}
	}
}

func (c *checker) placeOf(d *capture.Datagram) place {
	if d.At+c.shift < c.now-maxStepBack {
		// Captures were joined end to end, or the clock was set: nothing carries over.
		c.finishCalls()
		c.shift = c.now + maxAbsence - d.At
		c.counts.stepsBack++
	}
	c.now = max(c.now, d.At+c.shift)
	return place{d.File, d.Frame, c.now}
}

func (c *checker) rulesOf(mode device.Mode) *rules {
	if c.editions[mode] == nil && c.err == nil {
		var e edition.Edition
		if i := slices.IndexFunc(c.Editions, func(e edition.Edition) bool { return e.Mode() == mode }); i >= 0 {
			e = c.Editions[i]
		} else if e, c.err = edition.Load("", mode); c.err != nil {
			return nil
		}
		c.editions[mode], c.err = newRules(e, c.Release)
	}
	return c.editions[mode]
}

// floorDatagram is a datagram of floor messages, with its own copy of the octets.
type floorDatagram struct {
	place
	src, dst netip.AddrPort
	octets   []byte
	cut      bool
	messages []codec.Message
	faults   []codec.Fault
	// release is that of the decoder which read them.
	release int
}

// decode reads the datagram, unless it has been read so already.
func (d *floorDatagram) decode(by codec.Decoder) {
	if release := max(by.Release, firstRelease); release != d.release {
		d.release = release
		if d.messages, d.faults = by.Decode(d.octets); d.cut {
			d.faults = nil
		}
	}
}
