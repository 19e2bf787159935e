package bench

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

func onNetworkMoves(_ *modelState, _ []Party, list []input) []input {
	list = append(list, act(device.Press), act(device.Release), act(device.Cancel), act(device.QueuePosition), message(Server, codec.FloorRevoke, Device))
	for _, with := range []func(codec.Type, Party) input{func(t codec.Type, about Party) input { return message(Server, t, about) }, acked} {
		list = append(list, with(codec.FloorGranted, Device), with(codec.FloorDeny, Device), with(codec.FloorQueuePositionInfo, Device),
			with(codec.FloorIdle, Device), with(codec.FloorTaken, Alice))
	}
	return list
}

// dualFloorMoves adds the messages that begin and end a dual floor.
func dualFloorMoves(s *modelState, peers []Party, list []input) []input {
	dual := func(in input) input {
		in.Talkers = codec.DualFloor
		return in
	}
	switch list = onNetworkMoves(s, peers, list); s.state {
	case pendingRequest:
		return append(list, dual(message(Server, codec.FloorGranted, Device)))
	case hasPermission:
		return append(list, dual(message(Server, codec.FloorTaken, Alice)), dual(acked(codec.FloorIdle, Device)))
	default:
		return list
	}
}

// identifyOnNetwork mostly asks for acknowledgements: a state gives one only for the messages that it has a procedure for.
func identifyOnNetwork(p *Play) {
	switch s := &p.model; s.state {
	case startStop:
		p.identifyNoCall(true)
	case hasNoPermission:
		if !s.listener() {
			p.do(act(device.Press))
			return
		}
		// Whether a listener asks for the floor is open. 'U: pending Release' would acknowledge both.
		p.do(acked(codec.FloorGranted, Device))
		p.x.Settle()
		p.do(acked(codec.FloorIdle, Device))
	case pendingRequest:
		p.do(acked(codec.FloorIdle, Device))
		p.x.Settle()
		p.do(acked(codec.FloorDeny, Device))
	case hasPermission:
		p.do(message(Server, codec.FloorRevoke, Device))
	case pendingRelease:
		p.do(acked(codec.FloorDeny, Device))
		p.x.Settle()
		p.do(acked(codec.FloorGranted, Device))
		p.do(acked(codec.FloorTaken, Alice))
	case queued:
		// Some stacks ask for no position once they have been granted the floor.
		if s.timers[userTimer].running {
			p.do(act(device.Cancel))
			return
		}
		p.do(act(device.QueuePosition))
	default:
		// 'Releasing' answers nothing, and neither would 'Start-stop'.
		p.x.Probe.Weak = true
		p.do(acked(codec.FloorGranted, Device))
		p.do(acked(codec.FloorIdle, Device))
	}
}

// audioSSRC is what the server grants the media of one of the device's talk bursts.
func (b *Bench) audioSSRC(burst uint8) uint32 {
	return (b.ssrc^0x0A0D1000)&^0xFF | uint32(burst)
}

// audioProbe has the device talk, which shows the SSRC that it has stored.
func (p *Play) audioProbe() []probe {
	transfer, _, ok := p.transferToState(audioVariable, hasPermission)
	if !ok || !p.model.audio || !p.b.info.Can.Media {
		return nil
	}
	return []probe{written("audio SSRC", transfer, func(p *Play) { p.watchMedia(true, p.b.audioSSRC(p.model.bursts)) })}
}
