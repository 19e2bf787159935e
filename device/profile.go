package device

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/adapter"
	"github.com/floorcheck/floorcheck/device/internal/lateness"
	"github.com/floorcheck/floorcheck/device/internal/members"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/internal/wire/srtp"
)

const (
	profileFormat  = 1
	maxProfileSize = 1 << 20
	maxJobs        = 256

	lockstepTolerance = 2 * time.Millisecond
	udpTolerance      = 20 * time.Millisecond
)

// Profile describes a device and how to reach it. LoadProfile makes one.
type Profile struct {
	// Path is the file, as it was named.
	Path string
	// Name is empty where the adapter is left to give it.
	Name string
	Mode Mode
	// Edition is empty where the profile names none; EditionAt is its "file:line".
	Edition, EditionAt string
	// Release is 0 where the profile names none. One that does, and names no edition, has the latest.
	Release int
	// Transport is "lockstep" or "udp".
	Transport string
	// Jobs is how many adapters to run at once unless the command line says; at least 1.
	Jobs      int
	Tolerance time.Duration
	Lacks     []Option

	hidden []string
	// settings change a Config whose maps are its own.
	settings []func(*Config)

	adapter   adapter.Target
	addresses addresses
	// radio is set for a device without an adapter.
	radio *radioProfile
	keys  srtp.Keys
	// sip is set for a device that is reached by it, with can as its capabilities. members is shared by a server's jobs.
	sip     *sip.Plan
	can     []string
	members *members.Pool
	// ueValues are the lines of the UE initial configuration, as they were read.
	ueValues []string
	// watchdog is shared by all the devices opened from the profile.
	watchdog *lateness.Watchdog
}

