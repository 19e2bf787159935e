package capture

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"sort"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
)

// ErrNotCapture is wrapped by Open for a file that is neither pcap nor pcapng.
var ErrNotCapture = errors.New("not a pcap or pcapng capture")

const (
	bufferSize = 1 << 18
	// maxRecord is Wireshark's limit too. A longer record is damage, not a frame.
	maxRecord = 1 << 18
	// A capture of several interfaces is written in batches, so it is put in order within these bounds.
	reorderTime, reorderCount = time.Second, 4096
)

type stamped struct {
	Datagram
	time time.Time
}

// file is one capture, read one datagram ahead.
type file struct {
	index   int
	name    string
	closer  io.Closer
	records gopacket.ZeroCopyPacketDataSource
	ng      *pcapgo.NgReader
	link    layers.LinkType
	unwrap  unwrapper

	head    *stamped
	current stamped
	waiting []*stamped
	frames  int
	first   time.Time
	// end is why there are no more records.
	end error
}

// IsCapture reports whether a file that starts with these octets is for Open.
func IsCapture(start []byte) bool { return isGzip(start) || isPcap(start) || isPcapng(start) }

func isGzip(start []byte) bool   { return bytes.HasPrefix(start, []byte{0x1f, 0x8b}) }
func isPcapng(start []byte) bool { return bytes.HasPrefix(start, []byte("\n\r\r\n")) }

func isPcap(start []byte) bool {
	magics := []uint32{0xa1b2c3d4, 0xd4c3b2a1, 0xa1b23c4d, 0x4d3cb2a1}
	return len(start) >= 4 && slices.Contains(magics, binary.BigEndian.Uint32(start))
}

func openFile(index int, path string, stdin io.Reader) (*file, error) {
	f, source := &file{index: index, name: "standard input"}, stdin
	if path != Stdin {
		opened, err := os.Open(path)
		if err != nil {
			return nil, named(path, err)
		}
		f.name, f.closer, source = path, opened, opened
	}
	if err := f.readHeader(source); err != nil {
		f.close()
		return nil, named(f.name, err)
	}
	return f, nil
}

// named drops the name of the system call, which tells a user nothing.
func named(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return fmt.Errorf("%s: the file ends inside its header", name)
	}
	return fmt.Errorf("%s: %w", name, err)
}

func (f *file) readHeader(source io.Reader) error {
	in := bufio.NewReaderSize(source, bufferSize)
	start, err := in.Peek(4)
	if isGzip(start) {
		var plain *gzip.Reader
		if plain, err = gzip.NewReader(in); err != nil {
			return err
		}
		in = bufio.NewReaderSize(plain, bufferSize)
		start, err = in.Peek(4)
	}
	switch {
	case isPcapng(start):
		f.ng, err = pcapgo.NewNgReader(in, pcapgo.NgReaderOptions{WantMixedLinkType: true, SkipUnknownVersion: true})
		f.records = f.ng
		return err
	case isPcap(start):
		classic, err := pcapgo.NewReader(in)
		if err != nil {
			return err
		}
		classic.SetSnaplen(maxRecord)
		f.records, f.link = classic, classic.LinkType()
		return nil
	case err != nil && !errors.Is(err, io.EOF):
		return err
	case len(start) == 0:
		return fmt.Errorf("%w: it is empty", ErrNotCapture)
	}
	return fmt.Errorf("%w: it starts with % x; unpack it, or convert it with editcap -F pcapng", ErrNotCapture, start)
}

// advance sets head to the file's next datagram, or to nil.
func (f *file) advance() {
	for !f.ripe() && f.read() {
		if f.ng == nil || f.ng.NInterfaces() < 2 && len(f.waiting) == 0 {
			f.head = &f.current
			return
		}
		kept := f.current
		kept.Payload = slices.Clone(kept.Payload)
		at := sort.Search(len(f.waiting), func(i int) bool { return f.waiting[i].time.After(kept.time) })
		f.waiting = slices.Insert(f.waiting, at, &kept)
	}
	f.head = nil
	if len(f.waiting) > 0 {
		f.head, f.waiting = f.waiting[0], f.waiting[1:]
	}
}

func (f *file) ripe() bool {
	n := len(f.waiting)
	return n >= reorderCount || n > 0 && f.waiting[n-1].time.Sub(f.waiting[0].time) > reorderTime
}

// read fills current with the next datagram in the order of the file.
func (f *file) read() bool {
	for f.end == nil {
		frame, info, err := f.records.ZeroCopyReadPacketData()
		if err != nil {
			if f.end = err; errors.Is(err, io.EOF) && info.CaptureLength > 0 {
				f.end = io.ErrUnexpectedEOF
			}
			break
		}
		if f.frames++; f.frames == 1 {
			f.first = info.Timestamp
		}
		link := f.link
		if len(info.AncillaryData) > 0 {
			link, _ = info.AncillaryData[0].(layers.LinkType)
		}
		f.current = stamped{Datagram{File: f.index, Frame: f.frames, seenAt: vantage{file: f.index, port: info.InterfaceIndex}}, info.Timestamp}
		if f.unwrap.frame(link, frame, &f.current) {
			return true
		}
	}
	return false
}

func (f *file) close() {
	if f.closer != nil {
		_ = f.closer.Close() // it was only read
	}
}
