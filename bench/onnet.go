package bench

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

func onNetwork() *mode {
	type places = []func(*Play, *story) bool
	return &mode{
		onNetwork: true, general: "6.2.4.1", talk: "6.2.4.5.2", longest: userTimer, moves: onNetworkMoves, identify: identifyOnNetwork,
		timers: []timerKind{
			requestTimer:  {"T101", "t101", "C101", [2]int{14, 18}, [2]int{3, 4}, places{inState(pendingRequest)}},
			mediaTimer:    {"T103", "t103", "", [2]int{70, 94}, [2]int{}, nil},
			positionTimer: {"T104", "t104", "C104", [2]int{14, 20}, [2]int{3, 2}, places{inState(queued)}},
			userTimer:     {"T132", "t132", "", [2]int{36, 48}, [2]int{}, places{inState(queued)}},
			handOverTimer: {"T100", "t100", "C100", [2]int{14, 22}, [2]int{3, 4}, places{inState(pendingRelease)}},
		},
	}
}

func onNetworkMoves(_ *Play, s *story) []input {
	switch s.state {
	case startStop:
		return nextCall(s)
	case hasNoPermission:
		return []input{act(device.Press)}
	case pendingRequest:
		moves := []input{message(Server, codec.FloorGranted, Device), message(Server, codec.FloorDeny, Device), act(device.Release)}
		if s.queueing {
			moves = append(moves, message(Server, codec.FloorQueuePositionInfo, Device))
		}
		return moves
	case hasPermission:
		return []input{act(device.Release), message(Server, codec.FloorRevoke, Device)}
	case pendingRelease:
		return []input{message(Server, codec.FloorIdle, Device), message(Server, codec.FloorTaken, Alice)}
	case queued:
		return []input{act(device.Cancel), message(Server, codec.FloorQueuePositionInfo, Device)}
	}
	return nil
}

// identifyOnNetwork mostly asks for acknowledgements: a state gives one only for the messages that it has a procedure for.
func identifyOnNetwork(p *Play) {
	s, other := &p.story, p.route == 1
	switch s.state {
	case startStop:
		p.identifyNoCall()
	case hasNoPermission:
		if other {
			p.do(acked(codec.FloorGranted, Device))
			p.do(acked(codec.FloorIdle, Device))
			return
		}
		p.do(act(device.Press))
	case pendingRequest:
		if other && p.repeats(s, requestTimer) {
			p.expire(requestTimer)
			return
		}
		p.do(acked(codec.FloorIdle, Device))
		p.settle()
		p.do(acked(codec.FloorDeny, Device))
	case hasPermission:
		if other {
			p.do(acked(codec.FloorDeny, Device))
			p.do(act(device.Release))
			return
		}
		p.do(message(Server, codec.FloorRevoke, Device))
	case pendingRelease:
		if other && p.repeats(s, handOverTimer) {
			p.expire(handOverTimer)
			return
		}
		p.do(acked(codec.FloorDeny, Device))
		p.settle()
		p.do(acked(codec.FloorGranted, Device))
		p.do(acked(codec.FloorTaken, Alice))
	case queued:
		// Some stacks ask for no position once they have been granted the floor.
		if other || s.timers[userTimer].running {
			p.do(act(device.Cancel))
			return
		}
		p.do(act(device.QueuePosition))
	default:
		// 'Releasing' answers nothing, and neither would 'Start-stop'.
		if p.weak = true; other {
			p.do(acked(codec.FloorTaken, Alice))
			p.do(message(Server, codec.FloorRevoke, Device))
			return
		}
		p.do(acked(codec.FloorGranted, Device))
		p.do(acked(codec.FloorIdle, Device))
	}
}
