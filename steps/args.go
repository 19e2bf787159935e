package steps

import (
	"errors"
	"fmt"
	"math"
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

func (a *args) needsLaterRelease(what string) {
	if a.edition.Decoder.Release < registry.FirstLaterRelease {
		a.refuse(fmt.Sprintf("%s is not for edition %s; it is for %s", what, a.cat.Base, registry.Latest))
	}
}

// later binds a phrase that only the on-network participant after Release 13 has.
func later(bind func(*args) action) func(*args) action {
	return func(a *args) action {
		if a.needsLaterRelease("this step"); !a.onNetwork() {
			a.refuse("this step is for on-network floor control")
		}
		return bind(a)
	}
}

func (a *args) upgrade() device.Indicator {
	_, indicator := a.call()
	if indicator != device.Emergency && indicator != device.ImminentPeril {
		a.refuse("a call is upgraded to emergency or to imminent-peril")
	}
	return indicator
}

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
		"request timeout", "queue timeout", "queue cancelled", "cancel timeout", "overridden", "multi talker", "talker released",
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
