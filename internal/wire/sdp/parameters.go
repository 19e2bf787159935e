package sdp

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Parameters are those of the control channel's fmtp attribute (TS 24.380 12.1.2).
type Parameters struct {
	Queueing, Granted, ImplicitRequest, NoFloorControl bool
	Priority, AudioSSRC, FloorSSRC                     Number
}

// Number is the value of a parameter that may be absent.
type Number struct {
	Value uint32
	Set   bool
}

// Is makes a Number that is present.
func Is[N uint8 | uint32](value N) Number { return Number{uint32(value), true} }

// parameter has either a flag or a number.
type parameter struct {
	name    string
	flag    *bool
	number  *Number
	highest uint64
}

func (p parameter) isSet() bool { return p.flag != nil && *p.flag || p.number != nil && p.number.Set }

func (p *Parameters) all() []parameter {
	return []parameter{
		{name: "mc_queueing", flag: &p.Queueing}, {name: "mc_priority", number: &p.Priority, highest: math.MaxUint8},
		{name: "mc_granted", flag: &p.Granted}, {name: "mc_implicit_request", flag: &p.ImplicitRequest},
		{name: "mc_ssrc", number: &p.AudioSSRC, highest: math.MaxUint32}, {name: "mc_no_floor_ctrl", flag: &p.NoFloorControl},
		{name: "mc_floor_ssrc", number: &p.FloorSSRC, highest: math.MaxUint32},
	}
}

// String has semicolons between them, as the example in 4.3.3.1 and every known stack do. The syntax has colons.
func (p Parameters) String() string {
	var list []string
	for _, each := range p.all() {
		if each.isSet() && each.number != nil {
			list = append(list, fmt.Sprintf("%s=%d", each.name, each.number.Value))
		} else if each.isSet() {
			list = append(list, each.name)
		}
	}
	return strings.Join(list, ";")
}

// read takes what it can of a list, and returns the first word that is no parameter.
func (p *Parameters) read(list string) (odd string) {
	for _, word := range strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(";: \t", r) }) {
		if !p.take(word) && odd == "" {
			odd = word
		}
	}
	return odd
}

func (p *Parameters) take(word string) bool {
	name, value, hasValue := strings.Cut(strings.ToLower(word), "=")
	for _, each := range p.all() {
		switch n, err := strconv.ParseUint(value, 10, 32); {
		case each.name != name:
		case each.flag != nil:
			*each.flag = true
			return !hasValue
		case err == nil && n <= each.highest:
			*each.number = Is(uint32(n))
			return true
		}
	}
	return false
}

// Agreed is what holds after an answer: the offerer discards what it has not offered, but for mc_ssrc (14.4).
func Agreed(offer, answer Parameters) Parameters {
	offered := offer.all()
	for i, each := range answer.all() {
		switch {
		case offered[i].isSet(), each.number == &answer.AudioSSRC:
		case each.flag != nil:
			*each.flag = false
		default:
			*each.number = Number{}
		}
	}
	answer.Priority.Value = min(answer.Priority.Value, offer.Priority.Value)
	return answer
}

// HighestPriority is the most that the syntax of mc_priority allows. Its meaning goes up to 255.
const HighestPriority = 99
