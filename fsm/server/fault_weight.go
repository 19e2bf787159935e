package server

import (
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/fsm"
)

// ruledWeight is the most that a fault weighs, where all that it can change weighs less than the part that it edits.
func ruledWeight(id string) fsm.Weight {
	isAmong := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(id, prefix) })
	}
	switch {
	case isAmong(
		// S73, S75.
		"6.3.5.5.3/overridden/enter-permitted", "6.3.5.6.5/dual/enter-revoked", "6.3.5.4.3/dual/drop-send-", "6.3.6.3.5/forward-media-misses-",
		// A broadcast has one talker, and no word on a joiner's request (S9).
		"6.3.5.6.5/dual/drop-permission", "6.3.5.6.5/dual/wrong-permission",
		"6.3.5.2.2/implicit-not-queued/drop-permission", "6.3.5.2.2/implicit-not-queued/wrong-permission",
		// Nobody else is there.
		"6.3.4.3.3/alone/send-floor-deny-to-", "6.3.4.3.6/alone/send-floor-deny-to-",
	):
		return fsm.Free
	case isAmong(
		// S21, S22: too few repeats.
		"6.3.4.3.4/repeat/drop-row", "6.3.4.3.4/repeat/not-in-", "6.3.4.4.9/drop-row", "6.3.4.4.9/not-in-", "6.3.5.3.10/drop-row",
		// S17, S28.
		"6.3.5.4.4/priority/not-negotiated",
	):
		return fsm.Advisory
	}
	return fsm.Binding
}
