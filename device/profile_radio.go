package device

import (
	"cmp"
	"math"
	"net/netip"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/monp"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

const (
	commandTimeout  = 10 * time.Second
	operatorTimeout = 5 * time.Minute
	commandLag      = 200 * time.Millisecond
	setUpTimeout    = 3 * time.Second
	// rejoinAfter is TFG5 of NIST's model.
	rejoinAfter = 30 * time.Second
)

// radioProfile is how to reach a device that has no adapter.
type radioProfile struct {
	commands map[string][]string
	operator *buttons.Operator
	// timeout is how long control may take, and lag how much later the device may act.
	timeout, lag time.Duration
	steadyMedia  bool
	plan         link.Plan
}

// Air is the harness's side of the network; false if the device has an adapter.
func (p *Profile) Air() (link.Plan, bool) {
	if p.radio == nil {
		return link.Plan{}, false
	}
	return p.radio.plan, true
}

func radioOps() []string {
	return []string{string(Press), string(Release), string(Call), string(Hangup), string(Cancel), string(QueuePosition), buttons.Join, buttons.Reset, buttons.Upgrade}
}

func notForAdapter(n textfile.Node) error {
	if n.IsNull() {
		return nil
	}
	return n.Errorf(`this is for a device without an adapter, whose "control" is "commands", "operator" or none`)
}

func (p *Profile) readControlWord(n textfile.Node) error {
	word, err := n.OneOf("none", "operator")
	if p.radio = (&radioProfile{}); word == "operator" {
		p.radio.useOperator(nil)
	}
	return err
}

// useOperator takes it, unless told otherwise, that a person can do what a user does.
func (r *radioProfile) useOperator(ops []string) {
	if ops == nil {
		ops = slices.DeleteFunc(radioOps(), func(op string) bool { return op == buttons.Join || op == buttons.Reset })
	}
	r.operator = &buttons.Operator{In: os.Stdin, Out: os.Stderr, Ops: ops}
}

func (r *radioProfile) readOperator(n textfile.Node) error {
	if !n.IsList() {
		on, err := n.Bool()
		if on {
			r.useOperator(nil)
		}
		return err
	}
	ops, err := wordList(n, radioOps()...)
	if err != nil {
		return err
	}
	r.useOperator(ops)
	return needsRelease(n, func(op Op) bool { return slices.Contains(r.operator.Ops, string(op)) })
}

func needsRelease(n textfile.Node, has func(Op) bool) error {
	if (has(Press) || has(Call)) && !has(Release) {
		return n.Errorf(`"press" and "call" leave PTT held, so "release" is needed too`)
	}
	return nil
}

func (r *radioProfile) readCommands(n textfile.Node) error {
	r.commands, r.lag = map[string][]string{}, commandLag
	placeholder := regexp.MustCompile(`\{([A-Za-z_]+)\}`)
	takes := map[Op][]string{Press: {"priority"}, Call: {"type", "indicator", "peer", "implicit"}, Upgrade: {"indicator"}, buttons.Join: {"type", "indicator", "peer"}}
	fields := textfile.Fields{}
	for _, op := range radioOps() {
		fields[op] = func(n textfile.Node) (err error) {
			if r.commands[op], err = readCommand(n); err != nil {
				return err
			}
			for _, found := range placeholder.FindAllStringSubmatch(strings.Join(r.commands[op], " "), -1) {
				if known := takes[Op(op)]; !slices.Contains(known, found[1]) {
					return n.Errorf("there is no value %s for this command; it has: %s", found[0], cmp.Or(strings.Join(known, ", "), "none"))
				}
			}
			return nil
		}
	}
	if err := n.Decode(fields); err != nil {
		return err
	}
	if len(r.commands) == 0 {
		return n.Errorf(`expected a command for each operation, such as "press"; for no control at all, write "control: none"`)
	}
	return needsRelease(n, func(op Op) bool { return r.commands[string(op)] != nil })
}

func (p *Profile) readRadio(root, network, calls, media textfile.Node) (err error) {
	r := p.radio
	r.plan.Keys, r.timeout = p.keys, cmp.Or(p.adapter.Timeout, commandTimeout)
	if r.operator != nil {
		r.timeout = cmp.Or(p.adapter.Timeout, operatorTimeout)
		r.operator.Timeout = r.timeout
	}
	if !media.IsNull() {
		if r.steadyMedia, err = media.Bool(); err != nil {
			return err
		}
	}
	if p.sip != nil {
		err = p.readClientNetwork(network)
	} else {
		err = cmp.Or(r.readCallControl(calls), r.readNetwork(network))
	}
	switch {
	case err != nil:
		return err
	case p.Transport != protocol.UDP:
		return root.Errorf(`only an adapter can run in lockstep; use "transport: udp"`)
	case p.Jobs > 1:
		return root.Errorf(`a radio is one device, but "jobs" is %d`, p.Jobs)
	case p.Mode == OnNetwork && r.plan.Calls != nil:
		return calls.Errorf("MONP sets up off-network calls only")
	}
	return nil
}

func (r *radioProfile) readCallControl(n textfile.Node) error {
	if n.IsNull() {
		return nil
	}
	c := &link.Calls{Port: monp.Port, Timeout: setUpTimeout, RejoinAfter: rejoinAfter}
	word := "monp"
	readProtocol := func(n textfile.Node) (err error) { word, err = n.OneOf("monp", "sip", "none"); return err }
	var err error
	if n.IsMap() {
		err = n.Decode(textfile.Fields{
			"protocol":     readProtocol,
			"group_id":     func(n textfile.Node) (err error) { c.GroupID, err = n.Text(); return err },
			"port":         readPort(&c.Port),
			"timeout":      readDuration(&c.Timeout, time.Millisecond, time.Hour),
			"rejoin_after": readDuration(&c.RejoinAfter, 0, time.Hour),
			"flags": func(n textfile.Node) error {
				base, err := n.OneOf("decimal", "hex")
				c.HexFlags = base == "hex"
				return err
			},
		})
	} else {
		err = readProtocol(n)
	}
	if word == "monp" {
		c.GroupID = cmp.Or(c.GroupID, "sip:group@example.org")
		r.plan.Calls = c
	}
	return err
}

func readPort(into *uint16) func(textfile.Node) error { return readInt(into, math.MaxUint16) }

func readHost(into *netip.Addr, multicast bool) func(textfile.Node) error {
	return func(n textfile.Node) error {
		text, err := n.Text()
		if err != nil {
			return err
		}
		host, err := parseHost(text)
		switch {
		case err != nil || host.IsUnspecified() || host.Zone() != "":
			return n.Errorf("expected an IP address with neither port nor zone, found %q", textfile.Clip(text, 60))
		case multicast && !host.IsMulticast():
			return n.Errorf("%v is not a multicast address", host)
		case !multicast && host.IsMulticast():
			return n.Errorf(`%v is a multicast address, which belongs under "group"`, host)
		}
		*into = host.Unmap()
		return nil
	}
}

func (r *radioProfile) readNetwork(n textfile.Node) error {
	a := &r.plan
	a.TTL = 1
	err := n.Decode(textfile.Fields{
		"listen": readHost(&a.Local, false), "device": readHost(&a.Remote, false), "group": readHost(&a.Group, true),
		"floor_port": readPort(&a.Ports[link.Floor]), "media_port": readPort(&a.Ports[link.Media]),
		"device_floor_port": readPort(&a.RemotePorts[link.Floor]), "device_media_port": readPort(&a.RemotePorts[link.Media]),
		"interface": func(n textfile.Node) (err error) { a.Interface, err = n.Text(); return err },
		"ttl":       readInt(&a.TTL, math.MaxUint8),
	})
	// A profile that is only for judging captures needs no addresses.
	if err != nil || n.IsNull() {
		return err
	}
	if a.Remote.IsLoopback() && !a.Local.IsValid() && a.Interface == "" && !a.Group.IsValid() {
		if a.Local = netip.IPv6Loopback(); a.Remote.Is4() {
			a.Local = netip.AddrFrom4([4]byte{127, 0, 0, 1})
		}
	}
	for port := range a.Ports {
		a.RemotePorts[port] = cmp.Or(a.RemotePorts[port], a.Ports[port])
	}
	switch {
	case !a.Remote.IsValid():
		return n.Errorf(`give "device", the radio's own IP address: it tells the radio's packets from those of others`)
	case !a.Local.IsValid() && a.Interface == "":
		return n.Errorf(`give "interface" or "listen", to say through which of this machine's interfaces the radio is reached`)
	case a.Local.IsValid() && a.Local.Is4() != a.Remote.Is4(), a.Group.IsValid() && a.Group.Is4() != a.Remote.Is4():
		return n.Errorf(`"listen", "device" and "group" must be of one IP version`)
	case a.Local.IsLoopback() && !a.Remote.IsLoopback():
		return n.Errorf(`the device is at %v, which "listen" on loopback cannot reach`, a.Remote)
	case a.Ports[link.Floor] == 0 || a.Ports[link.Media] == 0:
		return n.Errorf(`give "floor_port" and "media_port"`)
	case a.Ports[link.Floor] == a.Ports[link.Media]:
		return n.Errorf(`"floor_port" and "media_port" must differ`)
	case a.Group.IsValid() && a.Ports != a.RemotePorts:
		return n.Errorf(`all members of a group have the same ports; remove "device_floor_port" and "device_media_port"`)
	case !a.Group.IsValid() && a.Local == a.Remote && (a.Calls != nil || a.Ports == a.RemotePorts):
		return n.Errorf("floorcheck and the device would listen on the same address and port; give the device another address")
	}
	return nil
}
