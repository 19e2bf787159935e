package load

import (
	"cmp"
	"encoding/hex"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wording"
)

const (
	journalSize   = 256
	packetsQuoted = 16
	// octetsKept is more than a floor message of these calls has, and keeps a wrong server from taking the memory.
	octetsKept = 512
	maxLabel   = 300
)

// entry is a packet that a user sent or received.
type entry struct {
	at   time.Duration
	user *user
	sent bool
	port device.Port
	data []byte
}

// journal has a call's latest floor messages, and the first media of each burst.
type journal struct {
	entries []entry
	oldest  int
}

func (j *journal) add(e entry) {
	if len(e.data) > octetsKept {
		e.data = slices.Clone(e.data[:octetsKept])
	}
	if len(j.entries) < journalSize {
		j.entries = append(j.entries, e)
		return
	}
	j.entries[j.oldest], j.oldest = e, (j.oldest+1)%journalSize
}

// of words the last packets of some users.
func (j *journal) of(users []*user, mark uint64) []Packet {
	entries := slices.DeleteFunc(slices.Concat(j.entries[j.oldest:], j.entries[:j.oldest]), func(e entry) bool { return !slices.Contains(users, e.user) })
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.at, b.at) })
	var packets []Packet
	for _, e := range entries[max(0, len(entries)-packetsQuoted):] {
		p := Packet{AtMS: milliseconds(e.at), From: "server", To: string(e.user.ID), Port: e.port, Label: e.label(mark), Hex: hex.EncodeToString(e.data)}
		if e.sent {
			p.From, p.To = p.To, p.From
		}
		packets = append(packets, p)
	}
	return packets
}

func (e entry) label(mark uint64) string {
	if e.port == device.Media {
		from, _ := originOf(e.data, mark)
		return wording.Either(e.sent, "RTP begins", "RTP") + wording.Either(from.permitted, "", ", sent without permission")
	}
	var labels []string
	for _, m := range decode(e.data) {
		labels = append(labels, m.String())
	}
	return textfile.Clip(cmp.Or(strings.Join(labels, " + "), "no floor message that can be read"), maxLabel)
}
