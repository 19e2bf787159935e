package bench

import (
	"math"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

func offNetwork() *mode {
	type places = []func(*Play, *story) bool
	return &mode{
		general: "7.2.3.1", talk: "7.2.3.5.2", longest: mediaTimer, moves: offNetworkMoves, identify: identifyOffNetwork,
		timers: []timerKind{
			requestTimer: {"T201", "t201", "C201", [2]int{10, 13}, [2]int{3, 4}, places{inState(pendingRequest)}},
			mediaTimer: {"T203", "t203", "", [2]int{70, 84}, [2]int{}, places{
				inState(queued),
				func(_ *Play, s *story) bool { return s.state == hasNoPermission && !s.broadcast() },
			}},
			positionTimer: {"T204", "t204", "C204", [2]int{11, 14}, [2]int{3, 4}, places{inState(queued)}},
			userTimer:     {"T233", "t233", "", [2]int{30, 36}, [2]int{}, places{inState(pendingGranted), inState(queued)}},
			handOverTimer: {"T205", "t205", "C205", [2]int{11, 16}, [2]int{4, 3}, places{inState(pendingGranted)}},
			t206:          {"T206", "t206", "", [2]int{74, 90}, [2]int{}, places{inState(hasPermission)}},
			t207:          {"T207", "t207", "", [2]int{30, 24}, [2]int{}, places{inState(hasPermission)}},
			// Only in a private call does 'O: silence' answer something that 'Start-stop' does not.
			t230: {"T230", "t230", "", [2]int{90, 104}, [2]int{}, places{
				func(_ *Play, s *story) bool { return s.state == silence && s.private() },
			}},
		},
	}
}

// stranger is a peer with no part in the story so far, or the only peer there is.
func (s *story) stranger() Party {
	if s.private() {
		return Alice
	}
	return zoe
}

func offNetworkMoves(_ *Play, s *story) []input {
	if s.state == startStop {
		return nextCall(s)
	}
	if s.listener() {
		return nil
	}
	holder := s.holder()
	if s.arbitrator == Nobody {
		holder = s.stranger()
	}
	var moves []input
	switch s.state {
	case silence:
		moves = []input{act(device.Press), media(holder)}
		if s.private() {
			moves = append(moves, request(Alice, 0))
		}
	case hasNoPermission:
		moves = []input{act(device.Press), expiry(mediaTimer)}
	case hasPermission:
		moves = []input{act(device.Release), request(s.stranger(), math.MaxUint8)}
	case pendingRequest:
		moves = []input{
			message(holder, codec.FloorQueuePositionInfo, Device), message(holder, codec.FloorDeny, Device),
			message(holder, codec.FloorGranted, Device), message(s.stranger(), codec.FloorTaken, s.stranger()),
			act(device.Release), expiry(requestTimer),
		}
	case pendingGranted:
		moves = []input{media(holder), expiry(handOverTimer), expiry(userTimer)}
	case queued:
		moves = []input{
			message(holder, codec.FloorQueuePositionInfo, Device), act(device.Cancel), message(holder, codec.FloorDeny, Device),
			message(holder, codec.FloorGranted, Device), act(device.QueuePosition), expiry(positionTimer),
		}
		if !s.timers[userTimer].unsure {
			moves = append(moves, act(device.Press))
		}
	}
	return slices.DeleteFunc(moves, func(in input) bool {
		// In a broadcast call nobody else speaks.
		return in.kind == messageInput && in.Type == codec.FloorQueuePositionInfo && !s.queueing || s.broadcast() && in.From != Nobody
	})
}
