package search

import (
	"flag"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
	"github.com/floorcheck/floorcheck/fsm/onnet"
	"github.com/floorcheck/floorcheck/internal/registry"
)

var full = flag.Bool("full", false, "try every fault and choice of r18, and not a sample")

func sampled(i, every int) bool { return *full || i%every == 0 }

func TestDistinguishInRelease18(t *testing.T) {
	t.Parallel()
	for mode, shows := range map[device.Mode]map[string]string{
		device.OffNetwork: {
			"7.2.3.5.7/emergency-pre-empts-emergency":     "emergency",
			"7.2.3.5.7/imminent-peril-ranks-as-emergency": "imminent",
			"7.2.3.5.7/system-call-outranks-normal":       "system",
			"7.2.3.5.7/wrong-header":                      "header differs",
			"7.2.3.6.6/drop-ssrc":                         "ssrc differs",
			"7.2.3.6.3/arbitrator/addressed-by-user-id":   "Floor Queue Position Info",
			"7.2.3.7.10/grantee/drop-row":                 "expected Floor Granted, got Floor Deny",
			"7.2.3.1/silence/queued-floor-requests-kills": "the device dies",
		},
		device.OnNetwork: {
			"6.2.4.4.2/drop-store-audio-ssrc":                              "RTP should have the granted SSRC",
			"6.2.4.4.2/keeps-first-audio-ssrc":                             "RTP should have the granted SSRC",
			"6.2.4.4.2/floor-ssrc-follows-audio":                           "header differs",
			"6.2.4.7.2/has-permission/keeps-audio-ssrc":                    "hangup\n",
			"6.2.4.7.2/has-permission/keeps-overridden":                    "got Floor Ack",
			"6.2.4.3.3/plants-overridden":                                  "got Floor Ack",
			"6.2.4.9.3/plants-audio-ssrc":                                  "RTP should have the granted SSRC",
			"6.2.4.3.5/ignores-upgrade":                                    "upgrade: emergency\n",
			"6.2.4.3.5/priority-not-limited":                               "expected a priority of at most 200",
			"6.2.4.4.5/drop-location":                                      "location differs",
			"6.2.4.4.11/pre-emptive/pre-emptive-off-by-one":                "press with priority 150\n",
			"6.2.4.5.4/drop-indicator":                                     "dual-floor differs",
			"6.2.4.3.9/wrong-flow":                                         "flow_control: resume\n",
			"6.2.4.7.4/queued/drop-users":                                  "users differs",
			"6.2.4.7.6/has-permission/queued-floor-requests-as-6.2.4.9.15": "Queued Floor Requests",
			"6.2.4.6.5/listed/drop-row":                                    "equivalent",
		},
	} {
		s := searchIn(t, mode, registry.Latest)
		for id, want := range shows {
			assert.Contains(t, s.Distinguish(withFault(t, s, id)).text(), want, id)
		}
		for i, fault := range fsm.Faults(s.truth) {
			if !sampled(i, 101) || fault.Kind == fsm.OneKindOfCall && !*full {
				continue
			}
			faulty := fault.Apply()
			if o := s.Distinguish(faulty); !o.Equivalent() {
				assert.NotEqual(t, wireOf(t, o, s.truth), wireOf(t, o, faulty), "%s\n%s", fault.ID, o.text())
			} else if fault.Kind == fsm.WrongState {
				assert.False(t, s.WithExtras(true).Distinguish(faulty).Equivalent(), fault.ID)
			}
		}
	}
}

func TestTheSearchFindsNoHoleInAChoiceOfRelease18(t *testing.T) {
	t.Parallel()
	for mode, own := range map[device.Mode]func(*fsm.Table) []fsm.Choice{device.OffNetwork: offnet.ChoicesFor, device.OnNetwork: onnet.ChoicesFor} {
		s := searchIn(t, mode, registry.Latest)
		choices := slices.Concat(own(s.truth), fsm.Choices(s.truth))
		require.NotEmpty(t, choices)
		for i, choice := range choices {
			if sampled(i, 20) {
				o := s.Distinguish(choice.Apply(s.truth))
				assert.True(t, o.Equivalent(), "%s\n%s", choice.Name, o.text())
			}
		}
	}
}
