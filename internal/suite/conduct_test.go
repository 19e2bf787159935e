package suite

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
)

func TestADeviceThatDoesNotEnterReleasingInABroadcastCallGetsOneWarningAtMost(t *testing.T) {
	t.Parallel()
	f := openStack(t, device.OnNetwork)
	for _, wireOnly := range []bool{true, false} {
		report := f.judge(t, f.reference(t, device.ReferenceOptions{Fault: "6.2.4.6.4/broadcast/enter-has-no-permission", WireOnly: wireOnly}))
		assert.Subset(t, []string{"6.2.4.6.4/broadcast/enter-releasing"}, having(report, reports.Warn), "wire-only: %t", wireOnly)
		assert.Empty(t, having(report, reports.Fail, reports.Inconclusive), "wire-only: %t", wireOnly)
		assert.Equal(t, 0, report.ExitCode())
	}
}

// babbler is a reference that also answers each datagram with junk.
type babbler struct {
	device.Device
	junk    device.Event
	pending []device.Event
}

func (b *babbler) Reset(config device.Config) error {
	b.pending = nil
	return b.Device.Reset(config)
}

func (b *babbler) Deliver(port device.Port, data []byte) error {
	b.pending = append(b.pending, device.Event{At: b.Now(), Kind: device.Packet, Port: b.junk.Port, Data: slices.Clone(b.junk.Data)})
	return b.Device.Deliver(port, data)
}

func (b *babbler) Wait(until time.Duration) ([]device.Event, error) {
	events, err := b.Device.Wait(until)
	events, b.pending = append(b.pending, events...), nil
	slices.SortStableFunc(events, func(x, y device.Event) int { return int(x.At - y.At) })
	return events, err
}

func TestADeviceThatAnswersEverythingWithJunkPassesNoDiscard(t *testing.T) {
	t.Parallel()
	message := func(subtype byte) []byte { return []byte{0x80 | subtype, 204, 0, 2, 0x80, 0, 0, 0, 'M', 'C', 'P', 'T'} }
	for mode, general := range map[device.Mode]string{device.OffNetwork: "7.2.3.1", device.OnNetwork: "6.2.4.1"} {
		f := openStack(t, mode)
		for name, junk := range map[string]device.Event{
			"cut short":          {Port: device.Floor, Data: append(message(0)[:3:3], 9, 0x80, 0, 0, 0, 'M', 'C', 'P', 'T')},
			"no RTCP at all":     {Port: device.Floor, Data: []byte("this is not a floor message")},
			"an unknown subtype": {Port: device.Floor, Data: message(15)},
			"on the media port":  {Port: device.Media, Data: message(0)},
		} {
			t.Run(string(mode)+" "+name, func(t *testing.T) {
				dev := &babbler{Device: f.reference(t, device.ReferenceOptions{WireOnly: true}), junk: junk}
				report := f.judge(t, dev, general)
				discards := 0
				for _, q := range report.Requirements {
					if strings.Contains(q.Text, "ignore it: no answer") {
						discards++
						assert.NotEqual(t, reports.Pass, q.Verdict, q.ID)
					}
				}
				assert.Greater(t, discards, 20)
				assert.Equal(t, 1, report.ExitCode())
			})
		}
	}
}

// stumbler returns an error for the first few presses of PTT.
func stumbler(t *testing.T, f fixture, times int, err error) device.Device {
	return &odd{Device: f.reference(t, device.ReferenceOptions{WireOnly: true}), act: func(a device.Action) error {
		if a.Op != device.Press || times == 0 {
			return nil
		}
		times--
		return err
	}}
}

func TestADeviceThatDiesOnlyOnceIsInconclusiveAndFailsNothing(t *testing.T) {
	t.Parallel()
	f := openStack(t, device.OnNetwork)
	report := f.run(t, stumbler(t, f.fixture, 1, device.ErrExited), Selection{})
	assert.Empty(t, having(report, reports.Fail, reports.Warn))
	assert.NotEmpty(t, having(report, reports.Inconclusive))
	assert.Equal(t, 3, report.ExitCode())
	assert.Contains(t, strings.Join(report.Notes, "\n"), "went away")
}

func TestARefusalFailsNothingAndIsNotCalledGoingAway(t *testing.T) {
	t.Parallel()
	f := openStack(t, device.OnNetwork)
	report := f.run(t, stumbler(t, f.fixture, -1, fmt.Errorf("%w: the button is locked", device.ErrRefused)), Selection{Only: []string{"6.2.4"}})
	assert.Empty(t, having(report, reports.Fail, reports.Warn))
	assert.Equal(t, 3, report.ExitCode())
	assert.Contains(t, strings.Join(report.Notes, "\n"), "the button is locked")
	assert.Contains(t, requirementIn(t, report, "6.2.4.3.5/send-floor-request").Message, "refused")
	assert.False(t, strings.Contains(asJSON(t, report), "went away"), `the report says "went away"`)
}

func TestADeviceMayOfferNotificationsWithoutRendering(t *testing.T) {
	t.Parallel()
	for _, mode := range []device.Mode{device.OffNetwork, device.OnNetwork} {
		f := openStack(t, mode)
		for _, lacks := range [][]device.Option{nil, {device.Rendering}} {
			report := f.judge(t, &odd{
				Device: f.reference(t, device.ReferenceOptions{}),
				info:   func(info *device.Info) { info.Lacks = lacks },
				events: func(events []device.Event) []device.Event {
					return slices.DeleteFunc(events, func(e device.Event) bool { return e.Kind == device.Render })
				},
			})
			assert.Empty(t, troubles(report), "%s lacks %v", mode, lacks)
			assert.True(t, slices.ContainsFunc(report.Requirements, func(q reports.Requirement) bool {
				return q.Verdict == reports.Pass && q.Evidence == "notification"
			}), "%s lacks %v: its notifications still count", mode, lacks)
		}
	}
}

func TestAFailedProbeExplainsItsInferenceInASentence(t *testing.T) {
	t.Parallel()
	const id = "7.2.3.8.5/stop-t233"
	f := open(t, "")
	report := f.judge(t, f.reference(t, device.ReferenceOptions{Fault: "7.2.3.8.5/drop-stop-t233", WireOnly: true}), "7.2.3.8.5")
	q := requirementIn(t, report, id)
	require.Equal(t, reports.Fail, q.Verdict)
	var inferences []string
	for _, s := range report.Scenarios {
		for _, c := range s.Checks {
			if c.Requirement == id && c.Verdict == reports.Fail {
				assert.Regexp(t, `^[Aa] device that .*T233.* would .*; this one .* ms`, c.Inference)
				inferences = append(inferences, c.Inference)
			}
		}
	}
	assert.Contains(t, inferences, q.Message)
}
