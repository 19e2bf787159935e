package device

import (
	"cmp"
	"fmt"
	"math"
	"net"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/members"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/internal/wording"
)

const (
	sipTimeout   = 5 * time.Second
	registerWait = time.Minute
	maxGroups    = maxJobs
	maxUsers     = 64
)

// SIP is what the profile says of it; false if the device is not reached by SIP.
func (p *Profile) SIP() (sip.Plan, bool) {
	if p.sip == nil {
		return sip.Plan{}, false
	}
	return *p.sip, true
}

// namesSIP reports whether call_control has that protocol.
func namesSIP(n textfile.Node) bool {
	pairs, _ := n.Pairs()
	for _, pair := range pairs {
		if _, ok := textfile.Match(pair.Key, []string{"protocol"}); ok {
			n = pair.Value
		}
	}
	_, err := n.OneOf("sip")
	return err == nil
}

func (p *Profile) readOverSIP(root, calls, can textfile.Node) (err error) {
	if p.adapter.Command != nil || p.adapter.TCP != "" {
		return notForAdapter(calls)
	}
	if p.radio == nil && p.Mode != Server {
		return root.Errorf(`the profile needs "control", with "commands" or "operator" for the client's PTT`)
	}
	if p.Mode == Server {
		p.radio, p.members = cmp.Or(p.radio, &radioProfile{}), &members.Pool{}
	}
	if err = p.readSIP(calls); err == nil {
		p.can, err = wordList(can, sipCapabilities(p.Mode)...)
	}
	if err == nil && p.Mode == Server {
		p.Jobs = min(cmp.Or(p.Jobs, maxJobs), p.sipJobs())
	}
	return err
}

func (p *Profile) checkSIPServer(root, network textfile.Node) error {
	control := p.radio
	switch p.radio = nil; {
	case control.commands != nil || control.operator != nil:
		return root.Errorf(`a server has no buttons; write "control: none"`)
	case p.Transport != protocol.UDP:
		return root.Errorf(`only an adapter can run in lockstep; the transport of SIP goes under "call_control"`)
	case !network.IsNull():
		return network.Errorf(`over SIP a server's addresses are in its SDP, and each user has its own "address"`)
	}
	return nil
}

// MostJobs is how many devices the profile leaves room for at once.
func (p *Profile) MostJobs() int {
	switch {
	case p.members != nil:
		return p.sipJobs()
	case p.SingleDevice():
		return 1
	}
	return math.MaxInt
}

// readClientNetwork needs no ports, which SDP negotiates.
func (p *Profile) readClientNetwork(n textfile.Node) error {
	a, plan := &p.radio.plan, p.sip
	a.Local, a.Remote = plan.Listen.Addr(), plan.Contact.Addr()
	err := n.Decode(textfile.Fields{
		"listen": readHost(&a.Local, false), "device": readHost(&a.Remote, false), "floor_port": readPort(&a.Ports[link.Floor]), "media_port": readPort(&a.Ports[link.Media]),
	})
	if !a.Remote.IsValid() && a.Local.IsLoopback() {
		a.Remote = a.Local
	}
	switch {
	case err != nil:
		return err
	case !a.Remote.IsValid():
		return fmt.Errorf(`%s: give "device" under "addresses", the client's own IP address: SIP is taken from no other`, p.Path)
	case plan.Contact.IsValid() && plan.Contact.Addr() != a.Remote:
		return n.Errorf(`"contact" must be at the device's address, %v`, a.Remote)
	case plan.Listen.Addr().IsLoopback() && !a.Remote.IsLoopback(), plan.Listen.Addr().Is4() != a.Remote.Is4():
		return n.Errorf(`the device is at %v; set "listen" under "call_control" to an address of this machine that reaches it`, a.Remote)
	case a.Ports != (link.Ports{}) && (min(a.Ports[link.Floor], a.Ports[link.Media]) == 0 || a.Ports[link.Floor] == a.Ports[link.Media]):
		return n.Errorf(`give both "floor_port" and "media_port", and not the same, or neither`)
	}
	return nil
}

