package codec

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// packet puts a header before fields in hex.
func packet(t testing.TB, subtype byte, fields string) []byte {
	t.Helper()
	p := octets(t, "80cc0000"+from+fields)
	p[0], p[3] = p[0]|subtype, byte(len(p)/4-1)
	return p
}

type laterField struct {
	field      Field
	hex, shown string
}

func laterFields() []laterField {
	plmn := "\x62\xf2\x10"
	return []laterField{
		{ListField(GrantedUsers, "s:a", "s:bb"), "0f0a02 03733a61 04733a6262", "List of Granted Users: s:a, s:bb"},
		{SSRCsField(1, 2), "100a0200 00000001 00000002", "List of SSRCs: 0x00000001, 0x00000002"},
		{TextField(FunctionalAlias, "s:f"), "1103733a66000000", "Functional Alias: s:f"},
		{ListField(FunctionalAliases, "s:f", ""), "120602 03733a66 00", "List of Functional Aliases: s:f, (none)"},
		{LocationField(Place{}), "13010000", "Location: not provided"},
		{LocationField(Place{ECGI, []byte(plmn + "\x00\x00\x01\x02")}), "130801 62f210 00000102 0000", "Location: ECGI 262-01 cell 258"},
		{LocationField(Place{TrackingArea, []byte(plmn + "\x01\x00")}), "130602 62f210 0100", "Location: tracking area 262-01 code 256"},
		{LocationField(Place{PLMNID, []byte("\x13\x00\x14")}), "130403 130014 0000", "Location: PLMN 310-410"},
		{LocationField(Place{MBMSServiceArea, []byte{1, 1}}), "130304 0101 000000", "Location: MBMS service area 257"},
		{LocationField(Place{MBSFNAreaID, []byte{9}}), "13020509", "Location: MBSFN area 9"},
		{LocationField(CoordinatesPlace(45, -90)), "130706 400000 c00000 000000", "Location: latitude 45.00000 longitude -90.00000"},
		{LocationsField(CoordinatesPlace(-22.5, 45), AltitudePlace(-3)), "140b02 06a00000200000 078003 000000", "List of Locations: latitude -22.50000 longitude 45.00000, altitude -3 m"},
		{Uint16Field(QueuedPurpose, CancelNotification), "15020002", "Queued Floor Requests Purpose: 2 (cancel notification)"},
		{ListField(QueuedUsers, "s:a"), "160501 03733a61 00", "List of Queued Users: s:a"},
		{Uint16Field(QueuedResult, 2), "17020002", "Queued Floor Requests Result: 2 (the queue is empty)"},
		{OctetsField(FlowControl, ResumeMedia, 0), "18028000", "Media Flow Control Indicator: 0x80 (resume)"},
		{TrackField(Track{true, "x", []uint32{8, 9}}), "0b0e0101 78000000 00000008 00000009", "Track Info: 0x0101780000000000000800000009"},
	}
}

func TestLaterFieldsAreMadeReadAndShown(t *testing.T) {
	for _, c := range laterFields() {
		want := []Message{{Type: FloorTaken, SSRC: 7, Fields: []Field{c.field}}}
		made, err := want[0].Marshal()
		require.NoError(t, err)
		assert.Equal(t, packet(t, 2, c.hex), made, c.shown)
		assert.Equal(t, c.shown, c.field.String())
		assert.Equal(t, want, Decoder{Release: 18}.Accept(made), c.shown)
		for release := 13; release <= 18; release++ {
			got, faults := Decoder{Release: release}.Decode(made)
			assert.Empty(t, faults, c.shown)
			assert.Equal(t, want, got, c.shown)
		}
	}
}

