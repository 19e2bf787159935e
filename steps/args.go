package steps

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/spec"
)

// args are the values of a phrase's placeholders, read in order. The first bad one is kept in err.
type args struct {
	values  []string
	cat     *spec.Catalogue
	edition registry.Edition
	err     error
}

func (a *args) next() string {
	value := a.values[0]
	a.values = a.values[1:]
	return value
}

func (a *args) refuse(reason string) {
	if a.err == nil {
		a.err = errors.New(reason)
	}
}

func (a *args) onNetwork() bool { return a.cat.Mode == string(device.OnNetwork) }

func (a *args) party() bench.Party { return bench.PartyNamed(a.next()) }

func (a *args) peers() []bench.Party { return peersIn(a.next()) }

func peersIn(text string) []bench.Party {
	var list []bench.Party
	for _, word := range strings.Fields(text) {
		if who := bench.PartyNamed(word); who != bench.Nobody {
			list = append(list, who)
		}
	}
	return list
}

// number reads a number up to limit; -1 if it was left out.
func (a *args) number(limit int) int { return a.parse(a.next(), limit) }

func (a *args) parse(text string, limit int) int {
	if text == "" {
		return -1
	}
	n, err := strconv.Atoi(text)
	if err != nil || n > limit {
		a.refuse(fmt.Sprintf("%s is more than %d", text, limit))
	}
	return n
}

func (a *args) octet() int { return a.number(math.MaxUint8) }

func (a *args) messageType() codec.Type {
	name := a.next()
	for _, t := range a.edition.Decoder.Types() {
		if strings.EqualFold(t.String(), name) {
			return t
		}
	}
	a.refuse(fmt.Sprintf("edition %s has no message %s", a.cat.Base, name))
	return 0
}

// timer reads the name of a timer or of a counter.
func (a *args) timer() string {
	name := strings.ToUpper(a.next())
	if !a.edition.Has(name) {
		a.refuse(fmt.Sprintf("%s floor control has no %s", a.cat.Mode, name))
	}
	return name
}

func (a *args) state() string {
	name := a.next()
	state, ok := a.cat.State(name)
	if !ok {
		a.refuse(fmt.Sprintf("%s floor control has no state '%s'", a.cat.Mode, name))
	}
	return state
}

func (a *args) notification() string {
	known := []string{
		"floor granted", "floor taken", "floor idle", "floor denied", "floor revoked",
		"queue position", "broadcast", "stop talking warning", "request rejected", "inactivity",
	}
	what := strings.ReplaceAll(strings.ToLower(a.next()), "_", " ")
	if !slices.Contains(known, what) {
		a.refuse(fmt.Sprintf("no notification %q; there are %s", what, strings.Join(known, ", ")))
	}
	return strings.ReplaceAll(what, " ", "_")
}

func (a *args) call() (device.CallType, device.Indicator) {
	switch word := strings.ToLower(a.next()); word {
	case "group", "private", "broadcast":
		return device.CallType(word), ""
	case "emergency", "imminent-peril", "system":
		return device.Group, device.Indicator(strings.ReplaceAll(word, "-", "_"))
	default:
		a.refuse(fmt.Sprintf("no call type %q; there are group, private, broadcast, emergency, imminent-peril and system", word))
		return "", ""
	}
}

// option is something that may follow "with" in a peer's message.
type option struct {
	words string
	style bench.Style
	bits  uint16
}

func fixedOptions() []option {
	return []option{
		{"no priority", bench.NoPriority, 0}, {"no F bit", bench.NoFBit, 0}, {"no Floor Indicator", bench.NoIndicator, 0},
		{"no SSRC field", bench.NoSSRCField, 0}, {"its fields reversed", bench.Reversed, 0}, {"unknown fields", bench.UnknownFields, 0},
		{"a reject phrase", bench.RejectPhrase, 0}, {"another message before it", bench.SharedDatagram, 0},
		{"the A bit", 0, codec.NormalCall}, {"the B bit", 0, codec.BroadcastCall}, {"the C bit", 0, codec.SystemCall},
		{"the D bit", 0, codec.EmergencyCall}, {"the E bit", 0, codec.ImminentPerilCall},
		{"no acknowledgement asked", 0, 0},
	}
}

// Options lists what may follow "with" in a peer's message, joined by "and".
func Options() []string {
	list := []string{"priority {n}", "the queue {peers}", "acknowledgement asked"}
	for _, o := range fixedOptions() {
		list = append(list, o.words)
	}
	return list
}

var (
	optionSeparator = regexp.MustCompile(`(?i) and |, `)
	valuedOption    = regexp.MustCompile(`^(?i:priority (\d{1,9})|the queue ((?:` + peerPattern + `)(?: then (?:` + peerPattern + `))*))$`)
)

func (a *args) options(m *bench.Message) {
	text, fixed := a.next(), fixedOptions()
	if text == "" {
		return
	}
	for _, words := range optionSeparator.Split(text, -1) {
		at := slices.IndexFunc(fixed, func(o option) bool { return strings.EqualFold(o.words, words) })
		switch valued := valuedOption.FindStringSubmatch(words); {
		case at >= 0:
			m.Style, m.CallType = m.Style|fixed[at].style, m.CallType|fixed[at].bits
		case strings.EqualFold(words, "acknowledgement asked"):
			if m.AckRequired = true; !m.Type.MayRequireAck() {
				a.refuse(m.Type.String() + " cannot ask for an acknowledgement")
			}
		case valued == nil:
			a.refuse(fmt.Sprintf("a message cannot be sent with %q; it can with: %s", words, strings.Join(Options(), "; ")))
		case valued[1] != "":
			m.Priority = uint8(a.parse(valued[1], math.MaxUint8))
		default:
			m.Queue = peersIn(valued[2])
		}
	}
}
