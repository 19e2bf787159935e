package sdp

import (
	"fmt"
	"slices"
	"strings"
)

// Finding is what a description has shown of one requirement of TS 24.380. Fault is empty where that holds.
type Finding struct{ Requirement, Fault string }

// JudgeHeader holds the SSRC of a floor message to the receiver's mc_floor_ssrc.
func JudgeHeader(message string, got, wanted uint32) Finding {
	var list findings
	list.add("4.3.3.1/floor-ssrc", got == wanted, "% with the SSRC %, where mc_floor_ssrc is %", word(message), Is(got).text(), Is(wanted).text())
	return list[0]
}

// Judge holds one party's descriptions to clauses 4.3.3.1, 12 and 14. It learns from each what the party supports.
type Judge struct {
	// Server is set for the controlling function.
	Server bool
	// Queues and Multiplexes are set once the party is known to support that.
	Queues, Multiplexes bool
}

// Exchange is one of the party's descriptions, with its circumstances.
type Exchange struct {
	Session
	// Offer is what it answers; nil if it is an offer itself.
	Offer *Session
	// Subsequent is set within a session, and Joining where the offerer comes to a chat group or to a call that is on.
	Subsequent, Joining bool
	// PreArranged is set in a pre-arranged group call, CutIn with audio cut-in, and ReceiveOnly for a user who may only listen.
	PreArranged, CutIn, ReceiveOnly bool
	// InUse are the values of mc_floor_ssrc that the party has given for its other sessions on the same port.
	InUse []uint32
}

type findings []Finding

func (list *findings) add(requirement string, holds bool, fault string, values ...word) {
	f := Finding{Requirement: requirement}
	if !holds {
		f.Fault = fault
		for _, v := range values {
			f.Fault = strings.Replace(f.Fault, "%", string(v), 1)
		}
	}
	*list = append(*list, f)
}

// word is a number or a word in a finding.
type word string

func (n Number) text() word {
	if !n.Set {
		return "none"
	}
	return word(fmt.Sprint(n.Value))
}

// Learn notes what a description shows that the party supports.
func (j *Judge) Learn(s Session) {
	j.Queues, j.Multiplexes = j.Queues || s.Queueing, j.Multiplexes || s.FloorSSRC.Set
}

// Judge gives a finding on each requirement that applies.
func (j *Judge) Judge(x Exchange) []Finding {
	j.Learn(x.Session)
	var list findings
	what, clause := word("offer"), "14.2.1"
	if x.Offer != nil {
		what, clause = "answer", "14.3.1"
	}
	if list.add(clause+"/control-channel", x.Floor.IsValid(), "an % with no control channel", what); !x.Floor.IsValid() {
		return list
	}
	list.add("4.3.3.1/media-description", x.miscoded == "", "an % in which %", what, word(x.miscoded))
	list.add("4.3.3.1/own-port", x.Floor != x.Media, "an % with one port for media and the control channel", what)
	list.add("12.1.2.3/syntax", x.odd == "", "an % with % among the parameters of fmtp", what, word(fmt.Sprintf("%.40q", x.odd)))
	if x.Offer == nil {
		j.judgeOffer(&x, &list)
	} else {
		j.judgeAnswer(&x, &list)
	}
	return list
}

func (j *Judge) judgeOffer(x *Exchange, list *findings) {
	if j.Queues && !x.CutIn {
		list.add("14.2.2/queueing", x.Queueing, "an offer without mc_queueing, from one that supports queueing")
	}
	switch {
	case j.Server && x.PreArranged && !x.Subsequent && !x.CutIn && !x.ReceiveOnly:
		list.add("14.2.3/priority", x.Priority.Set, "an invitation to a pre-arranged call without mc_priority")
	case !j.Server && x.Priority.Set:
		list.add("14.2.3/priority", x.Priority.Value > 0, "an offer with mc_priority=0")
	}
	if j.Multiplexes {
		x.judgeFloorSSRC("14.2.7/floor-ssrc", "offer", list)
	}
	if x.Subsequent && !j.Server {
		list.add("14.5/no-granted", !x.Granted, "a subsequent offer with mc_granted")
	}
}

func (x *Exchange) judgeFloorSSRC(requirement string, what word, list *findings) {
	if !x.FloorSSRC.Set {
		list.add(requirement, false, "an % without mc_floor_ssrc, from one that supports multiplexing", what)
		return
	}
	list.add(requirement, !slices.Contains(x.InUse, x.FloorSSRC.Value), "an % with mc_floor_ssrc=%, which another session on that port has", what, x.FloorSSRC.text())
}

func (j *Judge) judgeAnswer(x *Exchange, list *findings) {
	offer := &x.Offer.Parameters
	var unasked []string
	for i, each := range x.all() {
		if each.isSet() && !offer.all()[i].isSet() && each.number != &x.AudioSSRC {
			unasked = append(unasked, each.name)
		}
	}
	list.add("14.3.1/only-offered", unasked == nil, "an answer with %, which the offer did not have", word(strings.Join(unasked, " and ")))
	if j.Queues && offer.Queueing && !x.CutIn {
		list.add("14.3.2/queueing", x.Queueing, "an answer without the offer's mc_queueing, from one that supports queueing")
	}
	if offer.Priority.Set && !x.CutIn {
		j.judgePriority(x, list)
	}
	if j.Multiplexes && offer.FloorSSRC.Set {
		x.judgeFloorSSRC("14.3.8/floor-ssrc", "answer", list)
	}
	if j.Server {
		judgeImplicitRequest(x, list)
	}
}

func (j *Judge) judgePriority(x *Exchange, list *findings) {
	const requirement = "14.3.3/priority"
	switch got, offered := x.Priority, x.Offer.Priority; {
	case !j.Server:
		list.add(requirement, got == offered, "an answer with the priority % to an offer of %", got.text(), offered.text())
	case x.ReceiveOnly:
		list.add("14.3.3/receive-only", !got.Set, "an answer with mc_priority to a user who may only listen")
	default:
		list.add(requirement, got.Set && got.Value <= offered.Value, "an answer with the priority % to an offer of %", got.text(), offered.text())
	}
}

func judgeImplicitRequest(x *Exchange, list *findings) {
	offer := x.Offer
	if offer.Granted {
		list.add("14.3.4/granted", !x.Granted || offer.ImplicitRequest, "an answer with mc_granted to an offer that did not ask for the floor")
	}
	if !offer.ImplicitRequest {
		list.add("14.3.6/only-with-request", !x.AudioSSRC.Set, "an answer with mc_ssrc to an offer that did not ask for the floor")
		return
	}
	if !x.Joining && !x.Subsequent {
		list.add("14.3.5/implicit-request", x.ImplicitRequest, "an answer without the offer's mc_implicit_request")
	}
	if offer.SSRC.Set && x.ImplicitRequest && !x.Subsequent {
		list.add("14.3.6/ssrc", x.AudioSSRC.Set, "an answer without mc_ssrc to an implicit request")
	}
}
