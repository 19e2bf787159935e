package sip

import (
	"bytes"
	"path/filepath"
	"testing"

	message "github.com/emiago/sipgo/sip"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/internal/wire/capture"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
)

func TestWhatRealStacksSendIsRead(t *testing.T) {
	files, err := filepath.Glob(filepath.Join("..", "..", "..", "..", "shared", "captures", "[mv][ce][oc]*.pcap.gz"))
	require.NoError(t, err)
	if len(files) == 0 {
		t.Skip("no outside captures of MCOP or VectorCore beside the repository")
	}
	reader, err := capture.Open(files, nil)
	require.NoError(t, err)
	defer reader.Close()
	messages, descriptions := 0, 0
	for d := reader.Next(); d != nil; d = reader.Next() {
		if first, _, _ := bytes.Cut(d.Payload, []byte("\n")); !bytes.Contains(first, []byte("SIP/2.0")) {
			continue
		}
		m, err := message.ParseMessage(bytes.Clone(d.Payload))
		require.NoError(t, err, "%s, frame %d", files[d.File], d.Frame)
		body, err := bodyOf(m)
		require.NoError(t, err, "%s, frame %d", files[d.File], d.Frame)
		if messages++; body.SDP != "" {
			descriptions++
			s, err := sdp.Parse(body.SDP)
			assert.NoError(t, err, "%s, frame %d", files[d.File], d.Frame)
			if err := s.CheckCodec(); err != nil {
				// VectorCore answers with an offer's first format, and MCOP's is PCMU.
				assert.ErrorContains(t, err, "it has: type 0", "%s, frame %d", files[d.File], d.Frame)
			}
		}
	}
	t.Log(messages, "messages,", descriptions, "with SDP")
	assert.Positive(t, descriptions)
}