func TestFaultsOfLaterReleases(t *testing.T) {
	const never = 19
	for name, c := range map[string]struct {
		hex  string
		kind FaultKind
		// since is the first release with the fault; kept, whether a receiver of Release 18 keeps the field.
		since int
		kept  bool
	}{
		"spare octet of a priority":     {"00026401", SpareBits, 14, true},
		"reserved indicator bit":        {"0d028040", SpareBits, 14, true},
		"spare octets of an SSRC":       {"0e06000000090001", SpareBits, 14, true},
		"high bits of Message Type":     {"0c022100", SpareBits, 14, true},
		"ack bit in Message Type":       {"0c021100", 0, never, true},
		"resume as 1":                   {"18020100", 0, never, true},
		"flow bit B":                    {"18024000", SpareBits, 17, true},
		"short purpose":                 {"15010000", FieldLength, 17, false},
		"no reference":                  {"0b060101 78000000", BadTrackInfo, 14, false},
		"type past the field":           {"0b060109 78000000", BadTrackInfo, 14, false},
		"reserved capability":           {"0b0a0201 78000000 00000009", BadTrackInfo, 14, false},
		"control character in the type": {"0b0a0101 1b000000 00000009", BadTrackInfo, 14, false},
		"type's padding not zeros":      {"0b0a0101 78000100 00000009", FieldPadding, 14, true},
		"count too high":                {"0f0502 03733a61 00", BadList, 15, false},
		"count too low":                 {"0f0901 03733a61 03733a62 00", BadList, 15, false},
		"item not a URI":                {"160201 00", BadList, 17, false},
		"empty list":                    {"16010000", BadList, 18, false},
		"list counts its padding":       {"0f0601 03733a61 00", FieldLength, 18, false},
		"alias counts its padding":      {"1106733a66000000", FieldLength, 18, false},
		"alias not a URI":               {"11023432", NotURI, 15, false},
		"no alias":                      {"11000000", 0, never, true},
		"SSRCs after two spare octets":  {"1007010000 00000009 000000", BadList, 18, false},
		"SSRCs miscounted":              {"10060200 00000009", BadList, 18, false},
		"unknown location type":         {"13010800", BadLocation, 15, false},
		"short coordinates":             {"13020601", BadLocation, 15, false},
		"long location":                 {"13020001", BadLocation, 15, false},
		"location counts its padding":   {"13020000", FieldLength, 18, false},
		"locations miscounted":          {"14020200", BadList, 15, false},
		"unknown field":                 {"19020102", 0, never, false},
	} {
		datagram := packet(t, 2, c.hex)
		for release := 13; release <= 18; release++ {
			messages, faults := Decoder{Release: release}.Decode(datagram)
			assert.Len(t, messages, 1, name)
			if release < c.since {
				assert.Empty(t, faults, "%s in Release %d", name, release)
			} else if assert.Len(t, faults, 1, "%s in Release %d", name, release) {
				assert.Equal(t, c.kind, faults[0].Kind, name)
				assert.NotEmpty(t, faults[0].Kind.Requirement())
			}
		}
		assert.Equal(t, c.kept, len(Decoder{Release: 18}.Accept(datagram)[0].Fields) == 1, name)
	}
}

func TestLengthsThatTheTextLeftOpen(t *testing.T) {
	messages, faults := Decoder{Release: 18}.Decode(packet(t, 0, "0b070101 78000000 01020304 00026400"))
	require.Empty(t, faults)
	track, _ := messages[0].Track()
	assert.Equal(t, Track{true, "x", []uint32{0x01020304}}, track)

	for _, fields := range []string{"1007010000 00000009 000000", "10010000 00000009"} {
		messages, faults = Decoder{Release: 17}.Decode(packet(t, 2, fields))
		require.Empty(t, faults)
		ssrcs, _ := messages[0].SSRCs()
		assert.Equal(t, []uint32{9}, ssrcs)
	}
}

func TestThePolesAndTheDateLineFit(t *testing.T) {
	assert.Equal(t, octets(t, "7fffff 800000"), CoordinatesPlace(90, 180).Value)
	assert.Equal(t, octets(t, "ffffff 800000"), CoordinatesPlace(-90, -180).Value)
	assert.Equal(t, octets(t, "7fff"), AltitudePlace(40000).Value)
}

func TestTheQueueStandsTogether(t *testing.T) {
	for layout, together := range map[string]bool{
		"G U N s1 q1 i1 s2 q2 i2": true, "U N q1 i1 s1 i2 s2 q2 G": true, "s1 q1 i1 N U G": true, "N U G": true, "U s1 q1 i1": true,
		"N U s1 q1 i1": false, "N s1 q1 i1 U s2 q2 i2": false, "N s1 s2 q1 q2 i1 i2": false, "N G s1 q1 i1": false,
	} {
		datagram, err := laidOut(FloorGranted, layout).Marshal()
		require.NoError(t, err)
		_, faults := Decoder{Release: 18}.Decode(datagram)
		assert.Equal(t, together, len(faults) == 0, layout)
		_, faults = Decode(datagram)
		assert.Empty(t, faults)
	}
}

