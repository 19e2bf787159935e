package reports

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/textfile"
)

// How much of a trace is quoted with a failure.
const (
	quotedEntries  = 5
	quotedTriggers = 3
	maxSpeaker     = 20
)

// excerptRow is a line of a quoted trace. Its text is printable.
type excerptRow struct {
	// lead has the mark, the time and the speaker, and is as wide in every row.
	lead, text string
	// vital rows are never cut short.
	vital bool
}

// entriesUpTo is how many entries of trace come before a failure at the time ms.
func entriesUpTo(trace []Entry, ms float64) int {
	if i := slices.IndexFunc(trace, func(e Entry) bool { return e.AtMS > ms && e.Kind != MissingEntry }); i >= 0 {
		return i
	}
	return len(trace)
}

// quotation picks the entries of a trace that are shown with a failure.
type quotation struct {
	// end is how many entries come before the failure.
	end int
	// marks has the mark of each entry that is shown, by index. One with a mark other than blank is vital.
	marks map[int]string
	// answer is the device's last message since the last input, and failing is the entry that is the failure; or -1.
	answer, failing int
}

const (
	blankMark   = " "
	triggerMark = "→"
)

func quote(trace []Entry, c *Check) quotation {
	q := quotation{end: entriesUpTo(trace, c.AtMS), marks: map[int]string{}, answer: -1, failing: -1}
	lastInput := -1
	var triggers []int
	for i := range trace[:q.end] {
		e := &trace[i]
		if i >= q.end-quotedEntries {
			q.marks[i] = blankMark
		}
		switch {
		case e.isInput():
			if lastInput, q.answer = i, -1; e.Trigger {
				triggers = append(triggers, i)
			}
		case e.Kind == FloorEntry:
			if q.answer = i; e.AtMS == c.AtMS && strings.HasPrefix(c.Got, e.Label) && e.isNamedIn(c.Got, trace) {
				q.failing = i
			}
		case e.Kind == MissingEntry && e.AtMS == c.AtMS && strings.Contains(c.Expected, e.Label) && e.isNamedIn(c.Expected, trace):
			q.failing = i
		}
	}
	// What comes too early comes before its trigger, and a play that ended on the way has none.
	if later := slices.IndexFunc(trace, func(e Entry) bool { return e.Trigger }); later >= q.end {
		triggers = []int{later}
	} else if later < 0 && lastInput >= 0 {
		triggers = []int{lastInput}
	}
	for _, i := range triggers[max(0, len(triggers)-quotedTriggers):] {
		if q.marks[i] = triggerMark; i+1 < q.end {
			q.marks[i+1] = blankMark
		}
	}
	if q.failing >= 0 {
		q.marks[q.failing] = c.Seen.Symbol()
	}
	q.addLandmarks(trace)
	return q
}

// addLandmarks shows what the rest cannot be read without: the last expiry of each timer in the gaps, and the call's set-up.
func (q quotation) addLandmarks(trace []Entry) {
	if len(q.marks) == 0 {
		return
	}
	first := slices.Min(slices.Collect(maps.Keys(q.marks)))
	var timers []string
	for i, e := range slices.Backward(trace[:q.end]) {
		if _, shown := q.marks[i]; !shown && i > first && e.Kind == TimerEntry && !slices.Contains(timers, e.Label) {
			q.marks[i], timers = blankMark, append(timers, e.Label)
		}
		if e.setsUpCall() {
			q.marks[i] = cmp.Or(q.marks[i], blankMark)
			return
		}
	}
}