func (p *Profile) readSIP(n textfile.Node) error {
	plan := &sip.Plan{Transport: sip.UDP, Timeout: sipTimeout, RegisterWait: registerWait}
	p.sip = plan
	var ids, users, groups textfile.Node
	common := sip.Group{Floor: string(SingleFloor)}
	fields := textfile.Fields{
		"protocol": func(textfile.Node) error { return nil },
		"transport": func(n textfile.Node) (err error) {
			plan.Transport, err = n.OneOf(sip.UDP, sip.TCP, sip.TLS)
			return err
		},
		"service": readURI(&plan.Service), "timeout": readDuration(&plan.Timeout, time.Millisecond, time.Minute),
		"tls": p.readTLS, "group_id": keep(&ids), "chat": readBool(&common.Chat), "listen": readSIPAddress(&plan.Listen),
	}
	if p.Mode == Server {
		fields["server"], fields["proxy"], fields["core"] = readSIPHost(&plan.Server), readSIPHost(&plan.Proxy), readBool(&plan.Core)
		fields["users"], fields["groups"] = keep(&users), keep(&groups)
	} else {
		fields["contact"], fields["password"] = readSIPAddress(&plan.Contact), p.readSecretText(&plan.Password)
		fields["register_wait"] = readDuration(&plan.RegisterWait, time.Millisecond, time.Hour)
	}
	if !n.IsMap() {
		return n.Errorf(`SIP needs more than its name; "floorcheck init --mode %s --sip" writes the keys`, wording.Either(p.Mode == Server, Server, OnNetwork))
	}
	err := n.Decode(fields)
	if err == nil {
		common.Users, err = p.readUsers(users)
	}
	if err = cmp.Or(err, p.addGroups(ids, common)); err == nil {
		err = p.readGroups(groups, common)
	}
	return cmp.Or(err, p.checkSIP(n))
}

func (p *Profile) checkSIP(n textfile.Node) error {
	plan, port := p.sip, strconv.Itoa(5060+wording.Either(p.sip.Transport == sip.TLS, 1, 0))
	for _, host := range []*string{&plan.Server, &plan.Proxy} {
		if strings.HasSuffix(*host, ":") {
			*host += port
		}
	}
	if number, _ := strconv.Atoi(port); p.Mode != Server {
		plan.Listen = netip.AddrPortFrom(cmp.Or(plan.Listen.Addr(), loopbackAddresses().local[0].Addr()), cmp.Or(plan.Listen.Port(), uint16(number)))
		if plan.Contact.IsValid() {
			plan.Contact = netip.AddrPortFrom(plan.Contact.Addr(), cmp.Or(plan.Contact.Port(), uint16(number)))
		}
	}
	switch {
	case p.Mode == OffNetwork:
		return n.Errorf(`SIP sets up on-network calls only; write "mode: on-network" or "mode: server"`)
	case plan.Service == "":
		return n.Errorf(`give "service", the server's public service identity`)
	case len(plan.Groups) == 0:
		return n.Errorf(`give "group_id", the ID of a group`)
	case p.Mode != Server:
	case plan.Server == "":
		return n.Errorf(`give "server", the HOST:PORT at which it takes SIP`)
	case p.sipJobs() == 0:
		return n.Errorf(`one of "groups" must have a plain floor`)
	case slices.ContainsFunc(plan.Groups, func(g sip.Group) bool { return len(g.Users) < 2 }):
		return n.Errorf(`give "users": two or more for each group, and three or more for most scenarios`)
	}
	return nil
}

// sipJobs is how many plays a server's groups leave room for at once.
func (p *Profile) sipJobs() (n int) {
	for _, g := range p.sip.Groups {
		n += wording.Either(g.Floor == string(SingleFloor), 1, 0)
	}
	return n
}

func (p *Profile) addGroups(ids textfile.Node, g sip.Group) error {
	for _, item := range ids.List() {
		if err := readURI(&g.ID)(item); err != nil {
			return err
		}
		switch {
		case slices.ContainsFunc(p.sip.Groups, func(other sip.Group) bool { return sip.SameUser(other.ID, g.ID) }):
			return item.Errorf("this group is named twice")
		case len(p.sip.Groups) == maxGroups:
			return item.Errorf("a profile has at most %d groups", maxGroups)
		}
		p.sip.Groups = append(p.sip.Groups, g)
	}
	return nil
}