// LoadProfile reads a profile. An error names the file, the line and the cause.
func LoadProfile(path string) (*Profile, error) {
	root, err := textfile.ReadYAML(path, maxProfileSize)
	if err != nil {
		return nil, err
	}
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	p := &Profile{
		Path: path, Mode: OffNetwork,
		adapter:   adapter.Target{Dir: dir, ErrGaveUp: ErrGaveUp},
		addresses: loopbackAddresses(),
		watchdog:  &lateness.Watchdog{},
	}
	// These depend on other keys, which may come after them.
	var timers, counters, network, ue, calls, keys, media, can textfile.Node
	fields := p.fields()
	maps.Copy(fields, textfile.Fields{
		"ue_config": keep(&ue), "call_control": keep(&calls), "srtp": keep(&keys), "steady_media": keep(&media),
		"timers": keep(&timers), "counters": keep(&counters), "addresses": keep(&network), "can": keep(&can),
	})
	if err := root.Decode(fields); err != nil {
		return nil, err
	}

	if namesSIP(calls) {
		err = p.readOverSIP(root, calls, can)
	} else if !can.IsNull() {
		err = can.Errorf(`"can" is for a device that is reached by SIP; an adapter says in its hello what it can do`)
	}
	if err = cmp.Or(err, p.checkMode(root)); err != nil {
		return nil, err
	}
	p.Jobs = max(p.Jobs, 1)
	if p.Release != 0 && p.Edition == "" {
		p.Edition, p.EditionAt = registry.Latest, p.Path
	}
	if p.radio != nil && p.Transport == "" {
		p.Transport = protocol.UDP
	}
	switch {
	case p.Transport == "":
		return nil, root.Errorf(`the profile needs "transport: udp" or "transport: lockstep"`)
	case p.adapter.Command == nil && p.adapter.TCP == "" && p.Mode == Server && p.sip == nil:
		return nil, root.Errorf(`the profile needs "control", with "command" or "tcp" under it, or "call_control" with "protocol: sip"`)
	case p.adapter.Command == nil && p.adapter.TCP == "" && p.radio == nil:
		return nil, root.Errorf(`the profile needs "control", with "command" or "tcp" under it, or for a radio "commands" or "operator"`)
	case p.Tolerance == 0 && p.Transport == protocol.UDP:
		p.Tolerance = udpTolerance
	case p.Tolerance == 0:
		p.Tolerance = lockstepTolerance
	}
	if err := cmp.Or(p.readUEConfig(ue), p.readTimers(timers), p.readCounters(counters), p.readKeys(keys)); err != nil {
		return nil, err
	}
	switch {
	case p.members != nil:
		err = p.checkSIPServer(root, network)
	case p.radio != nil:
		err = p.readRadio(root, network, calls, media)
	default:
		err = cmp.Or(notForAdapter(calls), notForAdapter(keys), notForAdapter(media), p.readAddresses(network))
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

func (p *Profile) fields() textfile.Fields {
	return textfile.Fields{
		"format": func(n textfile.Node) error {
			format, err := n.Int(1, math.MaxInt32)
			if err == nil && format != profileFormat {
				return n.Errorf("this floorcheck reads format %d; format %d needs a newer one", profileFormat, format)
			}
			return err
		},
		"name": func(n textfile.Node) (err error) { p.Name, err = n.Text(); return err },
		"transport": func(n textfile.Node) (err error) {
			p.Transport, err = n.OneOf(protocol.UDP, protocol.Lockstep)
			return err
		},
		"control": p.readControl,
		"mode": func(n textfile.Node) error {
			mode, err := n.OneOf(registry.ModeNames()...)
			p.Mode = Mode(mode)
			return err
		},
		"edition": func(n textfile.Node) (err error) {
			p.EditionAt = fmt.Sprintf("%s:%d", p.Path, n.Line())
			// An edition's name has no letter case, but an overlay's file name may.
			if p.Edition, err = n.Text(); !strings.ContainsAny(p.Edition, `./\`) {
				p.Edition = strings.ToLower(p.Edition)
			}
			return err
		},
		"jobs":      readInt(&p.Jobs, maxJobs),
		"tolerance": readDuration(&p.Tolerance, time.Millisecond, time.Minute),
		"lacks": func(n textfile.Node) error {
			names, err := wordList(n, optionNames()...)
			for _, name := range names {
				p.Lacks = append(p.Lacks, Option(name))
			}
			return err
		},
		"hide": func(n textfile.Node) (err error) {
			p.hidden, err = wordList(n, "state", "notifications", "configure", "start_stop")
			return err
		},

		"user_id":             setting(p, readUserID, func(c *Config, id string) { c.UserID = id }),
		"ssrc":                p.number(1, math.MaxUint32, func(c *Config, v int64) { c.SSRC = uint32(v) }),
		"priority":            p.number(0, math.MaxUint8, func(c *Config, v int64) { c.Priority = uint8(v) }),
		"max_priority":        p.number(0, math.MaxUint8, func(c *Config, v int64) { c.MaxPriority = uint8(v) }),
		"preemptive_priority": p.number(1, math.MaxUint8, func(c *Config, v int64) { c.PreemptivePriority = uint8(v) }),
		"default_priority":    p.number(0, math.MaxUint8, func(c *Config, v int64) { c.DefaultPriority = uint8(v) }),
		"release": func(n textfile.Node) error {
			release, err := n.Int(registry.FirstLaterRelease, registry.LatestRelease)
			p.Release = int(release)
			return err
		},
		"queue_size":   p.number(0, maxQueueSize, func(c *Config, v int64) { c.QueueSize = int(v) }),
		"queueing":     setting(p, textfile.Node.Bool, func(c *Config, on bool) { c.Queueing = on }),
		"max_duration": p.duration(time.Second, maxDuration, func(c *Config, d time.Duration) { c.MaxDuration = d }),
	}
}

// setting reads a value now, for apply to set later.
func setting[V any](p *Profile, read func(textfile.Node) (V, error), set func(*Config, V)) func(textfile.Node) error {
	return func(n textfile.Node) error {
		v, err := read(n)
		p.settings = append(p.settings, func(c *Config) { set(c, v) })
		return err
	}
}

func (p *Profile) number(lowest, highest int64, set func(*Config, int64)) func(textfile.Node) error {
	return setting(p, func(n textfile.Node) (int64, error) { return n.Int(lowest, highest) }, set)
}

// duration refuses what the adapter protocol could not carry.
func (p *Profile) duration(unit, highest time.Duration, set func(*Config, time.Duration)) func(textfile.Node) error {
	return setting(p, func(n textfile.Node) (time.Duration, error) {
		d, err := n.Duration(unit, highest)
		if err == nil && d%unit != 0 {
			return 0, n.Errorf("%v is not a multiple of %v", d, unit)
		}
		return d, err
	}, set)
}

func readUserID(n textfile.Node) (string, error) {
	id, err := n.Text()
	if err == nil && (id == "" || len(id) > maxUserID) {
		return "", n.Errorf("expected 1 to %d octets, found %d", maxUserID, len(id))
	}
	return id, err
}

func (p *Profile) readTimers(n textfile.Node) error {
	fields := textfile.Fields{}
	for name := range DefaultConfig(p.Mode).Timers {
		fields[name] = p.duration(time.Millisecond, maxTimer, func(c *Config, d time.Duration) { c.Timers[name] = d })
	}
	return n.Decode(fields)
}

func (p *Profile) readCounters(n textfile.Node) error {
	fields := textfile.Fields{}
	for name := range DefaultConfig(p.Mode).Counters {
		fields[name] = p.number(1, maxCounter, func(c *Config, v int64) { c.Counters[name] = int(v) })
	}
	return n.Decode(fields)
}

// apply returns c with the profile's values over it.
func (p *Profile) apply(c Config) Config {
	c.Timers, c.Counters = maps.Clone(c.Timers), maps.Clone(c.Counters)
	for _, set := range p.settings {
		set(&c)
	}
	return c
}

// readInt reads a number from 1 to highest.
func readInt[N int | uint16](into *N, highest int64) func(textfile.Node) error {
	return func(n textfile.Node) error {
		number, err := n.Int(1, highest)
		*into = N(number)
		return err
	}
}

func readDuration(into *time.Duration, lowest, highest time.Duration) func(textfile.Node) error {
	return func(n textfile.Node) (err error) { *into, err = n.Duration(lowest, highest); return err }
}

func wordList(n textfile.Node, known ...string) ([]string, error) {
	var words []string
	for _, item := range n.List() {
		word, err := item.OneOf(known...)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	return words, nil
}
