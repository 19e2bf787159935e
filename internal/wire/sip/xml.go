package sip

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/ianaindex"
)

// The types of session.
const (
	PreArranged = "prearranged"
	Chat        = "chat"
	Private     = "private"
)

// Info is the mcptt-info document (TS 24.379 annex F.1).
type Info struct {
	SessionType, RequestURI, CallingUser, CalledParty, CallingGroup, ClientID string
	Token                                                                     Secret
	// Each of these is "true", "false" or absent.
	Emergency, ImminentPeril, Broadcast string
}

// element is a child of mcptt-Params. Its value stands in an element of the name wrap, if that is set.
type element struct {
	name, wrap string
	value      *string
}

// elements are in the schema's order.
func (i *Info) elements(token *string) []element {
	const uri, text, boolean = "mcpttURI", "mcpttString", "mcpttBoolean"
	return []element{
		{"mcptt-access-token", text, token}, {"session-type", "", &i.SessionType}, {"mcptt-request-uri", uri, &i.RequestURI},
		{"mcptt-calling-user-id", uri, &i.CallingUser}, {"mcptt-called-party-id", uri, &i.CalledParty}, {"mcptt-calling-group-id", uri, &i.CallingGroup},
		{"emergency-ind", boolean, &i.Emergency}, {"imminentperil-ind", boolean, &i.ImminentPeril}, {"broadcast-ind", "", &i.Broadcast},
		{"mcptt-client-id", text, &i.ClientID},
	}
}

// Indicator is "emergency", "imminent_peril" or empty.
func (i Info) Indicator() string {
	switch {
	case isTrue(i.Emergency):
		return "emergency"
	case isTrue(i.ImminentPeril):
		return "imminent_peril"
	}
	return ""
}

// Indicate sets the element of an indicator, or with on false cancels it.
func (i *Info) Indicate(indicator string, on bool) {
	switch value := fmt.Sprint(on); indicator {
	case "emergency":
		i.Emergency = value
	case "imminent_peril":
		i.ImminentPeril = value
	}
}

// Kind is the type of the call as the adapter protocol spells it.
func (i Info) Kind() string {
	switch {
	case strings.EqualFold(i.SessionType, Private):
		return "private"
	case isTrue(i.Broadcast):
		return "broadcast"
	}
	return "group"
}

// InfoFor says what a call is, by the adapter protocol's type and indicator.
func InfoFor(kind, indicator string, chat bool) (i Info) {
	switch i.SessionType = PreArranged; {
	case kind == "private":
		i.SessionType = Private
	case kind == "broadcast":
		i.Broadcast = "true"
	case chat:
		i.SessionType = Chat
	}
	i.Indicate(indicator, true)
	return i
}

func isTrue(value string) bool { return value == "1" || strings.EqualFold(value, "true") }

// document is empty if nothing is set.
func (i Info) document() string {
	var children strings.Builder
	for _, e := range i.elements(new(i.Token.text())) {
		if value := escaped(*e.value); value != "" && e.wrap != "" {
			fmt.Fprintf(&children, "<%[1]s type=\"Normal\"><%[2]s>%[3]s</%[2]s></%[1]s>\r\n", e.name, e.wrap, value)
		} else if value != "" {
			fmt.Fprintf(&children, "<%[1]s>%[2]s</%[1]s>\r\n", e.name, value)
		}
	}
	if children.Len() == 0 {
		return ""
	}
	return document(`<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0">`, "<mcptt-Params>", children.String()+"</mcptt-Params>", "</mcpttinfo>")
}

func document(lines ...string) string {
	return strings.TrimSpace(xml.Header) + "\r\n" + strings.Join(lines, "\r\n")
}

func listDocument(users []string) string {
	var entries string
	for _, user := range users {
		entries += `<entry uri="` + escaped(user) + `"/>`
	}
	return document(`<resource-lists xmlns="urn:ietf:params:xml:ns:resource-lists">`, "<list>"+entries+"</list>", "</resource-lists>")
}

func settingsDocument(clientID string) string {
	return document(`<poc-settings xmlns="urn:oma:params:xml:ns:poc:poc-settings">`, `<entity id="`+escaped(clientID)+`">`,
		"<am-settings><answer-mode>automatic</answer-mode></am-settings>", "</entity>", "</poc-settings>")
}

// presenceDocument has no prefix on its elements, which one known server would pass over. status is only in a notification.
func presenceDocument(userID, clientID, status string, groups []string) string {
	lines := []string{`<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="` + escaped(userID) + `">`, `<tuple id="` + escaped(clientID) + `">`, "<status>"}
	if status != "" {
		status = ` status="` + status + `"`
	}
	for _, group := range groups {
		lines = append(lines, `<affiliation xmlns="urn:3gpp:ns:mcpttPresInfo:1.0" group="`+escaped(group)+`"`+status+"/>")
	}
	return document(append(lines, "</status>", "</tuple>", "</presence>")...)
}

// readXML goes by local names, so that any prefix will do. No entity is expanded.
func (b *Body) readXML(data []byte) error {
	if len(data) > maxXML {
		return fmt.Errorf("more than %d octets", maxXML)
	}
	decoder := xml.NewDecoder(bytes.NewReader(bytes.Trim(data, "\x00\r\n\t \ufeff")))
	decoder.CharsetReader = func(name string, in io.Reader) (io.Reader, error) {
		if coding, _ := ianaindex.IANA.Encoding(name); coding != nil {
			return coding.NewDecoder().Reader(in), nil
		}
		return in, nil
	}
	var token string
	var open []string
	for {
		next, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			if token != "" {
				b.Token = NewSecret(token)
			}
			return nil
		} else if err != nil {
			// The decoder's own words may quote a secret.
			line, _ := decoder.InputPos()
			return fmt.Errorf("line %d is not well-formed XML", line)
		}
		switch t := next.(type) {
		case xml.StartElement:
			if open = append(open, t.Name.Local); len(open) > maxDepth {
				return fmt.Errorf("elements are nested more than %d deep", maxDepth)
			}
			b.readAttributes(t)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			for _, e := range b.elements(&token) {
				if text := strings.TrimSpace(string(t)); len(open) > 2 && open[2] == e.name {
					*e.value += text
				}
			}
		}
	}
}

func (b *Body) readAttributes(e xml.StartElement) {
	for _, a := range e.Attr {
		if e.Name.Local == "entry" && a.Name.Local == "uri" {
			b.Recipients = append(b.Recipients, a.Value)
		} else if e.Name.Local == "affiliation" && a.Name.Local == "group" {
			b.Affiliations = append(b.Affiliations, a.Value)
		}
	}
}
