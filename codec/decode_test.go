package codec

import (
	"encoding/hex"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pion/rtcp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func octets(t testing.TB, text string) []byte {
	t.Helper()
	b, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
	require.NoError(t, err)
	return b
}

// from is the rest of a header: the SSRC 7 and the name.
const from = " 00000007 4d435054 "

func TestMarshalPadsEachFieldAndLeavesThePaddingBitClear(t *testing.T) {
	packet, err := Message{Type: FloorDeny, AckRequired: true, SSRC: 7, Fields: []Field{
		CauseField(1, "x"), TextField(UserID, "s:a"), SSRCField(9), {ID: 200, Value: []byte{5, 6}},
	}}.Marshal()
	require.NoError(t, err)
	assert.Equal(t, octets(t, "93cc000a"+from+"0203000178000000 0603733a61000000 0e06000000090000 c800020506000000"), packet)

	_, err = Message{Fields: []Field{TextField(UserID, strings.Repeat("a", 256))}}.Marshal()
	assert.ErrorContains(t, err, "cannot hold 256 octets")
}

func TestDecodeReadsPastSlipsAndSaysWhere(t *testing.T) {
	const request = "Floor Request from 0x00000007"
	for name, c := range map[string]struct {
		hex    string
		kind   FaultKind
		offset int
		// read is empty where the fault is fatal.
		read string
	}{
		"SSRC of length 4":          {"80cc0004" + from + "0e04000000090000", FieldLength, 13, request + "; SSRC: 0x00000009"},
		"padding in the length":     {"80cc0004" + from + "0606733a61000000", FieldLength, 13, request + "; User ID: s:a"},
		"padded only at the end":    {"80cc0005" + from + "0603733a61 00026400 000000", FieldPadding, 17, request + "; User ID: s:a; Floor Priority: 100"},
		"padding not zeros":         {"80cc0004" + from + "0603733a61ffffff", FieldPadding, 17, request + "; User ID: s:a"},
		"padding bit, as pion pads": {"a0cc0004" + from + "0603733a61030303", PaddingBit, 0, request + "; User ID: s:a"},
		"padding bit, a whole word": {"a0cc0004" + from + "00026400 00000004", PaddingBit, 0, request + "; Floor Priority: 100"},
		"padding bit, no padding":   {"a0cc0003" + from + "01020002", PaddingBit, 0, request + "; Duration: 2 s"},
		"empty Track Info":          {"80cc0003" + from + "0b000000", EmptyTrackInfo, 13, request + "; Track Info: (empty)"},
		"user ID not a URI":         {"80cc0003" + from + "06023432", NotURI, 14, request + "; User ID: 42"},
		"early ID":                  {"80cc0003" + from + "74028000", EarlyFieldID, 12, request + "; Floor Indicator: 0x8000 (normal)"},
		"compound packet":           {"80c90001 00000007 80cc0002" + from, BadHeader, 8, request},
		"stray octets":              {"80cc0002" + from + "00", BadLength, 12, request},
		"version 1":                 {"40cc0002" + from, BadHeader, 0, ""},
		"another packet type":       {"80cb0002" + from, BadHeader, 1, ""},
		"cut short":                 {"80cc0005" + from, BadLength, 2, ""},
		"field past the end":        {"80cc0003" + from + "0640733a", FieldLength, 13, ""},
		"later subtype":             {"8bcc0002" + from, UnknownSubtype, 0, ""},
		"ack bit on a request":      {"90cc0002" + from, UnknownSubtype, 0, ""},
	} {
		t.Run(name, func(t *testing.T) {
			datagram := octets(t, c.hex)
			messages, faults := Decode(datagram)
			require.Len(t, faults, 1)
			assert.Equal(t, Fault{c.offset, c.kind, faults[0].Reason, c.read == ""}, faults[0])
			read := ""
			for _, m := range messages {
				read += m.String()
			}
			assert.Equal(t, c.read, read)
			assert.Equal(t, faults[0], new(Message).Unmarshal(datagram))
		})
	}
}

func TestOtherTrafficIsNeitherMessageNorFault(t *testing.T) {
	for _, text := range []string{
		"", "00", "0d0a0d0a", "00010000 2112a442 000000000000000000000000", "80c90001 00000007", "80cc0002 00000007 4d435043",
	} {
		messages, faults := Decode(octets(t, text))
		assert.Empty(t, messages, text)
		assert.Empty(t, faults, text)
		require.ErrorIs(t, new(Message).Unmarshal(octets(t, text)), ErrNotOneMessage, text)
		_, err := DecodeRTP(octets(t, text))
		assert.ErrorIs(t, err, ErrNotMedia, text)
	}
}

func TestAnUnknownSubtypeSparesItsNeighbours(t *testing.T) {
	messages, faults := Decode(octets(t, "80cc0002"+from+"8bcc0002"+from+"84cc0002"+from))
	require.Len(t, messages, 2)
	assert.Equal(t, FloorRelease, messages[1].Type)
	require.Len(t, faults, 1)
	assert.Equal(t, 12, faults[0].Offset)
}

func TestStringsAreSafeToPrint(t *testing.T) {
	assert.Equal(t, `User ID: sip:é\x1b[0m\n\xff\u202e`, TextField(UserID, "sip:é\x1b[0m\n\xff\u202e").String())
}

func TestIsURI(t *testing.T) {
	for text, want := range map[string]bool{
		"sip:a@b": true, "tel:+4312345678": true, "sip:jürgen@example.org": true, "x-y.1:z": true,
		"alice@example.org": false, "sip:": false, ":a": false, "1a:b": false, "sip:a b@example.org": false,
		"sip:alice@example.org\x7f": false, "sip:alice\xff@example.org": false, "": false,
	} {
		assert.Equal(t, want, isURI([]byte(text)), "%q", text)
	}
}

func randomMessage(r *rand.Rand) Message {
	m := Message{Type: Types()[r.IntN(len(Types()))], SSRC: r.Uint32(), Fields: []Field{}}
	m.AckRequired = m.Type.MayRequireAck() && r.IntN(2) == 0
	for range r.IntN(8) {
		switch id := FieldID(r.IntN(17)); {
		case id.holdsIdentity():
			m.Fields = append(m.Fields, TextField(id, "sip:"+strings.Repeat("u", 1+r.IntN(200))))
		case id == RejectCause:
			m.Fields = append(m.Fields, CauseField(uint16(r.IntN(256)), strings.Repeat("p", r.IntN(9))))
		case id == SSRC:
			m.Fields = append(m.Fields, SSRCField(r.Uint32()))
		case id > SSRC:
			m.Fields = append(m.Fields, Field{id * 13, make([]byte, r.IntN(300))})
		default:
			m.Fields = append(m.Fields, Uint16Field(id, uint16(r.Uint32())))
		}
	}
	return m
}

func TestRandomDatagramsComeBackWhole(t *testing.T) {
	r := rand.New(rand.NewPCG(24, 380))
	for range 2000 {
		var sent []Message
		var datagram []byte
		for range 1 + r.IntN(3) {
			m := randomMessage(r)
			packet, err := m.Marshal()
			require.NoError(t, err)
			sent, datagram = append(sent, m), append(datagram, packet...)
		}
		got, faults := Decode(datagram)
		require.Empty(t, faults)
		require.Len(t, got, len(sent))
		for i := range sent {
			require.Equal(t, sent[i].String(), got[i].String())
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(octets(f, "a0cc0005"+from+"0603733a61 00026400 000003"))
	f.Add(typicalGrant(f))
	for _, c := range laterFields() {
		f.Add(packet(f, 2, c.hex))
	}
	f.Fuzz(func(t *testing.T, datagram []byte) {
		messages, faults := Decode(datagram)
		for _, fault := range faults {
			require.Less(t, fault.Offset, len(datagram))
		}
		for _, m := range messages {
			require.NotContains(t, m.String(), "\n")
			require.LessOrEqual(t, len(m.Queue()), len(m.Fields))
			m.Grantee()
		}
		holdLaterReleases(t, datagram)
		var strict Message
		if strict.readWellFormed(datagram) {
			// The fast path may not take what the slow one finds fault with.
			require.Empty(t, Decoder{}.readFields(nil, datagram[headerSize:], 0).faults)
			again, err := strict.Marshal()
			require.NoError(t, err)
			require.Equal(t, datagram, again)
		}
		if packet, err := DecodeRTP(datagram); err == nil {
			again, err := DecodeRTP(packet.Marshal())
			require.NoError(t, err)
			require.Equal(t, packet, again)
		}
	})
}

func TestRTP(t *testing.T) {
	want := RTP{SSRC: 7, Sequence: 2, Timestamp: 320, Marker: true}
	assert.Equal(t, octets(t, "80e00002 00000140 00000007 f040"), want.Marshal()[:14])

	got, err := DecodeRTP(octets(t, "b1e00002 00000140 00000007 00000009 10000001 00000000 f040 0002"))
	require.NoError(t, err, "with a CSRC, an extension and padding")
	assert.Equal(t, want, got)

	_, err = DecodeRTP(want.Marshal()[:rtpHeaderSize])
	require.ErrorIs(t, err, ErrNotMedia)
	_, err = DecodeRTP(octets(t, "40600002 00000140 00000007 f040"))
	assert.ErrorContains(t, err, "version")
}

func typicalGrant(t testing.TB) []byte {
	t.Helper()
	packet, err := Message{Type: FloorGranted, SSRC: 7, Fields: []Field{
		Uint16Field(Duration, 30), SSRCField(9), OctetsField(FloorPriority, 100, 0),
		TextField(UserID, "sip:alice@example.org"), Uint16Field(FloorIndicator, NormalCall),
	}}.Marshal()
	require.NoError(t, err)
	return packet
}

func BenchmarkParse(b *testing.B) {
	packet := typicalGrant(b)
	b.Run("pion-app", func(b *testing.B) {
		var app rtcp.ApplicationDefined
		for b.Loop() {
			if err := app.Unmarshal(packet); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("strict", func(b *testing.B) {
		var m Message
		for b.Loop() {
			if err := m.Unmarshal(packet); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("lenient-18", func(b *testing.B) {
		for b.Loop() {
			if _, faults := (Decoder{Release: 18}).Decode(packet); faults != nil {
				b.Fatal(faults)
			}
		}
	})
	b.Run("accept", func(b *testing.B) {
		for b.Loop() {
			if len(Decoder{Release: 18}.Accept(packet)) != 1 {
				b.Fatal("dropped")
			}
		}
	})
	b.Run("lenient", func(b *testing.B) {
		for b.Loop() {
			if _, faults := Decode(packet); faults != nil {
				b.Fatal(faults)
			}
		}
	})
}

func TestAMessageIsReadFromTheReleaseThatBroughtIt(t *testing.T) {
	multiTalker := []byte("\x8f\xcc\x00\x02\x00\x00\x00\x07MCPT")
	messages, faults := Decoder{Release: 14}.Decode(multiTalker)
	require.Len(t, faults, 1)
	assert.Empty(t, messages)
	assert.Equal(t, "subtype 15 is no message of Release 14", faults[0].Reason)

	messages, faults = Decoder{Release: 15}.Decode(multiTalker)
	require.Len(t, messages, 1)
	assert.Empty(t, faults)
	assert.Equal(t, "Floor Release Multi Talker", messages[0].Type.String())
	assert.Len(t, Types(), 10)
	assert.Len(t, Decoder{Release: 17}.Types(), 13)
}
