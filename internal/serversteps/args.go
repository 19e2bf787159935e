package serversteps

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/serverbench"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/spec"
)

// args are the values of a phrase's placeholders, read in order. One that was left out is empty.
type args struct {
	values []string
	cat    *spec.Catalogue
	err    error
}

func (a *args) refuse(cause string) {
	if a.err == nil {
		a.err = fmt.Errorf("%s", cause)
	}
}

func (a *args) next() string {
	value := a.values[0]
	a.values = a.values[1:]
	return value
}

func (a *args) peer() serverbench.Peer { return serverbench.PeerNamed(a.next()) }

var separator = regexp.MustCompile(`(?i)(?:,| and| then) `)

func (a *args) peers() (list []serverbench.Peer) {
	for _, name := range separator.Split(a.next(), -1) {
		if who := serverbench.PeerNamed(name); slices.Contains(list, who) {
			a.refuse(name + " is named twice")
		} else if who != serverbench.Nobody {
			list = append(list, who)
		}
	}
	return list
}

func (a *args) receivers() serverbench.Peers {
	if group, ok := map[string]serverbench.Peers{"everyone": serverbench.Everyone, "the others": serverbench.Others}[strings.ToLower(a.values[0])]; ok {
		a.next()
		return group
	}
	return serverbench.SetOf(a.peers()...)
}

func (a *args) number(least, most int) int {
	n, _ := strconv.Atoi(a.next())
	if n < least || n > most {
		a.refuse(fmt.Sprintf("%d is not from %d to %d", n, least, most))
	}
	return n
}

func (a *args) octet() uint8 { return uint8(a.number(0, math.MaxUint8)) }

func (a *args) messageType() codec.Type {
	name, types := a.next(), codec.Decoder{Release: registry.LatestRelease}.Types()
	return types[slices.IndexFunc(types, func(t codec.Type) bool { return strings.EqualFold(t.String(), name) })]
}

// timer reads the name of a timer or a counter.
func (a *args) timer() string {
	name := strings.ToUpper(a.next())
	if !registry.ModeNamed(a.cat.Mode).Edition(a.cat.Base).Has(name) {
		a.refuse("a server has no " + name)
	}
	return name
}

func (a *args) priority() serverbench.Priority {
	text := strings.ToLower(a.values[0])
	for level := serverbench.Highest; level <= serverbench.Default; level++ {
		if text == level.String() {
			a.next()
			return level
		}
	}
	a.values[0] = strings.TrimPrefix(text, "priority ")
	return serverbench.Exactly(a.octet())
}

// state reads a state's name, and gives the catalogue's. That of a participant's machine begins with "U:".
func (a *args) state(ofParticipant bool) string {
	name := a.next()
	state, ok := a.cat.State(name)
	switch prefix := strings.ToUpper(name[:min(len(name), 2)]); {
	case !ok:
		a.refuse(fmt.Sprintf("no state %q (floorcheck list diagram shows them)", name))
	case prefix == "D:":
		a.refuse(`the state of dual floor is said as "Bob overrides" or "nobody overrides"`)
	case state != "start-stop" && (prefix == "U:") != ofParticipant:
		a.refuse(`the call is in a state that begins with "G:", and a participant in one that begins with "U:"`)
	}
	return state
}

func (a *args) call() (private bool, bits uint16) {
	kinds := map[string]uint16{
		"group": 0, "private": 0, "broadcast": codec.BroadcastCall, "system": codec.SystemCall,
		"emergency": codec.EmergencyCall, "imminent-peril": codec.ImminentPerilCall,
	}
	name := strings.ToLower(a.next())
	bits, ok := kinds[name]
	if !ok {
		a.refuse(fmt.Sprintf("no call type %q; there are group, private, broadcast, system, emergency and imminent-peril", name))
	}
	return name == "private", bits
}

type option struct {
	words string
	form  serverbench.Form
}

func formOptions() []option {
	return []option{
		{"Track Info", serverbench.WithTrack}, {"another Track Info", serverbench.WithOtherTrack}, {"a location", serverbench.WithPlace},
		{"no optional field", serverbench.Bare}, {"every optional field", serverbench.Full},
		{"its fields reversed", serverbench.Reversed}, {"an unknown field", serverbench.UnknownField}, {"a Floor Ack before it", serverbench.Shared},
		{"dirty padding", serverbench.DirtyPadding}, {"a faulty field", serverbench.FaultyField},
		{"a field that overruns", serverbench.Overrun}, {"a stranger's SSRC", serverbench.StrangersSSRC},
	}
}

const asksForAck = "acknowledgement asked"

// Options lists what may follow "with", between "and".
func Options() []string {
	list := []string{"{priority}", asksForAck}
	for _, o := range formOptions() {
		list = append(list, o.words)
	}
	return list
}

var priorityOption = regexp.MustCompile(`^(?i:` + priorityPattern + `)$`)

func (a *args) options(in *serverbench.Input) {
	text := a.next()
	if text == "" {
		return
	}
	for _, words := range separator.Split(text, -1) {
		at := slices.IndexFunc(formOptions(), func(o option) bool { return strings.EqualFold(o.words, words) })
		switch {
		case at >= 0:
			in.Form |= formOptions()[at].form
		case strings.EqualFold(words, asksForAck) && in.Type.MayRequireAck():
			in.Ack = true
		case priorityOption.MatchString(words) && in.Type == codec.FloorRequest:
			a.values = []string{words}
			in.Priority = a.priority()
		default:
			a.refuse(fmt.Sprintf("%v has no option %q; the nearest is %q", in.Type, words, textfile.Nearest(words, Options())))
		}
	}
}
