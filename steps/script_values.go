package steps

import (
	"fmt"
	"iter"
	"math"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

func (a *args) instant() time.Duration {
	return time.Duration(a.number(math.MaxInt32)) * time.Millisecond
}

// namedValues reads "NAME VALUE, NAME VALUE". A name is given in lower case, and may have spaces.
func (a *args) namedValues() iter.Seq2[string, string] {
	text := a.next()
	return func(yield func(name, value string) bool) {
		for item := range strings.SplitSeq(text, ", ") {
			at := strings.LastIndexByte(item, ' ')
			if at < 0 {
				a.refuse(fmt.Sprintf("%q is not a name and a value", item))
			} else if !yield(strings.ToLower(item[:at]), item[at+1:]) {
				return
			}
		}
	}
}

func (a *args) unsigned(text string, bits int) uint64 {
	n, err := strconv.ParseUint(text, 0, bits)
	if err != nil {
		a.refuse(fmt.Sprintf("%q is not a number of %d bits", text, bits))
	}
	return n
}

// quoted is the inverse of bench.Quote.
func (a *args) quoted(text string) string {
	plain, err := url.PathUnescape(strings.Trim(text, `"`))
	if err != nil || len(plain) > math.MaxUint8 {
		a.refuse(fmt.Sprintf("%q is not an ID of up to 255 octets, with %%XX for special ones", text))
	}
	return plain
}

func (a *args) length(text string) time.Duration {
	d, err := time.ParseDuration(text)
	if err != nil || d < time.Millisecond || d%time.Millisecond != 0 {
		a.refuse(fmt.Sprintf("%q is not a whole number of milliseconds, such as 40ms or 4s", text))
	}
	return d
}

func (a *args) setting(name, value string) func(*device.Config) {
	switch upper := strings.ToUpper(name); {
	case name == "user id":
		id := a.quoted(value)
		return func(c *device.Config) { c.UserID = id }
	case name == "ssrc":
		ssrc := uint32(a.unsigned(value, 32))
		return func(c *device.Config) { c.SSRC = ssrc }
	case name == "max duration":
		d := a.length(value)
		return func(c *device.Config) { c.MaxDuration = d }
	case a.edition.Has(name) && upper[0] == 'T':
		d := a.length(value)
		return func(c *device.Config) { c.Timers[upper] = d }
	}
	n := uint8(a.unsigned(value, 8))
	switch {
	case name == "priority":
		return func(c *device.Config) { c.Priority = n }
	case name == "max priority":
		return func(c *device.Config) { c.MaxPriority = n }
	case name == "pre-emptive priority":
		return func(c *device.Config) { c.PreemptivePriority = n }
	case name == "queue size":
		return func(c *device.Config) { c.QueueSize = int(n) }
	case !a.edition.Has(name):
		a.refuse(fmt.Sprintf("no setting %q; there are user ID, SSRC, priority, max priority, pre-emptive priority, queue size, max duration, and the timers and counters", name))
	}
	return func(c *device.Config) { c.Counters[strings.ToUpper(name)] = int(n) }
}

// exactMessage codes a message with the fields named, in their order.
func (a *args) exactMessage(t codec.Type) []byte {
	m := codec.Message{Type: t}
	for name, value := range a.namedValues() {
		switch name {
		case "header":
			m.SSRC = uint32(a.unsigned(value, 32))
		case "acknowledgement":
			m.AckRequired = strings.EqualFold(value, "asked")
		default:
			m.Fields = append(m.Fields, a.field(name, value))
		}
	}
	data, err := m.Marshal()
	if err != nil {
		a.refuse(err.Error())
	}
	return data
}

func (a *args) field(name, value string) codec.Field {
	for id := range codec.SSRC + 1 {
		if !strings.EqualFold(name, id.String()) {
			continue
		}
		switch id {
		case codec.UserID, codec.QueuedUserID, codec.GrantedPartysIdentity:
			return codec.TextField(id, a.quoted(value))
		case codec.SSRC:
			return codec.SSRCField(uint32(a.unsigned(value, 32)))
		case codec.FloorPriority, codec.MessageType:
			return codec.OctetsField(id, uint8(a.unsigned(value, 8)), 0)
		case codec.QueueInfo:
			position, priority, _ := strings.Cut(value, "/")
			return codec.OctetsField(id, uint8(a.unsigned(position, 8)), uint8(a.unsigned(priority, 8)))
		default:
			return codec.Uint16Field(id, uint16(a.unsigned(value, 16)))
		}
	}
	a.refuse(fmt.Sprintf("a message has no field %q", name))
	return codec.Field{}
}
