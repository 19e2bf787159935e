package capture

import (
	"encoding/binary"
	"net/netip"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
)

const (
	gtpPort = 2152
	// maxTunnels ends a packet that is nested without end.
	maxTunnels = 4
)

// unwrapper takes the layers off a frame. It reuses them, so a frame costs no allocation.
type unwrapper struct {
	ethernet layers.Ethernet
	vlan     layers.Dot1Q
	cooked   layers.LinuxSLL
	cooked2  layers.LinuxSLL2
	ip4      layers.IPv4
	pieces   reassembler

	esp, foreign int
	foreignLink  layers.LinkType
}

// frame fills in the datagram that a frame holds or completes, if there is one.
func (u *unwrapper) frame(link layers.LinkType, data []byte, d *stamped) bool {
	const loopbackHeader, rawOnBSD, rawOnOpenBSD = 4, 12, 14
	switch link {
	case layers.LinkTypeEthernet:
		return u.ethernet.DecodeFromBytes(data, gopacket.NilDecodeFeedback) == nil && u.network(u.ethernet.EthernetType, u.ethernet.Payload, d)
	case layers.LinkTypeLinuxSLL:
		const header, longestAddress = 16, 8
		// The address field holds 8 octets whatever length it is given, which gopacket trusts.
		if len(data) >= header && binary.BigEndian.Uint16(data[4:]) > longestAddress {
			return u.network(layers.EthernetType(binary.BigEndian.Uint16(data[header-2:])), data[header:], d)
		}
		if u.cooked.DecodeFromBytes(data, gopacket.NilDecodeFeedback) != nil {
			return false
		}
		d.seenAt.link = uint32(u.cooked.PacketType)
		return u.network(u.cooked.EthernetType, u.cooked.Payload, d)
	case layers.LinkTypeLinuxSLL2:
		if u.cooked2.DecodeFromBytes(data, gopacket.NilDecodeFeedback) != nil {
			return false
		}
		d.seenAt.link = u.cooked2.InterfaceIndex<<8 | uint32(u.cooked2.PacketType)
		return u.network(u.cooked2.ProtocolType, u.cooked2.Payload, d)
	case layers.LinkTypeNull, layers.LinkTypeLoop:
		// The family's number differs between systems; the packet's own version does not.
		return len(data) > loopbackHeader && u.ip(data[loopbackHeader:], d)
	case layers.LinkTypeRaw, layers.LinkTypeIPv4, layers.LinkTypeIPv6, rawOnBSD, rawOnOpenBSD:
		return u.ip(data, d)
	default:
		u.foreign, u.foreignLink = u.foreign+1, link
		return false
	}
}

func (u *unwrapper) network(kind layers.EthernetType, data []byte, d *stamped) bool {
	const oldQinQ = 0x9100
	for kind == layers.EthernetTypeDot1Q || kind == layers.EthernetTypeQinQ || kind == oldQinQ {
		if u.vlan.DecodeFromBytes(data, gopacket.NilDecodeFeedback) != nil {
			return false
		}
		kind, data, d.seenAt.vlan = u.vlan.Type, u.vlan.Payload, u.vlan.VLANIdentifier
	}
	return (kind == layers.EthernetTypeIPv4 || kind == layers.EthernetTypeIPv6) && u.ip(data, d)
}

// ipPacket is what both versions of IP have in common.
type ipPacket struct {
	src, dst netip.Addr
	protocol layers.IPProtocol
	payload  []byte
}

func (u *unwrapper) ip(data []byte, d *stamped) bool {
	var p ipPacket
	ok := false
	switch {
	case len(data) == 0 || d.seenAt.tunnels > maxTunnels:
	case data[0]>>4 == 4:
		p, ok = u.version4(data, d)
	case data[0]>>4 == 6:
		p, ok = u.version6(data, d)
	}
	switch {
	case !ok:
	case p.protocol == layers.IPProtocolUDP:
		return u.udp(&p, d)
	case p.protocol == layers.IPProtocolIPv4, p.protocol == layers.IPProtocolIPv6:
		d.seenAt.tunnels++
		return u.ip(p.payload, d)
	case p.protocol == layers.IPProtocolESP:
		u.esp++
	}
	return false
}

