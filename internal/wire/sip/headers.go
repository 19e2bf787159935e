package sip

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"

	message "github.com/emiago/sipgo/sip"
)

const (
	icsi     = "urn:urn-7:3gpp-service.ims.icsi.mcptt"
	mcpttTag = "+g.3gpp.mcptt"
	icsiTag  = "+g.3gpp.icsi-ref"
	icsiRef  = `"urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"`
	allowed  = "INVITE, ACK, BYE, CANCEL, OPTIONS, UPDATE, NOTIFY, MESSAGE, INFO"
)

// headed is a request or a response.
type headed interface {
	GetHeaders(name string) []message.Header
	AppendHeader(message.Header)
	Body() []byte
	SetBody([]byte)
}

// header joins the values of all headers of a name, which may have a compact form.
func header(m headed, name string) string {
	var values []string
	for _, form := range []string{name, map[string]string{"Session-Expires": "x", "Supported": "k", "Event": "o"}[name]} {
		for _, h := range m.GetHeaders(form) {
			values = append(values, strings.TrimSpace(h.Value()))
		}
	}
	return strings.Join(values, ", ")
}

// add takes names and values in turn, and leaves out what has no value.
func add(m headed, pairs ...string) {
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			m.AppendHeader(message.NewHeader(pairs[i], pairs[i+1]))
		}
	}
}

func setBody(m headed, b Body) {
	contentType, data := b.marshal()
	add(m, "Content-Type", contentType)
	m.SetBody(data)
}

func bodyOf(m headed) (Body, error) { return ParseBody(header(m, "Content-Type"), m.Body()) }

func has(m headed, name, word string) bool {
	return strings.Contains(strings.ToLower(header(m, name)), strings.ToLower(word))
}

// seconds reads the number at the start of a value; 0 if there is none.
func seconds(value string) time.Duration {
	number, _, _ := strings.Cut(value, ";")
	n, _ := strconv.ParseUint(strings.TrimSpace(number), 10, 32)
	return time.Duration(n) * time.Second
}

func inSeconds(d time.Duration) string { return strconv.FormatInt(int64(d/time.Second), 10) }

func parseURI(text string) (u message.Uri, err error) {
	if strings.ContainsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) || strings.ContainsRune(`<>"`, r) }) {
		return u, errors.New("a SIP URI has no spaces, quotes or angle brackets")
	}
	if scheme, _, _ := strings.Cut(strings.ToLower(text), ":"); scheme != "sip" && scheme != "sips" {
		return u, errors.New(`a SIP URI begins with "sip:"`)
	}
	if err = message.ParseUri(text, &u); err == nil && u.Host == "" {
		err = errors.New("a SIP URI has a host")
	}
	return u, err
}

// uriOf is for a text that has been checked.
func uriOf(text string) message.Uri {
	u, _ := parseURI(text)
	return u
}

func named(uri string) string { return "<" + uri + ">" }

// newRequest begins one outside any dialog.
func newRequest(method message.RequestMethod, target, from, to string) *message.Request {
	req := message.NewRequest(method, uriOf(target))
	sender := &message.FromHeader{Address: uriOf(from)}
	sender.Params.Add("tag", message.GenerateTagN(12))
	req.AppendHeader(sender)
	req.AppendHeader(&message.ToHeader{Address: uriOf(to)})
	return req
}

// addInvitation adds what every initial INVITE has (TS 24.379 10.1.1.2.1.1 and 6.3.3.1.2).
func addInvitation(req *message.Request, info Info) {
	add(req, "Accept-Contact", "*;"+mcpttTag+";require;explicit", "Accept-Contact", fmt.Sprintf("*;%s=%s;require;explicit", icsiTag, icsiRef),
		"Allow", allowed, "Supported", "timer", "Resource-Priority", resourcePriority(info))
}

// resourcePriority has the values of RFC 8101 that are usual. A server takes its own from its configuration.
func resourcePriority(info Info) string {
	return map[string]string{"emergency": "mcpttp.15", "imminent_peril": "mcpttp.14"}[info.Indicator()]
}
