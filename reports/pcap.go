package reports

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"net"
	"slices"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// A trace has no addresses, so the capture takes them from the ranges kept for
// documentation. Wireshark finds RTCP by itself on an odd port that is nobody's.
const (
	pcapFloorPort = 40001
	pcapMediaPort = 40000
	pcapSIPPort   = 5060
	maxUDPPayload = 65507
	maxComment    = 1000
)

// pcapWriter lays the plays end to end, each from a whole second.
type pcapWriter struct {
	out    *pcapgo.NgWriter
	buffer gopacket.SerializeBuffer
	start  time.Time
	hosts  map[string]byte
	// server is set where peers send to the device, and not to a group.
	server bool
}

type pcapPacket struct {
	ms    float64
	hex   string
	entry *Entry
}

func renderPcap(v *view) ([]byte, error) {
	var file bytes.Buffer
	out, err := pcapgo.NewNgWriterInterface(&file,
		pcapgo.NgInterface{Name: "floorcheck", LinkType: layers.LinkTypeRaw, TimestampResolution: 9},
		pcapgo.NgWriterOptions{SectionInfo: pcapgo.NgSectionInfo{
			Application: pcapComment("floorcheck " + v.Tool),
			Comment:     pcapComment(fmt.Sprintf("Edition %s. Addresses are made up: 192.0.2.1 is the device, %s.", v.Edition, v.Device.Name)),
		}})
	if err != nil {
		return nil, err
	}
	w := pcapWriter{out: out, buffer: gopacket.NewSerializeBuffer(), start: time.Unix(0, 0), hosts: map[string]byte{"device": 1}, server: v.Mode == registry.Server}
	for _, s := range v.Scenarios {
		title := fmt.Sprintf("%s [%s] %s", s.ID, s.Verdict, s.Name)
		for n, p := range s.plays() {
			if err := w.play(title+wording.Either(n > 0, "; probe: "+p.Name, ""), p.Trace); err != nil {
				return nil, err
			}
		}
	}
	err = out.Flush()
	return file.Bytes(), err
}

func pcapComment(text string) string { return textfile.Clip(textfile.Printable(text), maxComment) }

func (w *pcapWriter) play(title string, trace []Entry) error {
	var packets []pcapPacket
	for i := range trace {
		if e := &trace[i]; e.isPacket() {
			packets = append(packets, pcapPacket{e.AtMS, e.Hex, e})
			if e.Count > 1 && e.LastHex != "" {
				packets = append(packets, pcapPacket{e.UntilMS, e.LastHex, e})
			}
		}
	}
	slices.SortStableFunc(packets, func(a, b pcapPacket) int { return w.timeOf(a).Compare(w.timeOf(b)) })
	title = pcapComment(title)
	for _, p := range packets {
		if err := w.packet(title, p); err != nil {
			return err
		}
	}
	if n := len(packets); n > 0 {
		w.start = w.timeOf(packets[n-1]).Truncate(time.Second).Add(2 * time.Second)
	}
	return nil
}

func (w *pcapWriter) timeOf(p pcapPacket) time.Time {
	return w.start.Add(time.Duration(max(0, p.ms) * float64(time.Millisecond)))
}

// address is the same for a party throughout the file.
func (w *pcapWriter) address(party string) net.IP {
	if _, ok := w.hosts[party]; !ok {
		w.hosts[party] = byte(min(len(w.hosts)+1, 254))
	}
	return net.IP{192, 0, 2, w.hosts[party]}
}

func (w *pcapWriter) packet(title string, p pcapPacket) error {
	payload, err := hex.DecodeString(p.hex)
	if err != nil {
		return fmt.Errorf("a packet of %s: %w", title, err)
	}
	from, to := w.address(p.entry.From), net.IP{233, 252, 0, 1}
	switch {
	case p.entry.To != "":
		to = w.address(p.entry.To)
	case (w.server || p.entry.Kind == SIPEntry) && p.entry.From != "device":
		to = w.address("device")
	}
	port := map[EntryKind]layers.UDPPort{FloorEntry: pcapFloorPort, MediaEntry: pcapMediaPort, SIPEntry: pcapSIPPort}[p.entry.Kind]
	ip := &layers.IPv4{Version: 4, TTL: 64, Protocol: layers.IPProtocolUDP, SrcIP: from, DstIP: to}
	udp := &layers.UDP{SrcPort: port, DstPort: port}
	if err := udp.SetNetworkLayerForChecksum(ip); err != nil {
		return err
	}
	options := gopacket.SerializeOptions{FixLengths: true, ComputeChecksums: true}
	if err := gopacket.SerializeLayers(w.buffer, options, ip, udp, gopacket.Payload(payload[:min(len(payload), maxUDPPayload)])); err != nil {
		return err
	}
	data := w.buffer.Bytes()
	return w.out.WritePacketWithOptions(
		gopacket.CaptureInfo{Timestamp: w.timeOf(p), CaptureLength: len(data), Length: len(data)}, data,
		pcapgo.NgPacketOptions{Comments: []string{title, pcapComment(p.entry.From + ": " + p.entry.caption(p.entry.receiver()))}})
}
