package bench

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/spec"
)

// beyond says why an input is beyond the device's release or capabilities; "" if it is not.
func (p *Play) beyond(s *modelState, in *input) string {
	m := p.b.edition
	if !m.later {
		return ""
	}
	if name := lacksCapability(&p.b.info.Can, in); name != "" && m.onNetwork {
		return "the device lacks the capability " + name
	}
	if m.cat.Release == 0 {
		return ""
	}
	var versions []spec.Version
	if branch := p.procedure(s, in).Branch; branch != nil {
		versions = append(versions, branch.Since)
	}
	if in.kind == messageInput {
		versions = append(versions, m.since[in.Type])
	}
	if in.Talkers&codec.MultiTalker != 0 {
		versions = append(versions, m.since[codec.FloorReleaseMultiTalker])
	}
	if at := slices.IndexFunc(versions, m.cat.IsLater); at >= 0 {
		return fmt.Sprintf("it needs what came with version %s, after Release %d", versions[at], m.cat.Release)
	}
	return ""
}

// lacksCapability names one that an on-network input needs and the device does not have.
func lacksCapability(can *device.Capabilities, in *input) string {
	switch a := &in.action; {
	case in.Talkers&codec.DualFloor != 0 && !can.DualFloor:
		return "dual_floor"
	case (in.Talkers&codec.MultiTalker != 0 || in.receives(codec.FloorReleaseMultiTalker)) && !can.MultiTalker:
		return "multi_talker"
	case (a.Op == device.CancelOthers || in.receives(codec.QueuedFloorRequests) && in.Purpose == codec.CancelResult) && !can.CancelOthers:
		return "cancel_others"
	case a.Op == device.FlowControl && !can.FlowControl:
		return "flow_control"
	case a.Op == device.Upgrade && !can.Upgrade:
		return "upgrade"
	case a.Granted && !can.GrantedInAnswer:
		return "granted_in_answer"
	case a.Op == device.Invite && !can.EarlyMessages:
		return "early_messages"
	}
	return ""
}

// hasStep reports whether the device's release has a step of that name.
func (m *Edition) hasStep(name string) bool {
	return m.later && (m.cat.Release == 0 || !m.cat.IsLater(m.cat.Since(name)))
}
