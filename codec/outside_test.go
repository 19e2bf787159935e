package codec

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func outsideFiles(t *testing.T, pattern string) []string {
	t.Helper()
	files, err := filepath.Glob(filepath.Join("..", "..", "shared", "captures", pattern))
	require.NoError(t, err)
	if len(files) == 0 {
		t.Skip("no outside captures in ../shared/captures beside the repository")
	}
	return files
}

func TestOpenMCXPacketsComeBackOctetForOctet(t *testing.T) {
	text, err := os.ReadFile(outsideFiles(t, "openmcx.hex")[0])
	require.NoError(t, err)
	var types []Type
	for line := range strings.Lines(string(text)) {
		if strings.HasPrefix(line, "#") || strings.TrimSpace(line) == "" {
			continue
		}
		var m Message
		require.NoError(t, m.Unmarshal(octets(t, line)))
		_, faults := Decoder{Release: 18}.Decode(octets(t, line))
		assert.Empty(t, faults)
		again, err := m.Marshal()
		require.NoError(t, err)
		assert.Equal(t, octets(t, line), again)
		if types = append(types, m.Type); m.Type == FloorGranted {
			assert.Equal(t, uint32(0x93a1937f), m.Grantee())
		}
	}
	assert.Equal(t, []Type{FloorIdle, FloorAck, FloorRequest, FloorRequest, FloorGranted, FloorRelease, FloorAck}, types)
}

func TestNISTCapturesDecodeWithoutFault(t *testing.T) {
	for _, name := range outsideFiles(t, "nist-*.pcap.gz") {
		packed, err := os.ReadFile(name)
		require.NoError(t, err)
		plain, err := gzip.NewReader(bytes.NewReader(packed))
		require.NoError(t, err)
		capture, err := pcapgo.NewReader(plain)
		require.NoError(t, err)
		floor := 0
		for {
			frame, _, err := capture.ReadPacketData()
			if errors.Is(err, io.EOF) {
				break
			}
			require.NoError(t, err)
			payload := gopacket.NewPacket(frame, capture.LinkType(), gopacket.Lazy).TransportLayer().LayerPayload()
			if _, err := DecodeRTP(payload); err != nil {
				require.NoError(t, new(Message).Unmarshal(payload), name)
				floor++
			}
		}
		assert.Positive(t, floor, name)
	}
}

// dissect has tshark read datagrams to one port, and returns a line of fields for each.
func dissect(t *testing.T, datagrams [][]byte, args ...string) []string {
	t.Helper()
	if _, err := exec.LookPath("tshark"); err != nil {
		t.Skip("tshark is not installed")
	}
	var capture bytes.Buffer
	w := pcapgo.NewWriter(&capture)
	require.NoError(t, w.WriteFileHeader(65535, layers.LinkTypeRaw))
	for _, d := range datagrams {
		frame := append(octets(t, "45000000 00000000 40110000 7f000001 7f000001 138b138b 00000000"), d...)
		binary.BigEndian.PutUint16(frame[2:], uint16(len(frame)))
		binary.BigEndian.PutUint16(frame[24:], uint16(len(d)+8))
		require.NoError(t, w.WritePacket(gopacket.CaptureInfo{CaptureLength: len(frame), Length: len(frame)}, frame))
	}
	cmd := exec.CommandContext(t.Context(), "tshark", append([]string{"-n", "-r", "-", "-T", "fields", "-E", "separator=|"}, args...)...)
	cmd.Stdin = &capture
	out, err := cmd.Output()
	require.NoError(t, err)
	return strings.Fields(strings.ReplaceAll(string(out), " ", "_"))
}

func TestTsharkReadsWhatWeWrite(t *testing.T) {
	var datagrams [][]byte
	var want []string
	for i, subtype := range strings.Fields("0 17 18 19 20 21 6 8 25 10") {
		packet, err := Message{Type: Types()[i], AckRequired: Types()[i].MayRequireAck(), SSRC: 7, Fields: []Field{
			OctetsField(FloorPriority, 100, 0), Uint16Field(Duration, 30), CauseField(7, "full"), OctetsField(QueueInfo, 2, 50),
			TextField(GrantedPartysIdentity, "sip:g@x"), Uint16Field(PermissionToRequest, 1), TextField(UserID, "sip:user@x"),
			Uint16Field(QueueSize, 1), Uint16Field(SequenceNumber, 513), TextField(QueuedUserID, "sip:qq@x"), Uint16Field(Source, 2),
			OctetsField(MessageType, 2, 0), SSRCField(9), Uint16Field(FloorIndicator, EmergencyCall),
		}}.Marshal()
		require.NoError(t, err)
		datagrams, want = append(datagrams, packet), append(want, subtype+"|100|30|2|sip:user@x|513|9|4096|")
	}
	args := []string{"-d", "udp.port==5003,rtcp", "-e", "rtcp.app.subtype"}
	for _, field := range strings.Fields("priority duration queue_pos_inf user_id msg_seq_num rtcp floor_ind") {
		args = append(args, "-e", "rtcp.app_data.mcptt."+field)
	}
	assert.Equal(t, want, dissect(t, datagrams, append(args, "-e", "_ws.expert.message")...))
}

func TestTsharkReadsOurAMRFrame(t *testing.T) {
	assert.Equal(t, []string{"15|0|1|"}, dissect(t, [][]byte{RTP{SSRC: 7}.Marshal()},
		"-d", "udp.port==5003,rtp", "-d", "rtp.pt==96,amr_wb", "-o", "amr.encoding.version:RFC 3267 BW-efficient",
		"-e", "amr.wb.cmr", "-e", "amr.wb.toc.ft", "-e", "amr.toc.q", "-e", "_ws.expert.message"))
}
