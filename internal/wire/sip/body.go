package sip

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net/textproto"
	"strings"
)

// The limits on a body. A message has at most 65,535 octets over TCP and TLS, and 32,768 over UDP.
const (
	maxParts   = 16
	maxNesting = 2
	maxXML     = 16 << 10
	maxDepth   = 32
)

const (
	sdpType      = "application/sdp"
	infoType     = "application/vnd.3gpp.mcptt-info+xml"
	listType     = "application/resource-lists+xml"
	presenceType = "application/pidf+xml"
	settingsType = "application/poc-settings+xml"
	boundary     = "floorcheck-part"
)

// Body is what floorcheck reads of a message's parts.
type Body struct {
	SDP string
	Info
	// Recipients are those of a private call, and Affiliations the groups in a presence document.
	Recipients, Affiliations []string

	// more are parts that are only sent.
	more []part
}

type part struct{ contentType, text string }

func (b Body) parts() (list []part) {
	if b.SDP != "" {
		list = append(list, part{sdpType, b.SDP})
	}
	if info := b.document(); info != "" {
		list = append(list, part{infoType, info})
	}
	if b.Recipients != nil {
		list = append(list, part{listType, listDocument(b.Recipients)})
	}
	return append(list, b.more...)
}

// marshal leaves the boundary unquoted, since one known client refuses it otherwise.
func (b Body) marshal() (contentType string, data []byte) {
	parts := b.parts()
	switch len(parts) {
	case 0:
		return "", nil
	case 1:
		return parts[0].contentType, []byte(parts[0].text)
	}
	var out bytes.Buffer
	// The boundary is valid, and a buffer takes all.
	w := multipart.NewWriter(&out)
	_ = w.SetBoundary(boundary)
	for _, p := range parts {
		header := textproto.MIMEHeader{"Content-Type": {p.contentType}}
		if p.contentType == listType {
			header.Set("Content-Disposition", "recipient-list")
		}
		content, _ := w.CreatePart(header)
		_, _ = io.WriteString(content, p.text)
	}
	_ = w.Close()
	return "multipart/mixed;boundary=" + boundary, out.Bytes()
}

// ParseBody reads a body. What it does not know it passes over.
func ParseBody(contentType string, data []byte) (Body, error) {
	var b Body
	err := b.read(contentType, data, 0, new(0))
	return b, err
}

func (b *Body) read(contentType string, data []byte, depth int, parts *int) error {
	kind, _, _ := strings.Cut(strings.ToLower(contentType), ";")
	switch kind = strings.TrimSpace(kind); {
	case len(bytes.TrimSpace(data)) == 0:
	case strings.HasPrefix(kind, "multipart/"):
		return b.readParts(contentType, data, depth, parts)
	case kind == sdpType:
		b.SDP = cmp.Or(b.SDP, string(data))
	case kind == infoType || kind == listType || kind == presenceType:
		if err := b.readXML(data); err != nil {
			return fmt.Errorf("%s: %w", kind, err)
		}
	}
	return nil
}

func (b *Body) readParts(contentType string, data []byte, depth int, parts *int) error {
	_, parameters, _ := mime.ParseMediaType(contentType)
	mark := parameters["boundary"]
	if at := strings.Index(strings.ToLower(contentType), "boundary="); mark == "" && at >= 0 {
		// A boundary may be left unquoted that needs quotes.
		mark, _, _ = strings.Cut(strings.Trim(contentType[at+len("boundary="):], `" `), ";")
	}
	if mark == "" || depth == maxNesting {
		return fmt.Errorf("a multipart body needs a boundary, and may be nested %d deep", maxNesting)
	}
	for reader := multipart.NewReader(bytes.NewReader(data), mark); ; {
		p, err := reader.NextRawPart()
		if errors.Is(err, io.EOF) && *parts > 0 {
			return nil
		} else if err != nil {
			return errors.New("the multipart body cannot be read")
		}
		if *parts++; *parts > maxParts {
			return fmt.Errorf("the body has more than %d parts", maxParts)
		}
		// One that lacks only its last boundary is whole.
		content, err := io.ReadAll(p)
		if failed := b.read(p.Header.Get("Content-Type"), content, depth+1, parts); failed != nil || err != nil {
			return failed
		}
	}
}
