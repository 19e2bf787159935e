package device

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// addLater gives the reference what its table's release has. It goes by the messages, since a fault may have dropped any row.
func (c *Capabilities) addLater(table *fsm.Table) {
	if Mode(table.Mode) != OnNetwork {
		return
	}
	messages := table.Messages()
	c.DualFloor, c.Upgrade, c.GrantedInAnswer, c.EarlyMessages = true, true, true, true
	c.MultiTalker = slices.Contains(messages, codec.FloorReleaseMultiTalker)
	c.CancelOthers = slices.Contains(messages, codec.QueuedFloorRequests)
	c.FlowControl = slices.Contains(messages, codec.UnicastMediaFlowControl)
}

// offer refuses an act that needs a capability which is not there.
func (c *Capabilities) offer(a Action) error {
	switch {
	case a.Op == CancelOthers && !c.CancelOthers, a.Op == FlowControl && !c.FlowControl,
		a.Op == Upgrade && !c.Upgrade, a.Op == Invite && !c.EarlyMessages:
		return fmt.Errorf("act %q: %w", a.Op, ErrUnsupported)
	case a.Granted && !c.GrantedInAnswer:
		return fmt.Errorf("a grant in the answer: %w", ErrUnsupported)
	}
	return nil
}
