package device

import "github.com/floorcheck/floorcheck/internal/textfile"

type capability struct {
	name string
	has  *bool
}

func (c *Capabilities) all() []capability {
	return []capability{
		{"configure", &c.Configure}, {"lockstep", &c.Lockstep}, {"media", &c.Media},
		{"start_stop", &c.StartStop}, {"notifications", &c.Notifications}, {"state", &c.State},
		{"dual_floor", &c.DualFloor}, {"multi_talker", &c.MultiTalker}, {"cancel_others", &c.CancelOthers}, {"flow_control", &c.FlowControl},
		{"upgrade", &c.Upgrade}, {"granted_in_answer", &c.GrantedInAnswer}, {"early_messages", &c.EarlyMessages},
		{"audio_cut_in", &c.AudioCutIn},
	}
}

// Names returns the capabilities as the adapter protocol spells them.
func (c Capabilities) Names() []string {
	names := []string{}
	for _, each := range c.all() {
		if *each.has {
			names = append(names, each.name)
		}
	}
	return names
}

// set passes over names that it doesn't know.
func (c *Capabilities) set(names []string, to bool) {
	for _, each := range c.all() {
		if _, ok := textfile.Match(each.name, names); ok {
			*each.has = to
		}
	}
}

func optionNames() []string {
	return []string{
		string(Queueing), string(PrivateCall), string(BroadcastCall), string(EmergencyCall),
		string(ImminentPerilCall), string(SystemCall), string(ImplicitRequest), string(Rendering), string(Preemption),
	}
}
