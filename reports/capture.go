package reports

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/floorcheck/floorcheck/internal/wording"
)

// Capture is what check adds to a report. Its times are milliseconds since the first frame.
type Capture struct {
	Files []string `json:"files"`
	// Start is the time of the first frame, as in RFC 3339.
	Start          string `json:"start,omitempty"`
	Frames         int    `json:"frames"`
	FloorDatagrams int    `json:"floor_datagrams"`
	Lossless       bool   `json:"lossless"`
	Calls          []Call `json:"calls"`
}

// Frame is a packet as Wireshark numbers it. File is set where there are several.
type Frame struct {
	File   string  `json:"file,omitempty"`
	Number int     `json:"frame"`
	AtMS   float64 `json:"at_ms"`
}

// Call is one call as a whole. Its lists hold the first of each thing; its counts, all.
type Call struct {
	Mode string `json:"mode"`
	// Address is the group's or the server's.
	Address      string        `json:"address"`
	First        Frame         `json:"first"`
	Last         Frame         `json:"last"`
	Participants []Participant `json:"participants"`
	Bursts       []Span        `json:"bursts,omitempty"`
	// MediaMissed counts the gaps in RTP sequence numbers: packets that the capture does not have.
	MediaMissed int `json:"media_missed"`

	// Overlaps are times with two talkers at once.
	Overlaps     []Overlap `json:"overlaps,omitempty"`
	OverlapCount int       `json:"overlap_count"`
	OverlapMS    float64   `json:"overlap_ms"`

	// Requests does not count repeats.
	Requests        int         `json:"requests"`
	Unanswered      []Span      `json:"unanswered,omitempty"`
	UnansweredCount int         `json:"unanswered_count"`
	Access          *AccessTime `json:"access,omitempty"`
}

// Span is a time in which a participant, an index into the call's, talked or asked.
type Span struct {
	Participant int     `json:"participant"`
	From        Frame   `json:"from"`
	UntilMS     float64 `json:"until_ms"`
}

// Overlap is a participant's talk over that of With, who began first.
type Overlap struct {
	Span
	With int `json:"with"`
}

// AccessTime is the time from a first Floor Request to the first media.
type AccessTime struct {
	Count    int     `json:"count"`
	MedianMS float64 `json:"median_ms"`
	P95MS    float64 `json:"p95_ms"`
	WorstMS  float64 `json:"worst_ms"`
}

// Participant is one floor participant, with its own verdicts.
type Participant struct {
	Name     string     `json:"name"`
	UserID   string     `json:"user_id,omitempty"`
	SSRC     uint32     `json:"ssrc"`
	Address  string     `json:"address"`
	Verdict  Verdict    `json:"verdict"`
	Messages int        `json:"messages"`
	Bursts   int        `json:"bursts"`
	TalkMS   float64    `json:"talk_ms"`
	Values   []Value    `json:"values,omitempty"`
	Findings []Finding  `json:"findings,omitempty"`
	Passes   []Sighting `json:"passes,omitempty"`
}

// Value is a timer in milliseconds, or a counter's limit. With Samples it is an estimate; without, given.
type Value struct {
	Name    string  `json:"name"`
	Value   float64 `json:"value"`
	Samples int     `json:"samples,omitempty"`
}

// Finding is one kind of departure by one participant. Expected and Got are of the first.
type Finding struct {
	Requirement string  `json:"requirement"`
	Verdict     Verdict `json:"verdict"`
	Count       int     `json:"count"`
	Frames      []Frame `json:"frames"`
	Expected    string  `json:"expected,omitempty"`
	Got         string  `json:"got"`
	// Doubt says why it is only a warning.
	Doubt string `json:"doubt,omitempty"`
	// Scenario has the packets that led to the first.
	Scenario string `json:"scenario,omitempty"`
}

