package capture

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	request  = "80cc0003d741f4724d4350540d028000"
	udp      = "138913890018" + "0000" + request
	hosts4   = "c0000201e9fc0001"
	hosts6   = "20010db8000000000000000000000001" + "ff0e0000000000000000000000000001"
	ip4      = "4500002c000100004011" + "0000" + hosts4 + udp
	ip6      = "6000000000181140" + hosts6 + udp
	macs     = "01005e7c0001020000000001"
	ethernet = macs + "0800" + ip4
)

func tool(t *testing.T, name string, args ...string) {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		t.Skip(name + " is not installed")
	}
	out, err := exec.CommandContext(t.Context(), name, args...).CombinedOutput()
	require.NoError(t, err, string(out))
}

func octets(t *testing.T, digits string) []byte {
	t.Helper()
	data, err := hex.DecodeString(digits)
	require.NoError(t, err)
	return data
}

func saved(t *testing.T, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(path, data, 0o600))
	return path
}

// made has text2pcap write frames 40 ms apart, from a time in milliseconds.
func made(t *testing.T, link, from int, frames ...string) string {
	t.Helper()
	var text strings.Builder
	for i, frame := range frames {
		fmt.Fprintf(&text, "2024-01-01T00:00:00.%03d000Z\n0000 % x\n", from+40*i, octets(t, frame))
	}
	path := filepath.Join(t.TempDir(), "made.pcapng")
	tool(t, "text2pcap", "-q", "-t", "ISO", "-l", fmt.Sprint(link), saved(t, []byte(text.String())), path)
	return path
}

func edited(t *testing.T, path string, args ...string) string {
	t.Helper()
	tool(t, "editcap", append(args, path, path+".edited")...)
	return path + ".edited"
}

func contents(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return data
}

func readAll(t *testing.T, stdin []byte, paths ...string) (all []Datagram, notes []string) {
	t.Helper()
	r, err := Open(paths, bytes.NewReader(stdin))
	require.NoError(t, err)
	defer r.Close()
	for d := r.Next(); d != nil; d = r.Next() {
		all = append(all, *d)
		all[len(all)-1].Payload = slices.Clone(d.Payload)
	}
	return all, r.Notes()
}

func TestEveryWrappingGivesTheSameDatagram(t *testing.T) {
	outer := func(gtp string) string {
		n := len(gtp) / 2
		return fmt.Sprintf("4500%04x0009000040110000c6336401c633640208680868%04x0000%s", 28+n, 8+n, gtp)
	}
	for name, c := range map[string]struct {
		link   int
		frames []string
	}{
		"ethernet, padded": {1, []string{ethernet + "0000"}},
		"two VLANs":        {1, []string{macs + "88a80001810000020800" + ip4}},
		"IPv6":             {1, []string{macs + "86dd" + ip6}},
		"cooked":           {113, []string{"00000001000602000000000100000800" + ip4}},
		"cooked v2":        {276, []string{"0800000000000002000100060200000000010000" + ip4}},
		"raw":              {101, []string{ip4}},
		"raw IPv6":         {229, []string{ip6}},
		"loopback":         {0, []string{"02000000" + ip4}},
		"macOS loopback":   {0, []string{"1e000000" + ip6}},
		"IPv6 options":     {101, []string{"6000000000200040" + hosts6 + "1100010400000000" + udp}},
		"GTP-U":            {101, []string{outer("30ff002c00000007" + ip4)}},
		"GTP-U extended":   {101, []string{outer("34ff004800000007" + "00000085" + "01100100" + ip6)}},
		"fragments, last first": {101, []string{
			"4500001c000100024011" + "0000" + hosts4 + udp[32:], "45000024000120004011" + "0000" + hosts4 + udp[:32],
		}},
		"IPv6 fragments": {101, []string{
			"6000000000182c40" + hosts6 + "1100000100000005" + udp[:32], "6000000000102c40" + hosts6 + "1100001000000005" + udp[32:],
		}},
	} {
		t.Run(name, func(t *testing.T) {
			all, notes := readAll(t, nil, made(t, c.link, 0, c.frames...))
			require.Len(t, all, 1)
			assert.Empty(t, notes)
			assert.Equal(t, request, hex.EncodeToString(all[0].Payload))
			assert.Contains(t, []string{"192.0.2.1:5001", "[2001:db8::1]:5001"}, all[0].Src.String())
			assert.Equal(t, len(c.frames), all[0].Frame)
			assert.False(t, all[0].Cut)
		})
	}
}

// bigEndian turns a pcap as editcap writes it into one from a machine of the other byte order.
func bigEndian(data []byte) []byte {
	data = slices.Clone(data)
	for _, field := range [][2]int{{0, 4}, {4, 6}, {6, 8}, {16, 20}, {20, 24}} {
		slices.Reverse(data[field[0]:field[1]])
	}
	for at := 24; at < len(data); at += 16 + int(binary.BigEndian.Uint32(data[at+8:])) {
		for i := at; i < at+16; i += 4 {
			slices.Reverse(data[i : i+4])
		}
	}
	return data
}

