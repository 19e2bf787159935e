package bench

import (
	"fmt"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// describe words an act for a trace.
func describe(a device.Action) string {
	switch {
	case a.Op == device.Press && a.HasPriority:
		return fmt.Sprintf("press, priority %d", a.Priority)
	case a.Op == device.FlowControl:
		return map[bool]string{true: "resume", false: "stop"}[a.On] + " unicast media"
	case a.Op == device.Upgrade:
		return "upgrade to " + string(a.Indicator)
	case a.Op != device.Call && a.Op != device.Invite:
		return strings.TrimSpace(string(a.Op) + " " + a.Users)
	}
	text := "terminating "
	if a.Op == device.Invite {
		text = "initiating "
	} else if a.Originating {
		text = "originating "
	}
	if a.Indicator != "" {
		text += string(a.Indicator) + " "
	}
	switch text += string(a.Type) + " call"; {
	case a.AudioSSRC != 0:
		return text + ", granted in the answer with audio SSRC " + Hex(a.AudioSSRC)
	case a.Granted:
		return text + ", granted in the answer"
	case a.ImplicitRequest:
		return text + ", implicit request"
	}
	return text
}

func (p *Play) nameInput(in *input) string {
	switch in.kind {
	case expiryInput:
		return p.b.edition.timers[in.timer].Name + "'s expiry"
	case mediaInput:
		return in.From.String() + "'s RTP"
	case messageInput:
		if in.For == in.From || in.From == Server || in.Type == codec.FloorRevoke {
			return in.From.String() + "'s " + in.Type.String()
		}
		return in.From.String() + "'s " + in.Type.String() + " for " + in.For.String()
	}
	return map[device.Op]string{
		device.Call: "the start of " + callName(in.action), device.Hangup: "call release", device.Press: "a press of PTT",
		device.Release: "the release of PTT", device.Cancel: "the withdrawal of its request", device.QueuePosition: "its user's question for the queue position",
		device.CancelOthers: "its user's wish to cancel queued requests", device.FlowControl: "its user's wish to " + describe(in.action),
		device.Upgrade: "the upgrade of the call", device.Invite: "the initiation of " + callName(in.action),
	}[in.action.Op]
}

// callName is a kind of call, with its article.
func callName(call device.Action) string {
	name := strings.TrimSpace(strings.ReplaceAll(string(call.Indicator), "_", " ") + " " + string(call.Type) + " call")
	if strings.ContainsAny(name[:1], "ei") {
		return "an " + name
	}
	return "a " + name
}
