package fsm_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
	"github.com/floorcheck/floorcheck/fsm/onnet"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

// Both modes have r18, so here its names say which.
const offNetwork18, onNetwork18 = "r18-off-network", "r18-on-network"

func editions() []string {
	return slices.Concat(offnet.Editions(), onnet.Editions(), []string{offNetwork18, onNetwork18})
}

func tableOf(t testing.TB, edition string) *fsm.Table {
	t.Helper()
	build := offnet.Table
	if slices.Contains(onnet.Editions(), edition) || edition == onNetwork18 {
		build = onnet.Table
	}
	if edition == offNetwork18 || edition == onNetwork18 {
		edition = offnet.R18
	}
	table, err := build(edition)
	require.NoError(t, err)
	return table
}

// people are named by one letter; the participant is m, and its SSRC lies between b's and x's.
func ssrcOf(name string) uint32 { return uint32(name[0]) }

func nameOf(ssrc uint32) string { return string(rune(ssrc)) }

func testConfig() fsm.Config {
	return fsm.Config{
		UserID: "m", SSRC: ssrcOf("m"), Priority: 100, MaxPriority: 200, Queueing: true, QueueSize: 2, MaxDuration: 30,
		PreemptivePriority: 150,
		Limits:             [fsm.NumCounters]int{3, 2, 2, 2, 2, 2},
	}
}

// parseEvent reads a line such as "floor-granted from=a user=m queue=b,c".
func parseEvent(t testing.TB, line string) fsm.Event {
	t.Helper()
	words := strings.Fields(line)
	var e fsm.Event
	for e.Trigger.String() != words[0] {
		e.Trigger++
	}
	m := &e.Message
	m.Type, _ = e.Trigger.Message()
	for _, word := range words[1:] {
		switch key, value, _ := strings.Cut(word, "="); key {
		case "from":
			m.Sender, m.UserID, m.Has = ssrcOf(value), value, m.Has|fsm.UserID
		case "user":
			m.UserID, m.GrantedParty, m.SSRC, m.Has = value, value, ssrcOf(value), m.Has|fsm.SSRC
		case "priority":
			n, err := strconv.ParseUint(value, 10, 8)
			require.NoError(t, err)
			m.Priority, e.Priority, e.HasPriority, m.Has = uint8(n), uint8(n), true, m.Has|fsm.Priority
		case "queue":
			for name := range strings.SplitSeq(value, ",") {
				m.Queue, m.Has = m.Queue+fsm.QueueOf(fsm.Request{UserID: name, SSRC: ssrcOf(name)}), m.Has|fsm.QueueItems
			}
		case "f-bit":
			m.Indicator |= codec.QueueingSupported
		case "broadcast":
			m.Indicator, e.Call.Bits = m.Indicator|codec.BroadcastCall, e.Call.Bits|codec.BroadcastCall
		case "emergency":
			m.Indicator, e.Call.Bits = m.Indicator|codec.EmergencyCall, e.Call.Bits|codec.EmergencyCall
		case "imminent-peril":
			m.Indicator, e.Call.Bits = m.Indicator|codec.ImminentPerilCall, e.Call.Bits|codec.ImminentPerilCall
		case "g-bit":
			m.Indicator |= codec.DualFloor
		case "i-bit":
			m.Indicator |= codec.MultiTalker
		case "audio":
			m.SSRC, m.Has = ssrcOf(value), m.Has|fsm.SSRC
		case "users":
			m.Users, m.Has = strings.ReplaceAll(value, ",", " "), m.Has|fsm.Users
		case "result":
			m.Purpose, m.Has = codec.CancelResult, m.Has|fsm.Purpose
		case "notification":
			m.Purpose, m.Has = codec.CancelNotification, m.Has|fsm.Purpose
		case "resume":
			m.Flow = codec.ResumeMedia
		case "barred":
			m.Has |= fsm.Permission
		case "granted":
			e.Call.Granted = true
		case "normal":
			m.Indicator |= codec.NormalCall
		case "track-info":
			m.Has |= fsm.TrackInfo
		case "ack":
			m.AckRequired = true
		case "private":
			e.Call.Private = true
		case "originating":
			e.Call.Originating = true
		case "implicit":
			e.Call.ImplicitRequest = true
		default:
			t.Fatalf("unknown word %q in %q", word, line)
		}
	}
	if m.Indicator != 0 {
		m.Has |= fsm.Indicator
	}
	return e
}

