package check

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wire/capture"
	"github.com/floorcheck/floorcheck/reports"
)

// writeLongCall writes a busy group call again and again: six users, a request every few
// seconds, 1% loss at each receiver, and so some findings.
func writeLongCall(b *testing.B, path string, packets int) (floorShare float64) {
	b.Helper()
	s := simulation{
		seed: 1, clients: 6, length: 20 * time.Minute, loss: 0.01, maxDelay: 10 * ms, pause: time.Minute,
		config: device.DefaultConfig(device.OffNetwork), table: referenceTable(b),
	}
	call, floor := s.run(b), 0
	frames := make([][]byte, len(call))
	for i, d := range call {
		if _, err := codec.DecodeRTP(d.Payload); err != nil {
			floor++
		}
		frames[i] = ethernetFrame(b, &d)
	}
	file, err := os.Create(path)
	require.NoError(b, err)
	out := bufio.NewWriter(file)
	w := pcapgo.NewWriter(out)
	require.NoError(b, w.WriteFileHeader(65535, layers.LinkTypeEthernet))
	for n := range packets {
		round, i := n/len(call), n%len(call)
		binary.BigEndian.PutUint16(frames[i][18:], uint16(n)) // the IP identification
		at := time.Unix(1e9, 0).Add(time.Duration(round)*(s.length+time.Minute) + call[i].At)
		if err := w.WritePacket(gopacket.CaptureInfo{Timestamp: at, CaptureLength: len(frames[i]), Length: len(frames[i])}, frames[i]); err != nil {
			b.Fatal(err)
		}
	}
	require.NoError(b, out.Flush())
	require.NoError(b, file.Close())
	return float64(floor) / float64(len(call))
}

func ethernetFrame(t testing.TB, d *capture.Datagram) []byte {
	t.Helper()
	buffer := gopacket.NewSerializeBuffer()
	require.NoError(t, gopacket.SerializeLayers(buffer, gopacket.SerializeOptions{FixLengths: true},
		&layers.Ethernet{SrcMAC: make([]byte, 6), DstMAC: make([]byte, 6), EthernetType: layers.EthernetTypeIPv4},
		&layers.IPv4{Version: 4, TTL: 64, Protocol: layers.IPProtocolUDP, SrcIP: d.Src.Addr().AsSlice(), DstIP: d.Dst.Addr().AsSlice()},
		&layers.UDP{SrcPort: layers.UDPPort(d.Src.Port()), DstPort: layers.UDPPort(d.Dst.Port())}, gopacket.Payload(d.Payload)))
	return slices.Clone(buffer.Bytes())
}

const childCapture = "FLOORCHECK_BENCH_CAPTURE"

// TestMain lets a benchmark run check as a process of its own, whose time and memory are check's alone.
func TestMain(m *testing.M) {
	path := os.Getenv(childCapture)
	if path == "" {
		os.Exit(m.Run())
	}
	if err := checkAndWrite(path); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func checkAndWrite(path string) error {
	from, err := capture.Open([]string{path}, nil)
	if err != nil {
		return err
	}
	defer from.Close()
	report, err := Run(context.Background(), from, Options{})
	if err != nil {
		return err
	}
	if err := reports.Write(path+".out", report); err != nil {
		return err
	}
	// Only Linux tells; elsewhere the memory is not reported.
	status, _ := os.ReadFile("/proc/self/status")
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	kilobytes, _, _ := strings.Cut(strings.TrimSpace(peak), " ")
	_, err = fmt.Println(report.Capture.Frames, kilobytes)
	return err
}

// cost is a process's time by the clock and on the processor, which a busy machine disturbs less.
type cost struct{ wall, cpu, megabytes float64 }

func measure(b *testing.B, cmd *exec.Cmd) cost {
	b.Helper()
	start := time.Now()
	require.NoError(b, cmd.Run())
	return cost{wall: time.Since(start).Seconds(), cpu: (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()}
}

func timeCheck(b *testing.B, path string, packets int) cost {
	b.Helper()
	var out bytes.Buffer
	cmd := exec.CommandContext(b.Context(), os.Args[0])
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), childCapture+"="+path), &out, os.Stderr
	c := measure(b, cmd)
	frames, peak, _ := strings.Cut(strings.TrimSpace(out.String()), " ")
	require.Equal(b, strconv.Itoa(packets), frames)
	kilobytes, _ := strconv.ParseFloat(peak, 64)
	c.megabytes = kilobytes / 1000
	return c
}

func BenchmarkCheckAgainstTshark(b *testing.B) {
	const packets = 1_000_000
	if _, err := exec.LookPath("tshark"); err != nil {
		b.Skip("tshark is not installed")
	}
	path := filepath.Join(b.TempDir(), "call.pcap")
	share := writeLongCall(b, path, packets)
	var ours, theirs cost
	for b.Loop() {
		ours = timeCheck(b, path, packets)
		cmd := exec.CommandContext(b.Context(), "tshark", "-n", "-r", path, "-d", "udp.port==5001,rtcp", "-Y", "rtcp", "-T", "fields", "-e", "rtcp.app.subtype")
		cmd.Stdout = io.Discard
		theirs = measure(b, cmd)
	}
	b.ReportMetric(100*share, "%-floor")
	b.ReportMetric(ours.wall, "check-s")
	b.ReportMetric(theirs.wall, "tshark-s")
	b.ReportMetric(theirs.wall/ours.wall, "times-as-fast")
	b.ReportMetric(theirs.cpu/ours.cpu, "times-less-cpu")
	b.ReportMetric(ours.megabytes, "peak-MB")
}

func BenchmarkCheckTenMillion(b *testing.B) {
	small, large := filepath.Join(b.TempDir(), "small.pcap"), filepath.Join(b.TempDir(), "large.pcap")
	writeLongCall(b, small, 1e6)
	writeLongCall(b, large, 1e7)
	var one, ten cost
	for b.Loop() {
		one, ten = timeCheck(b, small, 1e6), timeCheck(b, large, 1e7)
	}
	b.ReportMetric(ten.wall, "check-s")
	b.ReportMetric(ten.cpu/one.cpu, "times-the-cpu-of-1M")
	b.ReportMetric(one.megabytes, "peak-MB-at-1M")
	b.ReportMetric(ten.megabytes, "peak-MB")
}