// excerpt quotes what led to the failure, and marks the trigger and the failing moment.
func (w counterexample) excerpt() []excerptRow {
	trace, c := w.trace(), w.Check
	if len(trace) == 0 {
		return nil
	}
	q, digits := quote(trace, c), len(formatMS(c.AtMS))
	speakers := len("device")
	for i := range q.marks {
		digits = max(digits, len(formatMS(trace[i].AtMS)))
		if trace[i].Kind == UserEntry {
			speakers = max(speakers, min(len(trace[i].From), maxSpeaker))
		}
	}
	var rows []excerptRow
	add := func(mark, time, speaker, text string, vital bool) {
		lead := fmt.Sprintf("%s %*s  %-*s  ", mark, digits+len(" ms"), time, speakers, textfile.Clip(textfile.Printable(speaker), maxSpeaker))
		rows = append(rows, excerptRow{lead, textfile.Printable(text), vital})
	}
	left := 0
	for i := range len(trace) + 1 {
		if i == q.end && q.failing < 0 {
			got, _, _ := strings.Cut(strings.TrimSuffix(c.Got, " at "+formatMS(c.AtMS)+" ms"), "\n")
			add(c.Seen.Symbol(), formatMS(c.AtMS)+" ms", "", got, false)
		}
		mark, shown := q.marks[i]
		// A single entry takes no more room than saying that it was left out.
		if alone := q.marks[i-1] != "" && q.marks[i+1] != ""; !shown && !alone {
			left++
			continue
		}
		if left > 0 && rows != nil {
			add(blankMark, "", "", fmt.Sprintf("… %d more", left), false)
		}
		e := &trace[i]
		mark, left = cmp.Or(mark, blankMark), 0
		add(mark, formatMS(e.AtMS)+" ms", e.speaker(), e.caption(e.receiver())+e.fieldList(), mark != blankMark || i == q.answer || e.setsUpCall())
	}
	return rows
}

func (e *Entry) isPacket() bool {
	return e.Kind == FloorEntry || e.Kind == MediaEntry || e.Kind == SIPEntry
}

func (e *Entry) isInput() bool {
	return e.Kind == UserEntry || e.Kind == TimerEntry || (e.Kind == FloorEntry || e.Kind == MediaEntry) && e.From != "device"
}

// fieldList has the sender's SSRC last, so that it is the first to go from a row that is cut short.
func (e *Entry) fieldList() string {
	if e.Kind == SIPEntry {
		return ""
	}
	if len(e.Fields) == 0 {
		return ""
	}
	fields := e.Fields
	isSender := func(field string) bool { return strings.HasPrefix(field, "Sender: ") }
	if isSender(fields[0]) && !slices.ContainsFunc(fields[1:], isSender) {
		fields = slices.Concat(fields[1:], fields[:1])
	}
	return " {" + strings.Join(fields, ", ") + "}"
}

func (e *Entry) speaker() string {
	if e.Kind == TimerEntry {
		return "timer"
	}
	return e.From
}

// receiver is " to Bob" for what the device sends to one peer.
func (e *Entry) receiver() string {
	if e.To == "" {
		return ""
	}
	return " to " + e.To
}

// isNamedIn is false where a check's text is about another of the trace's receivers.
func (e *Entry) isNamedIn(text string, trace []Entry) bool {
	return e.To == "" || strings.Contains(text, e.receiver()) ||
		!slices.ContainsFunc(trace, func(other Entry) bool { return other.To != "" && strings.Contains(text, other.receiver()) })
}

// setsUpCall is true of a server's line that tells the kind of call and group, and what each user has negotiated.
func (e *Entry) setsUpCall() bool {
	return e.Kind == UserEntry && e.From == "signalling" && strings.Contains(e.Label, "call: ")
}

// caption is the label, and the receiver where nothing else shows it, with what the entry's other fields add.
func (e *Entry) caption(receiver string) string {
	label := e.Label + receiver
	if e.Count > 1 {
		label += fmt.Sprintf(" ×%d, until %s ms", e.Count, formatMS(e.UntilMS))
	}
	if e.Bad {
		label += " (wrong on purpose)"
	}
	if e.Trigger {
		label += " (trigger)"
	}
	if e.Kind == MissingEntry {
		label = "did not come: " + label
	}
	return label
}

// lines fits the row to a width.
func (r excerptRow) lines(width int) []string {
	line := r.lead + r.text
	if r.vital || columns(line) <= width {
		return hang(r.lead, r.text, width)
	}
	first, _ := breakLine(line, width-len(" _}"))
	if comma := strings.LastIndexByte(first, ','); comma > strings.IndexByte(first, '{') && strings.Contains(first, "{") {
		return []string{first[:comma+1] + " …}"}
	}
	return []string{first + " …"}
}
