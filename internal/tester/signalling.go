package tester

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
)

func (x *Execution) observeSignalling(e *device.Event) {
	switch {
	case e.Kind == device.SIPMessage && e.On:
		x.Record(Record{At: e.At, Kind: SIPRecord, From: "device", To: e.To, Data: e.Data}, nil)
	case e.Kind == device.SIPMessage:
		x.Record(Record{At: e.At, Kind: SIPRecord, From: string(e.To), Data: e.Data}, nil)
	case e.Kind == device.SDPFinding:
		x.Found(e.What, string(e.Data), e.At)
	case e.Kind == device.Negotiated:
		x.HeaderSSRC = e.SSRC
	}
}

// Found keeps what has been seen of a requirement on SDP. fault is empty where it holds.
func (x *Execution) Found(requirement, fault string, at time.Duration) {
	if fault != "" {
		x.Miscoded(CodingError{Requirement: requirement, Expected: "what clauses 4.3.3.1, 12 and 14 lay down", Reason: fault, At: at})
	} else if !slices.Contains(x.held, requirement) {
		x.held = append(x.held, requirement)
	}
}

// KeepSignalling takes the SIP that has led to an abort, since nothing listens after one.
func (x *Execution) KeepSignalling() {
	if x.Abort == nil || x.Simulated || !x.tester.Info.OverSIP {
		return
	}
	events, _ := x.tester.Device.Wait(0) // the abort has the first error
	for i := range events {
		if events[i].Kind != device.Packet {
			x.observe(&events[i])
		}
	}
}

// NeedsSIP ends the execution on a device whose calls floorcheck does not negotiate.
func (x *Execution) NeedsSIP() {
	if !x.tester.Info.OverSIP {
		x.Stop(Inapplicable, "", "floorcheck sees SDP only where it sets calls up over SIP")
	}
}

// SDPHolds passes those of the step's requirements that were seen to hold. Every execution reports the ones that were broken.
func (x *Execution) SDPHolds() {
	for _, r := range x.Step.Requirements {
		c := Check{Requirement: r, Verdict: reports.Pass, Evidence: ByWire, Step: x.stepIndex, attempt: noAttempt}
		if !slices.Contains(x.held, r.ID) {
			c.Verdict, c.Evidence, c.Got = reports.NotApplicable, "", "the device's SDP gave no occasion for it"
		}
		if !x.miscodes(r.ID) {
			x.Checks = append(x.Checks, c)
		}
	}
}
