package bench

import (
	"math"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// stranger is a peer with no part in the model so far, or the only peer there is.
func (s *modelState) stranger() Party {
	if s.private() || s.listener() {
		return Alice
	}
	return zoe
}

// newcomer is a peer whose part a search may choose: one that is none of those given, or the only peer there is.
func (s *modelState) newcomer(peers []Party) Party {
	if s.private() || s.listener() {
		return Alice
	}
	if slices.Contains(peers, yan) {
		return zoe
	}
	return yan
}

func offNetworkMoves(s *modelState, peers []Party, list []input) []input {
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
