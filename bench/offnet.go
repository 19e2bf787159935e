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
		general: "7.2.3.1", otherwise: map[[2]string]string{{"queued", "release"}: "7.2.3.8.5/otherwise"},
		longest: mediaTimer, moves: offNetworkMoves, identify: identifyOffNetwork,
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
	if s.private() || s.listener() {
		return Alice
	}
	return zoe
}

// newcomer is a peer whose part a search may choose: one that is none of those given, or the only peer there is.
func (s *story) newcomer(peers []Party) Party {
	if s.private() || s.listener() {
		return Alice
	}
	if slices.Contains(peers, yan) {
		return zoe
	}
	return yan
}

func offNetworkMoves(s *story, peers []Party, list []input) []input {
	stranger := s.stranger()
	list = append(list, act(device.Press), act(device.Release), act(device.Cancel), act(device.QueuePosition))
	for _, who := range peers {
		list = append(list, media(who),
			message(who, codec.FloorQueuePositionInfo, Device), message(who, codec.FloorDeny, Device), message(who, codec.FloorGranted, Device),
			message(who, codec.FloorTaken, who), message(who, codec.FloorGranted, stranger), message(who, codec.FloorRelease, who))
	}
	// Whoever is granted the floor here is not the stranger, who may have to ask again (ruling A8).
	preEmptor := yan
	if s.private() {
		preEmptor = Alice
	}
	list = append(list, request(stranger, 0), request(preEmptor, math.MaxUint8), request(stranger, s.priority))
	for _, who := range peers {
		list = append(list, message(who, codec.FloorRequest, who), request(who, math.MaxUint8))
	}
	// Where a denial shows nothing, a place in the queue still tells a request that pre-empts from one that does not.
	queueable := message(stranger, codec.FloorRequest, stranger)
	queueable.Priority = s.priority
	return append(list, queueable)
}
