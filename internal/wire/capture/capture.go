// Package capture reads packet captures as they come, and hex as people paste it, and
// yields the UDP datagrams in them. It knows nothing of floor control.
package capture

import (
	"errors"
	"fmt"
	"io"
	"net/netip"
	"slices"
	"time"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// MaxFiles is how many files can be merged.
const MaxFiles = 64

// Datagram is one UDP datagram, out of any tunnel and put together from any fragments.
type Datagram struct {
	// File is an index into the paths opened; Frame counts from 1 in that file, as Wireshark does.
	File, Frame int
	// At is the time since the first frame of all. Where a file's clock steps back, so does it.
	At       time.Duration
	Src, Dst netip.AddrPort
	// Payload is valid until the next call of Next.
	Payload []byte
	// Cut means that the snap length took the end of the payload.
	Cut bool

	seenAt vantage
	ipID   uint16
}

// Reader merges captures by time.
type Reader struct {
	files   []*file
	start   time.Time
	started bool
	// taken is the file whose datagram the caller holds.
	taken *file
}

// Open opens pcap or pcapng files, gzipped or not. An error for a file that is neither wraps ErrNotCapture.
func Open(paths []string, stdin io.Reader) (*Reader, error) {
	if len(paths) > MaxFiles {
		return nil, fmt.Errorf("%d captures are more than the limit of %d; join them with mergecap", len(paths), MaxFiles)
	}
	r := &Reader{}
	for i, path := range paths {
		if path == Stdin && slices.Index(paths, Stdin) < i {
			r.Close()
			return nil, errors.New("standard input can be read only once")
		}
		f, err := openFile(i, path, stdin)
		if err != nil {
			r.Close()
			return nil, err
		}
		r.files = append(r.files, f)
	}
	for _, f := range r.files {
		f.advance()
		if f.frames > 0 && (!r.started || f.first.Before(r.start)) {
			r.start, r.started = f.first, true
		}
	}
	return r, nil
}

// Next returns the next datagram, or nil after the last. A file that is cut off or
// damaged ends there, and Notes says so.
func (r *Reader) Next() *Datagram {
	if r.taken != nil {
		r.taken.advance()
	}
	r.taken = nil
	for _, f := range r.files {
		if f.head != nil && (r.taken == nil || f.head.time.Before(r.taken.head.time)) {
			r.taken = f
		}
	}
	if r.taken == nil {
		return nil
	}
	head := r.taken.head
	// Frames with no time stamp at all would be centuries away.
	const longest = 50 * 365 * 24 * time.Hour
	head.At = min(max(head.time.Sub(r.start), -longest), longest)
	return &head.Datagram
}

// Names lists the files as they are called in messages.
func (r *Reader) Names() []string {
	names := make([]string, len(r.files))
	for i, f := range r.files {
		names[i] = f.name
	}
	return names
}

// Start is the time of the first frame.
func (r *Reader) Start() time.Time { return r.start }

// Frames is how many frames have been read.
func (r *Reader) Frames() (n int) {
	for _, f := range r.files {
		n += f.frames
	}
	return n
}

// ESP is how many of them were IPsec, whose content can't be read.
func (r *Reader) ESP() (n int) {
	for _, f := range r.files {
		n += f.unwrap.esp
	}
	return n
}

// Notes says what could not be read.
func (r *Reader) Notes() []string {
	var notes []string
	for _, f := range r.files {
		switch {
		case f.end == nil, errors.Is(f.end, io.EOF):
		case errors.Is(f.end, io.ErrUnexpectedEOF):
			notes = append(notes, fmt.Sprintf("%s is cut off after frame %d; the frames up to there were read.", f.name, f.frames))
		default:
			notes = append(notes, fmt.Sprintf("%s is damaged after frame %d (%v); the frames up to there were read.", f.name, f.frames, f.end))
		}
		if u := &f.unwrap; u.foreign > 0 {
			notes = append(notes, fmt.Sprintf("%s: %d frames of link type %d (%s) were left out: floorcheck does not read that type.", f.name, u.foreign, u.foreignLink, u.foreignLink))
		}
	}
	return notes
}

// Close closes the files.
func (r *Reader) Close() {
	for _, f := range r.files {
		f.close()
	}
}
