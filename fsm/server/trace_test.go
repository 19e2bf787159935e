package server

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
)

var update = flag.Bool("update", false, "write the golden traces anew")

func testConfig() Config {
	c := Config{SSRC: 0x5e27e200, QueueSize: 2, PreemptivePriority: 200, C7: 3, C20: 3}
	for timer, ms := range map[Timer]time.Duration{T1: 4000, T2: 9300, T3: 2500, T4: 30000, T7: 1100, T8: 1000, T11: 4700, T12: 7900, T20: 900} {
		c.Lengths[timer] = ms * time.Millisecond
	}
	return c
}

// termsOf reads "bob" or "bob+implicit". Carol has negotiated nothing, Dave only a priority, and Erin only receives.
func termsOf(word string) Terms {
	name, _, _ := strings.Cut(word, "+")
	return Terms{
		Name: name, UserID: "sip:" + name, SSRC: uint32(name[0]-'a') + 0xa,
		Queueing: name != "carol" && name != "dave", HasMaxPriority: name != "carol", MaxPriority: 255,
		ReceiveOnly: name == "erin", MayCancelOthers: name == "alice",
		ImplicitRequest: strings.Contains(word, "+implicit"), AcceptsGranted: strings.Contains(word, "+granted"),
	}
}

// inputOf reads a line such as "call dual alice bob" or "bob request 200 track".
func inputOf(t *testing.T, words []string) Input {
	has := func(word string) bool { return slices.Contains(words, word) }
	in := Input{From: words[0], Invited: has("invited"), ImplicitRequest: has("implicit"), Message: codec.Message{AckRequired: has("ack")}}
	add := func(f codec.Field) { in.Message.Fields = append(in.Message.Fields, f) }
	for _, word := range words[1:] {
		floor := slices.Index([]string{"single", "cut-in", "dual", "multi-talker"}, word)
		priority, err := strconv.Atoi(word)
		switch {
		case floor >= 0:
			in.Call.Floor, in.Call.MaxTalkers = Floor(floor), 2
		case word == "broadcast":
			in.Call.Bits |= codec.BroadcastCall
		case word == "emergency":
			in.Call.Bits |= codec.EmergencyCall
		case word == "track":
			add(codec.TrackField(codec.Track{ParticipantType: "user", References: []uint32{7}}))
		case strings.HasPrefix(word, "sip:"):
			add(codec.ListField(codec.QueuedUsers, word))
		case err == nil:
			add(codec.OctetsField(codec.FloorPriority, uint8(priority), 0))
		case words[0] == "call" || words[0] == "join" && word != "invited":
			in.Participants = append(in.Participants, termsOf(word))
		}
	}
	ops := map[string]Op{"call": Establish, "join": Join, "hangup": Hangup, "media": Media, "leaves": Leave, "upgrades": Upgrade}
	for _, word := range words[:min(2, len(words))] {
		if op, ok := ops[word]; ok {
			in.Op = op
			return in
		}
	}
	var known bool
	in.Message.Type, known = map[string]codec.Type{
		"request": codec.FloorRequest, "release": codec.FloorRelease, "position": codec.FloorQueuePositionRequest,
		"cancel": codec.QueuedFloorRequests, "stop": codec.UnicastMediaFlowControl, "resume": codec.UnicastMediaFlowControl,
	}[words[1]]
	require.True(t, known, "%q", words)
	switch words[1] {
	case "cancel":
		add(codec.Uint16Field(codec.QueuedPurpose, codec.CancelRequest))
	case "stop":
		add(codec.OctetsField(codec.FlowControl, 0, 0))
	case "resume":
		add(codec.OctetsField(codec.FlowControl, codec.ResumeMedia, 0))
	}
	return in
}

// play answers each line of a script that is not indented with indented ones: the rows that do more than pass a message on, and the outputs.
func play(t *testing.T, table *Table, script string) string {
	var out strings.Builder
	m, now := NewMachine(table, testConfig()), time.Duration(0)
	apply := func(in Input, when string) {
		result := m.Apply(now, &in)
		var rows []string
		for _, l := range result.Lookups {
			if l.fired != nil && !l.fired.On.isSending() {
				rows = append(rows, l.Row())
			}
		}
		fmt.Fprintf(&out, "    %s[%s]\n", when, strings.Join(rows, " "))
		for _, o := range result.Outputs {
			what := [...]string{strings.Replace(o.Message.String(), " from 0x5e27e200", "", 1), "media", "the floor, in the SDP answer", "inactivity"}[o.Effect]
			fmt.Fprintf(&out, "    %s <- %s\n", o.To, what)
		}
	}
	for line := range strings.Lines(script) {
		if strings.HasPrefix(line, " ") {
			continue
		}
		out.WriteString(line)
		switch words := strings.Fields(line); {
		case len(words) == 0 || words[0] == "#":
		case words[0] == "wait":
			length, err := time.ParseDuration(words[1])
			require.NoError(t, err)
			until := now + length
			for at, due := m.NextDue(); due && at <= until; at, due = m.NextDue() {
				now = at
				apply(Input{Op: Expire}, "at "+at.String()+" ")
			}
			now = until
		default:
			apply(inputOf(t, words), "")
		}
	}
	return out.String()
}

func TestGoldenTraces(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.trace")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			want, err := os.ReadFile(path)
			require.NoError(t, err)
			got := play(t, New(), string(want))
			if *update {
				require.NoError(t, os.WriteFile(path, []byte(got), 0o644))
				return
			}
			require.Equal(t, string(want), got)
		})
	}
}