// Sighting is a requirement that a participant was seen to meet.
type Sighting struct {
	Requirement string `json:"requirement"`
	Count       int    `json:"count"`
	First       Frame  `json:"first"`
}

func (f Frame) String() string {
	if f.File != "" {
		return fmt.Sprintf("frame %d of %s", f.Number, f.File)
	}
	return fmt.Sprintf("frame %d", f.Number)
}

func (v Value) String() string {
	text := v.Name + " " + formatMS(v.Value)
	if strings.HasPrefix(v.Name, "T") {
		text += " ms"
	}
	if v.Samples > 0 {
		return text + " (estimate from " + strconv.Itoa(v.Samples) + ")"
	}
	return text
}

// Where lists the finding's frames, and counts those that were not kept.
func (f Finding) Where() string {
	text := commaList(f.Frames)
	if rest := f.Count - len(f.Frames); rest > 0 {
		text += fmt.Sprintf(" and %d more", rest)
	}
	return text
}

// Account is what was expected and what came, in a line.
func (f Finding) Account() string {
	text := expectedAndGot(f.Expected, f.Got)
	if f.Doubt != "" {
		text += " (" + f.Doubt + ")"
	}
	return text
}

// About is the participant's address and share of the call.
func (p Participant) About() string {
	return fmt.Sprintf("%s, SSRC 0x%08x; %s, %s, %s; %s seen to hold", p.Address, p.SSRC,
		wording.Count(p.Messages, "message"), wording.Count(p.Bursts, "talk burst"), seconds(p.TalkMS), wording.Count(len(p.Passes), "requirement"))
}

// Settings lists the participant's timers and counters.
func (p Participant) Settings() string { return commaList(p.Values) }

func commaList[T fmt.Stringer](items []T) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.String()
	}
	return strings.Join(texts, ", ")
}

func seconds(ms float64) string { return strconv.FormatFloat(ms/1000, 'f', 2, 64) + " s" }

func (c *Call) title(number int) string {
	return fmt.Sprintf("Call %d: %s, %s, from %s to %s", number, c.Mode, c.Address, seconds(c.First.AtMS), seconds(c.Last.AtMS))
}

// nameOf is safe for an index from a report that was edited.
func (c *Call) nameOf(i int) string {
	if i < 0 || i >= len(c.Participants) {
		return "someone"
	}
	return c.Participants[i].Name
}

// facts tell of the call as a whole, in the same words for every output.
func (c *Call) facts(few int) []fact {
	overlaps, unanswered, access := "never", fmt.Sprintf("%d of %s", c.UnansweredCount, wording.Count(c.Requests, "request")), "no request led to media"
	if c.OverlapCount > 0 {
		overlaps = fmt.Sprintf("%s, %s in all", wording.Count(c.OverlapCount, "time"), seconds(c.OverlapMS))
	}
	for _, o := range c.Overlaps[:min(few, len(c.Overlaps))] {
		overlaps += fmt.Sprintf("\n%s over %s, from %s (%s) for %s", c.nameOf(o.Participant), c.nameOf(o.With), seconds(o.From.AtMS), o.From, seconds(o.UntilMS-o.From.AtMS))
	}
	for _, s := range c.Unanswered[:min(few, len(c.Unanswered))] {
		unanswered += fmt.Sprintf("\n%s at %s (%s)", c.nameOf(s.Participant), seconds(s.From.AtMS), s.From)
	}
	if a := c.Access; a != nil {
		access = fmt.Sprintf("median %s ms, 95th percentile %s ms, worst %s ms, of %d", formatMS(a.MedianMS), formatMS(a.P95MS), formatMS(a.WorstMS), a.Count)
	}
	facts := []fact{{"Two talkers at once", overlaps}, {"Never answered", unanswered}, {"Request to media", access}}
	if c.MediaMissed > 0 {
		facts = append(facts, fact{"Not in the capture", wording.Count(c.MediaMissed, "media packet")})
	}
	return facts
}