func (u *unwrapper) version4(data []byte, d *stamped) (ipPacket, bool) {
	ip := &u.ip4
	if ip.DecodeFromBytes(data, gopacket.NilDecodeFeedback) != nil {
		return ipPacket{}, false
	}
	p := ipPacket{netip.AddrFrom4([4]byte(ip.SrcIP)), netip.AddrFrom4([4]byte(ip.DstIP)), ip.Protocol, ip.Payload}
	d.ipID, d.seenAt.hops = ip.Id, ip.TTL
	if more := ip.Flags&layers.IPv4MoreFragments != 0; more || ip.FragOffset != 0 {
		return u.pieces.add(p, fragment{uint32(ip.Id), int(ip.FragOffset) * 8, more, len(data) < int(ip.Length)}, d)
	}
	return p, true
}

// version6 walks the extension headers itself: gopacket has no reusable layer for a fragment header.
func (u *unwrapper) version6(data []byte, d *stamped) (ipPacket, bool) {
	const header, extension = 40, 8
	if len(data) < header {
		return ipPacket{}, false
	}
	p := ipPacket{netip.AddrFrom16([16]byte(data[8:])), netip.AddrFrom16([16]byte(data[24:])), layers.IPProtocol(data[6]), data[header:]}
	length := int(binary.BigEndian.Uint16(data[4:]))
	cut := length > len(p.payload)
	if length > 0 && !cut {
		p.payload = p.payload[:length]
	}
	d.ipID, d.seenAt.hops = 0, data[7]
	for len(p.payload) >= extension {
		h := p.payload
		switch p.protocol {
		case layers.IPProtocolIPv6HopByHop, layers.IPProtocolIPv6Routing, layers.IPProtocolIPv6Destination:
			p.protocol, p.payload = layers.IPProtocol(h[0]), h[min(len(h), (int(h[1])+1)*extension):]
		case layers.IPProtocolIPv6Fragment:
			p.protocol, p.payload = layers.IPProtocol(h[0]), h[extension:]
			place := binary.BigEndian.Uint16(h[2:])
			return u.pieces.add(p, fragment{binary.BigEndian.Uint32(h[4:]), int(place &^ 7), place&1 != 0, cut}, d)
		default:
			return p, true
		}
	}
	return p, true
}

func (u *unwrapper) udp(p *ipPacket, d *stamped) bool {
	const header = 8
	if len(p.payload) < header {
		return false
	}
	src, dst := binary.BigEndian.Uint16(p.payload), binary.BigEndian.Uint16(p.payload[2:])
	length := int(binary.BigEndian.Uint16(p.payload[4:]))
	d.Payload, d.Cut = p.payload[header:], length > len(p.payload)
	if length >= header && !d.Cut {
		d.Payload = p.payload[header:length]
	}
	if src == gtpPort || dst == gtpPort {
		if inner, ok := gtpPayload(d.Payload); ok {
			d.seenAt.tunnels++
			d.seenAt.tunnelID = binary.BigEndian.Uint32(d.Payload[4:])
			return u.ip(inner, d)
		}
	}
	d.Src, d.Dst = netip.AddrPortFrom(p.src, src), netip.AddrPortFrom(p.dst, dst)
	return true
}

// gtpPayload opens a G-PDU of GTP-U version 1. gopacket's layer refuses one that the snap length cut.
func gtpPayload(data []byte) ([]byte, bool) {
	const header, version1, userData, optional, extended = 8, 0x30, 0xff, 0x07, 0x04
	if len(data) < header+4 || data[0]&0xf0 != version1 || data[1] != userData {
		return nil, false
	}
	at := header
	if data[0]&optional != 0 {
		at += 4
	}
	for data[0]&extended != 0 && data[at-1] != 0 {
		if at >= len(data) || data[at] == 0 || at+4*int(data[at]) > len(data) {
			return nil, false
		}
		at += 4 * int(data[at])
	}
	return data[at:], true
}