func TestEveryFormatGivesTheSameTimes(t *testing.T) {
	ng := made(t, 1, 0, macs+"0806"+strings.Repeat("00", 28), ethernet, ethernet)
	micro, nano := contents(t, edited(t, ng, "-F", "pcap")), contents(t, edited(t, ng, "-F", "nsecpcap"))
	for name, data := range map[string][]byte{
		"pcapng": contents(t, ng), "pcap": micro, "nanoseconds": nano, "big-endian": bigEndian(micro), "both": bigEndian(nano),
	} {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, _ = w.Write(data)
		require.NoError(t, w.Close())
		for _, data := range [][]byte{data, packed.Bytes()} {
			for _, path := range []string{saved(t, data), Stdin} {
				all, notes := readAll(t, data, path)
				require.Len(t, all, 2, name)
				assert.Empty(t, notes)
				assert.Equal(t, []time.Duration{40 * time.Millisecond, 80 * time.Millisecond}, []time.Duration{all[0].At, all[1].At}, name)
				assert.Equal(t, 3, all[1].Frame)
			}
		}
	}
}

func TestACopyIsToldFromARepeat(t *testing.T) {
	a, b := made(t, 1, 0, ethernet, ethernet, ethernet), made(t, 101, 7, ip4, ip4, ip4)
	merged, appended := a+".merged", a+".appended"
	tool(t, "mergecap", "-w", merged, a, b)
	tool(t, "mergecap", "-a", "-w", appended, a, b)
	for _, paths := range [][]string{{b, a}, {merged}, {appended}} {
		all, _ := readAll(t, nil, paths...)
		require.Len(t, all, 6)
		var copies Copies
		var sent []int64
		for i := range all {
			if !copies.Seen(&all[i]) {
				sent = append(sent, all[i].At.Milliseconds())
			}
		}
		assert.Equal(t, []int64{0, 40, 80}, sent, paths)
	}
}

func TestWhatIsCutOffIsSaid(t *testing.T) {
	ng := made(t, 1, 0, ethernet, ethernet)
	all, _ := readAll(t, nil, edited(t, ng, "-s", "54"))
	require.Len(t, all, 2)
	assert.True(t, all[0].Cut)
	assert.Equal(t, request[:24], hex.EncodeToString(all[0].Payload))

	for _, data := range [][]byte{contents(t, ng), contents(t, edited(t, ng, "-F", "pcap"))} {
		for _, lost := range []int{9, len(ethernet) / 2} {
			all, notes := readAll(t, data[:len(data)-lost], Stdin)
			assert.Len(t, all, 1)
			assert.Equal(t, []string{"standard input is cut off after frame 1; the frames up to there were read."}, notes)
		}
	}
	_, notes := readAll(t, nil, made(t, 105, 0, ethernet))
	assert.Contains(t, strings.Join(notes, ""), "1 frames of link type 105")
}

func TestWhatIsNoCaptureIsRefusedByName(t *testing.T) {
	for content, want := range map[string]string{"": "it is empty", "PK\x03\x04": "it starts with 50 4b 03 04", "\xd4\xc3\xb2\xa1\x02": "ends inside its header"} {
		path := saved(t, []byte(content))
		_, err := Open([]string{path}, nil)
		require.ErrorContains(t, err, path+": ")
		assert.ErrorContains(t, err, want)
	}
}

func TestHexAsPeoplePasteIt(t *testing.T) {
	frame := octets(t, ethernet)
	for _, text := range []string{
		request, strings.ToUpper(request), "0x" + request, "80cc0003 d741f472\n4d435054 0d028000",
		"# a request\n80 CC 00 03  D7 41 F4 72\u00a04D 43 50 54  0D 02 80 00 // normal\n",
		"80:cc:00:03:d7:41:f4:72:4d:43:50:54:0d:02:80:00", `"\x80\xcc\x00\x03\xd7\x41\xf4\x72\x4d\x43\x50\x54\x0d\x02\x80\x00"`,
		"{0x80, 0xcc, 0x0, 0x3, 0xd7, 0x41, 0xf4, 0x72, /* ..A. */\n0x4d, 0x43, 0x50, 0x54, 0xd, 0x2, 0x80, 0x0};",
		"0000   80 cc 00 03 d7 41 f4 72 4d 43 50 54 0d 02 80 00   .....A.rMCPT....",
		"00000000: 80cc 0003 d741 f472 4d43 5054 0d02 8000  .....A.rMCPT....",
		"\t0x0000:  80cc 0003 d741 f472\n\t0x0008:  4d43 5054 0d02 8000",
		hex.Dump(frame) + "0000003a\n", ethernet, ip4,
	} {
		pasted, err := ParseHex("text", text)
		require.NoError(t, err, text)
		require.Len(t, pasted, 1, text)
		assert.Equal(t, request, hex.EncodeToString(pasted[0].Payload), text)
	}
	pasted, err := ParseHex("text", request+"\n"+request[:24]+"\n"+request)
	require.NoError(t, err)
	assert.Len(t, pasted, 3, "a message that is short does not swallow the next")

	for text, want := range map[string]string{
		"80 cc\n00 0g": `text:2: "0g" is not hex`, "80c": `text:1: "80c" has an odd number of hex digits`, "# nothing": "text: there is no hex in it",
		"0000  80 cc\n0010  00": "text:2: the offset is 0x10, but 0x2 octets come before it",
	} {
		_, err := ParseHex("text", text)
		assert.EqualError(t, err, want)
	}
}

func FuzzFramesAndHex(f *testing.F) {
	for _, seed := range []string{ethernet, ip6, "00000001ffff02000000000100000800" + ip4} {
		data, _ := hex.DecodeString(seed)
		f.Add(data)
		f.Add([]byte(hex.Dump(data)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if d, ok := inFrame(data); ok {
			assert.Less(t, len(d.Payload), len(data))
		}
		pasted, err := ParseHex("text", string(data))
		assert.Equal(t, err == nil, len(pasted) > 0)
	})
}
