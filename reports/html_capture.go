package reports

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// These keep the page small, however long the capture; report.json has the rest.
const (
	maxCallsDrawn        = 50
	maxParticipantsDrawn = 400
	maxBarsDrawn         = 6000
)

type htmlCall struct {
	Title string
	Facts []fact
	Lanes []htmlLane
	Ticks []htmlBar
	// Partial says what the timeline leaves out.
	Partial string
}

type htmlLane struct {
	*Participant
	Bars []htmlBar
}

// htmlBar is placed in per cent of the timeline's width.
type htmlBar struct {
	Class, Label string
	Left, Width  float64
}

func drawCalls(c *Capture) (calls []htmlCall, omitted int) {
	lanes, bars := 0, 0
	for i := range c.Calls {
		call := &c.Calls[i]
		if i == maxCallsDrawn || lanes >= maxParticipantsDrawn {
			return calls, len(c.Calls) - i
		}
		drawn := drawCall(call, min(len(call.Participants), maxParticipantsDrawn), min(len(call.Bursts), max(maxBarsDrawn-bars, 100)))
		drawn.Title = call.title(i + 1)
		calls, lanes, bars = append(calls, drawn), lanes+len(drawn.Lanes), bars+len(call.Bursts)
	}
	return calls, 0
}

func drawCall(c *Call, lanes, bursts int) htmlCall {
	h := htmlCall{Facts: c.facts(len(c.Overlaps) + len(c.Unanswered))}
	start, end, all := c.First.AtMS, max(c.Last.AtMS, c.First.AtMS+1), 0
	for i := range c.Participants {
		if all += c.Participants[i].Bursts; i < lanes {
			h.Lanes = append(h.Lanes, htmlLane{Participant: &c.Participants[i]})
		}
	}
	if bursts > 0 && bursts < all {
		end = max(c.Bursts[bursts-1].UntilMS, start+1)
		h.Partial = fmt.Sprintf("The timeline shows the first %d of %d talk bursts.", bursts, all)
	}
	percent := func(ms float64) float64 { return math.Round(ms/(end-start)*1e5) / 1e3 }
	add := func(lane int, class, what string, from Frame, until float64) {
		if lane < 0 || lane >= lanes || from.AtMS > end {
			return
		}
		label := fmt.Sprintf("%s: %s, %s", what, from, seconds(from.AtMS))
		if until > from.AtMS {
			label += " to " + seconds(until)
		}
		h.Lanes[lane].Bars = append(h.Lanes[lane].Bars, htmlBar{class, label, percent(from.AtMS - start), percent(min(until, end) - from.AtMS)})
	}
	for _, b := range c.Bursts[:bursts] {
		add(b.Participant, "talk", "talks", b.From, b.UntilMS)
	}
	for _, o := range c.Overlaps {
		add(o.Participant, "both", "two talkers", o.From, o.UntilMS)
		add(o.With, "both", "two talkers", o.From, o.UntilMS)
	}
	for _, s := range c.Unanswered {
		add(s.Participant, "flag not_observable", "request never answered", s.From, s.From.AtMS)
	}
	for i, lane := range h.Lanes {
		for _, f := range lane.Findings {
			for _, frame := range f.Frames {
				add(i, "flag "+string(f.Verdict), f.Requirement, frame, frame.AtMS)
			}
		}
	}
	unit := math.Pow(10, math.Floor(math.Log10((end-start)/8)))
	steps := []float64{unit, 2 * unit, 5 * unit, 10 * unit}
	step := steps[max(0, slices.IndexFunc(steps, func(s float64) bool { return (end-start)/s <= 8 }))]
	for n := math.Ceil(start / step); n*step < end && len(h.Ticks) < 10; n++ {
		h.Ticks = append(h.Ticks, htmlBar{Label: strconv.FormatFloat(n*step/1000, 'g', 8, 64) + " s", Left: percent(n*step - start)})
	}
	return h
}