func TestAcceptDropsOnlyTheMessageAtFault(t *testing.T) {
	d, release := Decoder{Release: 18}, packet(t, 4, "0603733a61ffffff")
	bad := [][]byte{packet(t, 0, "0640733a"), packet(t, 0, "c8010000"), packet(t, 0x20, "")}
	for _, subtype := range []byte{7, 12, 13, 16, 22, 24, 26, 31} {
		bad = append(bad, packet(t, subtype, ""))
	}
	for _, first := range bad {
		assert.Equal(t, []Message{{Type: FloorRelease, SSRC: 7, Fields: []Field{TextField(UserID, "s:a")}}}, d.Accept(append(first, release...)), "%x", first)
	}
	for _, text := range []string{"", "40cc0002" + from, "80cb0002" + from, "80cc0005" + from, "80c90001 00000007 80cc0002" + from} {
		assert.Empty(t, d.Accept(octets(t, text)), text)
	}
	assert.Equal(t, "Field 19: 0x00", Decoder{}.Show(LocationField(Place{})))
	assert.Empty(t, Decoder{Release: 14}.Accept(packet(t, 0, "13010000"))[0].Fields)
}

// holdLaterReleases is the part of FuzzDecode for the releases after 13.
func holdLaterReleases(t *testing.T, datagram []byte) {
	for _, d := range []Decoder{{14}, {15}, {17}, {18}} {
		messages, faults := d.Decode(datagram)
		for _, fault := range faults {
			require.Less(t, fault.Offset, len(datagram))
			require.NotContains(t, fault.Reason, "\n")
		}
		for _, m := range messages {
			track, _ := m.Track()
			require.NotContains(t, m.String()+track.String(), "\n")
		}
		accepted := d.Accept(datagram)
		if len(faults) == 0 {
			require.Len(t, accepted, len(messages))
		}
		for _, m := range accepted {
			again, err := m.Marshal()
			if err != nil {
				continue // a length that left out padding has grown past an octet
			}
			require.Equal(t, []Message{m}, d.Accept(again))
		}
	}
}

// Against the text, tshark 4.0 takes a latitude for two's complement, pads each location of a list, and has
// two spare octets in a List of SSRCs. These cases keep clear of that.
func TestTsharkReadsOurLaterFields(t *testing.T) {
	cases := []struct {
		field       Field
		names, want string
	}{
		{ListField(GrantedUsers, "s:a", "s:bb"), "num_users user_id", "2 s:a,s:bb"},
		{TextField(FunctionalAlias, "s:f"), "func_alias", "s:f"},
		{ListField(FunctionalAliases, "s:f", "s:g"), "num_fa func_alias", "2 s:f,s:g"},
		{TrackField(Track{true, "chief", []uint32{8, 9}}), "queueing_cap participant_type floor_participant_ref", "1 chief 8,9"},
		{laterFields()[5].field, "loc_type ecgi_eci", "1 258"},
		{laterFields()[6].field, "loc_type tac", "2 256"},
		{laterFields()[8].field, "loc_type mbms_serv_area", "4 257"},
		{laterFields()[9].field, "loc_type mbsfn_area_id", "5 9"},
		{LocationField(CoordinatesPlace(45, -90)), "loc_type lat long", "6 4194304 -4194304"},
		{LocationsField(Place{MBSFNAreaID, []byte{9}}), "num_loc loc_type mbsfn_area_id", "1 5 9"},
		{SSRCsField(1, 2), "num_ssrc", "2"},
	}
	var datagrams [][]byte
	var columns []string
	args := []string{"-d", "udp.port==5003,rtcp"}
	for _, c := range cases {
		datagram, err := Message{Type: FloorTaken, Fields: []Field{c.field}}.Marshal()
		require.NoError(t, err)
		datagrams = append(datagrams, datagram)
		for name := range strings.FieldsSeq(c.names) {
			prefix := "rtcp.app_data.mcptt."
			if name == "func_alias" || name == "participant_type" {
				prefix = "rtcp.mcptt."
			}
			if !slices.Contains(columns, name) {
				columns, args = append(columns, name), append(args, "-e", prefix+name)
			}
		}
	}
	lines := dissect(t, datagrams, args...)
	require.Len(t, lines, len(cases))
	for i, c := range cases {
		var got []string
		for name := range strings.FieldsSeq(c.names) {
			got = append(got, strings.Split(lines[i], "|")[slices.Index(columns, name)])
		}
		assert.Equal(t, c.want, strings.Join(got, " "), c.field.String())
	}
}
