package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/textfile"
)

// The lanes of a sequence diagram, from the left. The style sheet knows as many as maxLanes.
const (
	timerLane = iota
	userLane
	deviceLane
	firstPeerLane
	maxLanes = 11
)

const (
	maxDiagramRows = 120
	maxRowText     = 300
	maxOctetsShown = 512
)

type htmlDiagram struct {
	// User and Device head those lanes.
	User, Device string
	Peers        []string
	Rows         []htmlRow
}

// htmlRow is an arrow or a note. Class says which, and between which lanes.
type htmlRow struct {
	Class, Time string
	// From is for readers who can't see the arrow.
	From, Label string
	// Packet numbers the fields and octets that a click shows, from 1.
	Packet int
}

type htmlPacket struct {
	Number      int
	Label       string
	Fields      []fact
	First, Last string
}

// diagramDrawer keeps each distinct packet once, since most come again and again.
type diagramDrawer struct {
	// server is set where the device is one, and signalling stands in the user's place.
	server  bool
	packets []htmlPacket
	numbers map[string]int
}

// draw shows trace from the entry from, or all of it where a check broke.
func (d *diagramDrawer) draw(trace []Entry, from int, broken []*Check) *htmlDiagram {
	first, end := from, len(trace)
	if len(broken) > 0 {
		// Of a long trace, the part round the failure.
		end = min(end, max(maxDiagramRows, entriesUpTo(trace, broken[0].AtMS)+maxDiagramRows/4))
		first = max(0, end-maxDiagramRows)
	}
	end = min(end, first+maxDiagramRows)

	diagram := &htmlDiagram{User: "user", Device: "device", Peers: peersOf(trace[first:end])}
	if d.server {
		diagram.User, diagram.Device = "signalling", "server"
	}
	note := func(class, text string) {
		diagram.Rows = append(diagram.Rows, htmlRow{Class: class, Label: textfile.Clip(text, maxRowText)})
	}
	if first > 0 && first != from {
		note("gap", fmt.Sprintf("%d earlier entries are in report.json", first))
	}
	findings := map[int][]string{}
	for _, c := range broken {
		at := min(max(entriesUpTo(trace, c.AtMS), first), end)
		text := c.Seen.Symbol() + " " + cmp.Or(c.Inference, expectedAndGot(c.Expected, c.Got))
		if !slices.Contains(findings[at], text) {
			findings[at] = append(findings[at], text)
		}
	}
	for i := first; i <= end; i++ {
		for _, text := range findings[i] {
			note("finding", text)
		}
		if i == end {
			break
		}
		if i == from && i > first {
			note("gap", "the probe starts here")
		}
		diagram.Rows = append(diagram.Rows, d.row(&trace[i], diagram.Peers))
	}
	if end < len(trace) {
		note("gap", fmt.Sprintf("%d later entries are in report.json", len(trace)-end))
	}
	return diagram
}

func peersOf(trace []Entry) []string {
	var peers []string
	for _, e := range trace {
		if peer := e.peer(); peer != "" && !slices.Contains(peers, peer) {
			peers = append(peers, peer)
		}
	}
	slices.Sort(peers)
	if room := maxLanes - firstPeerLane; len(peers) > room {
		return append(peers[:room-1], "others")
	} else if peers == nil {
		return []string{"peers"}
	}
	return peers
}

// peer is the one peer at the other end of a packet, if there is one.
func (e *Entry) peer() string {
	if e.From != "device" && e.isPacket() {
		return e.From
	}
	return e.To
}

func (d *diagramDrawer) row(e *Entry, peers []string) htmlRow {
	row := htmlRow{Time: formatMS(e.AtMS), From: e.speaker() + e.receiver(), Label: textfile.Clip(e.caption(""), maxRowText), Packet: d.packet(e)}
	peerLane := firstPeerLane + len(peers) - 1
	if i := slices.Index(peers, e.peer()); i >= 0 {
		peerLane = firstPeerLane + i
	}
	var from, to int
	switch {
	case e.Kind == NoteEntry:
		row.Class = "note"
		return row
	case e.Kind == TimerEntry:
		from, to = timerLane, deviceLane
	case e.Kind == UserEntry:
		from, to = userLane, deviceLane
	case e.Kind == NotifyEntry:
		from, to = deviceLane, userLane
	case e.Kind == MissingEntry, e.From == "device":
		from, to = deviceLane, peerLane
	default:
		from, to = peerLane, deviceLane
	}
	row.Class = fmt.Sprintf("%s a%d w%d", e.Kind, min(from, to), max(from, to)-min(from, to))
	if to < from {
		row.Class += " left"
	}
	if e.To != "" {
		row.Class += " one"
	}
	if e.Trigger {
		row.Class += " trigger"
	}
	return row
}

func (d *diagramDrawer) packet(e *Entry) int {
	if e.Hex == "" && len(e.Fields) == 0 {
		return 0
	}
	key := e.Label + "\n" + e.Hex + "\n" + e.LastHex + "\n" + strings.Join(e.Fields, "\n")
	if n, ok := d.numbers[key]; ok {
		return n
	}
	p := htmlPacket{Number: len(d.packets) + 1, Label: textfile.Clip(e.Label, maxRowText), First: octetWords(e.Hex)}
	if e.Kind == SIPEntry {
		// Its fields are its text.
		p.First = ""
	} else if e.Count > 1 {
		p.Last = octetWords(e.LastHex)
	}
	for _, field := range e.Fields {
		name, value, _ := strings.Cut(textfile.Clip(field, maxRowText), ": ")
		p.Fields = append(p.Fields, fact{name, value})
	}
	d.packets, d.numbers[key] = append(d.packets, p), p.Number
	return p.Number
}

// octetWords groups hexadecimal in the 32-bit words in which RTCP is laid out.
func octetWords(digits string) string {
	var words []string
	for i := 0; i < len(digits); i += 8 {
		if i >= 2*maxOctetsShown {
			words = append(words, "…")
			break
		}
		words = append(words, digits[i:min(i+8, len(digits))])
	}
	return strings.Join(words, " ")
}