func describeResult(table *fsm.Table, r *fsm.Result, s *fsm.State) string {
	text := "  discarded"
	if r.Row != nil {
		text = "  " + r.Row.ID() + " -> " + table.Phases[s.Phase].Slug + describeState(s)
	}
	if r.Ground.Ruling != "" {
		text += fmt.Sprintf(" (%s: %s)", r.Ground.Ruling, r.Ground.Weight)
	}
	for _, a := range r.Actions {
		if a.Step.Op == fsm.OpSend {
			text += "\n  " + strings.Replace(a.Message.Wire().String(), " from 0x0000006d", "", 1)
		} else if a.Step.Op == fsm.OpNotify && a.Weight != fsm.Free {
			text += "\n  " + a.Step.Name
		}
	}
	return text + "\n"
}

func describeState(s *fsm.State) string {
	text := ""
	for timer := range s.Running.All() {
		text += " " + timer.String()
	}
	if s.Current.Set {
		text += " current=" + nameOf(s.Current.SSRC)
	}
	if s.Candidate.Set {
		text += " candidate=" + nameOf(s.Candidate.SSRC)
	}
	for _, request := range s.Queue.All() {
		text += " +" + request.UserID
	}
	if s.Sending {
		text += " sending"
		if ssrc, granted := s.MediaSSRC(0); granted {
			text += " as " + nameOf(ssrc)
		}
	}
	if s.Marks&fsm.IsOverriding != 0 {
		text += " overriding"
	}
	if s.Marks&fsm.IsOverridden != 0 {
		text += " overridden"
	}
	if s.Rendering {
		text += " rendering"
	}
	return text
}

func compareWithFile(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(got), 0o644))
	}
	want, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, string(want), got)
}

// A trace has an input on each line, and what the machine did indented below it. "reset EDITION [RELEASE]" starts afresh.
func TestTraces(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.trace")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			script, err := os.ReadFile(path)
			require.NoError(t, err)
			var (
				got     strings.Builder
				machine *fsm.Machine
				state   fsm.State
			)
			for line := range strings.Lines(string(script)) {
				if strings.HasPrefix(line, " ") {
					continue
				}
				got.WriteString(line)
				if words := strings.Fields(line); len(words) > 0 && words[0] == "reset" {
					config := testConfig()
					config.Queueing = !slices.Contains(words, "no-queueing")
					release, _ := strconv.Atoi(words[len(words)-1])
					machine, state = fsm.NewMachine(tableOf(t, words[1]).AsOf(release), config), fsm.State{}
				} else if len(words) > 0 && words[0] != "#" {
					e := parseEvent(t, line)
					got.WriteString(describeResult(machine.Table(), machine.Step(&state, &e), &state))
				}
			}
			compareWithFile(t, path, got.String())
		})
	}
}

// The listing is for holding beside the text. It also shows what a change does to each edition.
func TestListings(t *testing.T) {
	for _, edition := range editions() {
		table := tableOf(t, edition)
		listing := "# ~ is advisory, ? is free\n"
		for i := range table.Rows {
			listing += table.Describe(&table.Rows[i]) + "\n"
		}
		compareWithFile(t, filepath.Join("testdata", edition+".rows"), listing)
	}
}

func BenchmarkStep(b *testing.B) {
	var events []fsm.Event
	for _, line := range []string{"rtp from=a", "press", "t201", "floor-deny from=b", "floor-granted from=a user=m", "media", "release"} {
		events = append(events, parseEvent(b, line))
	}
	machine, state := fsm.NewMachine(tableOf(b, offnet.R13Candidate), testConfig()), fsm.State{}
	for i := 0; b.Loop(); i++ {
		machine.Step(&state, &events[i%len(events)])
	}
}