func (p *Profile) readGroups(n textfile.Node, common sip.Group) error {
	for _, item := range n.List() {
		g := common
		var ids textfile.Node
		err := item.Decode(textfile.Fields{
			"group_id": keep(&ids), "chat": readBool(&g.Chat), "max_talkers": readInt(&g.MaxTalkers, maxUsers),
			"users": func(n textfile.Node) (err error) { g.Users, err = p.readUsers(n); return err },
			"floor": func(n textfile.Node) (err error) {
				g.Floor, err = n.OneOf(string(SingleFloor), string(AudioCutInFloor), string(DualFloor), string(MultiTalkerFloor))
				return err
			},
		})
		switch {
		case err != nil:
			return err
		case ids.IsNull():
			return item.Errorf(`give "group_id"`)
		case (g.Floor == string(MultiTalkerFloor)) != (g.MaxTalkers > 0):
			return item.Errorf(`"floor: multi_talker" and "max_talkers" go together`)
		}
		if err := p.addGroups(ids, g); err != nil {
			return err
		}
	}
	return nil
}

func (p *Profile) readUsers(n textfile.Node) (users []sip.Account, _ error) {
	for _, item := range n.List() {
		var a sip.Account
		fields := textfile.Fields{
			"user_id": readURI(&a.UserID), "address": readSIPAddress(&a.Address), "client_id": readWord(&a.ClientID), "username": readWord(&a.Username),
			"token": p.readSecretText(&a.Token), "password": p.readSecretText(&a.Password),
			"receive_only": readBool(&a.ReceiveOnly), "may_cancel_others": readBool(&a.MayCancelOthers),
		}
		var err error
		if item.IsMap() {
			err = cmp.Or(onlyKeys(item, "user_id", "address", "client_id", "username", "token", "password", "receive_only", "may_cancel_others"), item.Decode(fields))
		} else {
			err = fields["user_id"](item)
		}
		switch {
		case err != nil:
			return nil, err
		case a.UserID == "":
			return nil, item.Errorf(`give "user_id"`)
		case slices.ContainsFunc(users, func(other sip.Account) bool { return sip.SameUser(other.UserID, a.UserID) }):
			return nil, item.Errorf("this user is named twice")
		case len(users) == maxUsers:
			return nil, item.Errorf("a group has at most %d users", maxUsers)
		}
		users = append(users, a)
	}
	return users, nil
}

func keep(into *textfile.Node) func(textfile.Node) error {
	return func(n textfile.Node) error { *into = n; return nil }
}

func readBool(into *bool) func(textfile.Node) error {
	return func(n textfile.Node) (err error) { *into, err = n.Bool(); return err }
}

// readWord refuses what could not stand in a header.
func readWord(into *string) func(textfile.Node) error {
	return func(n textfile.Node) (err error) {
		if *into, err = readUserID(n); err == nil && (textfile.Printable(*into) != *into || strings.ContainsAny(*into, "\"\\\r\n")) {
			return n.Errorf("expected one line, with no quotes or control characters")
		}
		return err
	}
}

func readURI(into *string) func(textfile.Node) error {
	return func(n textfile.Node) (err error) {
		if *into, err = readUserID(n); err != nil {
			return err
		}
		if err := sip.CheckURI(*into); err != nil {
			return n.Errorf("expected a URI such as sip:name@example.org: %w", err)
		}
		return nil
	}
}

// readSIPAddress reads IP:PORT, or an address alone, whose port is then 0.
func readSIPAddress(into *netip.AddrPort) func(textfile.Node) error {
	return func(n textfile.Node) (err error) {
		text, _ := n.Text()
		if host, port, err := net.SplitHostPort(text); err == nil {
			address, _ := parseHost(host)
			number, _ := strconv.ParseUint(port, 10, 16)
			if *into = netip.AddrPortFrom(address.Unmap(), uint16(number)); number != 0 && address.IsValid() && !address.IsUnspecified() && !address.IsMulticast() {
				return nil
			}
		} else if address, err := readListen(n); err == nil {
			*into = netip.AddrPortFrom(address, 0)
			return nil
		}
		return n.Errorf(`expected one machine's IP address, perhaps with a port, such as 127.0.0.1:5060 or "[::1]:5060", found %q`, textfile.Clip(text, 60))
	}
}

// readSIPHost leaves the port empty where the transport's own is meant.
func readSIPHost(into *string) func(textfile.Node) error {
	return func(n textfile.Node) (err error) {
		if err := readWord(into)(n); err != nil {
			return err
		}
		if _, notAddress := parseHost(*into); notAddress == nil || !strings.ContainsAny(*into, ": ") && strings.Trim(*into, "0123456789") != "" {
			*into = net.JoinHostPort(strings.Trim(*into, "[]"), "")
			return nil
		}
		*into, err = readHostPort(n)
		return err
	}
}
