package sdp

import (
	"net/netip"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const head = "v=0\no=- 1 1 IN IP4 127.0.0.1\ns=-\nc=IN IP4 127.0.0.1\nt=0 0\n"

func with(t *testing.T, parameters string) Session {
	t.Helper()
	s, err := Parse(head + "m=audio 4000 RTP/AVP 96\na=rtpmap:96 AMR-WB/16000\na=ssrc:7 cname:x\nm=application 4002 udp MCPTT\na=fmtp:MCPTT " + parameters + "\n")
	require.NoError(t, err)
	return s
}

func broken(findings []Finding) (ids []string) {
	for _, f := range findings {
		if f.Fault != "" {
			ids = append(ids, f.Requirement)
		}
	}
	return ids
}

func TestParametersAreReadInEveryKnownForm(t *testing.T) {
	want := Parameters{Queueing: true, Priority: Is(uint8(25)), FloorSSRC: Is(uint32(4294967295))}
	for _, form := range []string{
		"mc_queueing;mc_priority=25;mc_floor_ssrc=4294967295", "mc_queueing:mc_priority=25:mc_floor_ssrc=4294967295",
		"MCPTT mc_priority=25; MC_Queueing; mc_floor_ssrc=4294967295;",
	} {
		assert.Equal(t, want, with(t, form).Parameters, form)
	}
}

func TestEachRuleOnAnAnswerFailsAlone(t *testing.T) {
	const offered = "mc_queueing;mc_priority=5;mc_floor_ssrc=1"
	for _, c := range []struct {
		offer, answer, want string
		x                   Exchange
		client              bool
	}{
		{offer: offered, answer: "mc_queueing;mc_priority=3;mc_floor_ssrc=2"},
		{offer: offered, answer: "mc_queueing;mc_priority=3;mc_floor_ssrc=2", client: true, want: "14.3.3/priority"},
		{offer: offered, answer: "mc_queueing;mc_priority=6;mc_floor_ssrc=2", want: "14.3.3/priority"},
		{offer: offered, answer: "mc_queueing;mc_priority=5;mc_floor_ssrc=2", x: Exchange{ReceiveOnly: true}, want: "14.3.3/receive-only"},
		{offer: offered, answer: "mc_priority=5;mc_floor_ssrc=2", want: "14.3.2/queueing"},
		{offer: offered, answer: "mc_floor_ssrc=2", x: Exchange{CutIn: true}},
		{offer: offered, answer: "mc_queueing;mc_priority=5", want: "14.3.8/floor-ssrc"},
		{offer: offered, answer: "mc_queueing;mc_priority=5;mc_floor_ssrc=2", x: Exchange{InUse: []uint32{2}}, want: "14.3.8/floor-ssrc"},
		{offer: "mc_priority=5", answer: "mc_priority=5;mc_queueing", want: "14.3.1/only-offered"},
		{offer: "mc_priority=5", answer: "mc_priority=5;mc_queing", want: "12.1.2.3/syntax"},
		{offer: "mc_priority=5", answer: "mc_priority=5;mc_ssrc=9", want: "14.3.6/only-with-request"},
		{offer: "mc_granted", answer: "mc_granted", want: "14.3.4/granted"},
		{offer: "mc_implicit_request;mc_granted", answer: "mc_implicit_request;mc_granted;mc_ssrc=9"},
		{offer: "mc_implicit_request", answer: "mc_implicit_request", want: "14.3.6/ssrc"},
		{offer: "mc_implicit_request;mc_queueing", answer: "mc_queueing", want: "14.3.5/implicit-request"},
		{offer: "mc_implicit_request;mc_queueing", answer: "mc_queueing", x: Exchange{Joining: true}},
	} {
		c.x.Offer, c.x.Session = new(with(t, c.offer)), with(t, c.answer)
		judge := Judge{Server: !c.client, Queues: true, Multiplexes: true}
		assert.Equal(t, c.want, strings.Join(broken(judge.Judge(c.x)), " "), "%s to %s", c.answer, c.offer)
	}
}

func TestAnOfferIsHeldToWhatItsSenderHasShown(t *testing.T) {
	var client Judge
	assert.Empty(t, broken(client.Judge(Exchange{Session: with(t, "mc_priority=7")})))
	assert.Empty(t, broken(client.Judge(Exchange{Session: with(t, "mc_queueing;mc_floor_ssrc=1;mc_granted")})))
	assert.Equal(t, []string{"14.2.2/queueing", "14.2.3/priority", "14.2.7/floor-ssrc", "14.5/no-granted"},
		broken(client.Judge(Exchange{Session: with(t, "mc_priority=0;mc_granted"), Subsequent: true})))

	onePort, err := Parse(head + "m=audio 4000 RTP/AVP 96\nm=application 4000 udp MCPTT\n")
	require.NoError(t, err)
	server := Judge{Server: true}
	assert.Equal(t, []string{"4.3.3.1/own-port", "14.2.3/priority"}, broken(server.Judge(Exchange{Session: onePort, PreArranged: true})))

	none, err := Parse(head + "m=audio 4000 RTP/AVP 96\n")
	require.ErrorIs(t, err, ErrNoControlChannel)
	assert.Equal(t, []string{"14.2.1/control-channel"}, broken(server.Judge(Exchange{Session: none})))
}

func TestAnAnswerHasTheOffersPayloadTypeAndFormat(t *testing.T) {
	offer, err := Parse(head + "m=audio 4000 RTP/AVP 0 99 100 101\na=rtpmap:0 PCMU/8000\na=rtpmap:99 AMR-WB/16000/1\na=fmtp:99 octet-align=1\n" +
		"a=rtpmap:100 AMR-WB/16000/1\na=rtpmap:101 telephone-event/8000\nm=application 4002 udp MCPTT\n")
	require.NoError(t, err)
	at := netip.MustParseAddrPort
	answer, err := Session{Media: at("127.0.0.2:5000"), Floor: at("127.0.0.2:5002"), Format: Offered()}.Answering(offer).Marshal(at("127.0.0.2:1").Addr())
	require.NoError(t, err)
	assert.Contains(t, answer, "m=audio 5000 RTP/AVP 99\r\n")
	assert.Contains(t, answer, "a=fmtp:99 octet-align=1\r\n")

	other, _ := Parse(head + "m=audio 4000 RTP/AVP 0\na=rtpmap:0 PCMU/8000\nm=application 4002 udp MCPTT\n")
	assert.ErrorContains(t, other.CheckCodec(), "AMR-WB")
}
