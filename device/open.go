package device

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

// Open reaches one device of the profile; each call starts or dials an adapter
// of its own. When ctx ends, so does the adapter, and every method fails. The
// device must still be closed. That of the mode Server is a FloorServer.
func Open(ctx context.Context, p *Profile) (Device, error) {
	switch {
	case p.watchdog == nil:
		return nil, errors.New("the profile was not made by LoadProfile")
	case p.members != nil:
		return openSIPServer(ctx, p)
	case p.radio != nil:
		return openRadio(ctx, p)
	case p.Transport == protocol.UDP:
		return openRealTime(ctx, p)
	}
	return openLockstep(ctx, p)
}

// Values are the profile's values with defaults for the rest, as a device without an adapter has them.
func (p *Profile) Values() Config {
	info, _ := p.info(protocol.Hello{Can: []string{"lockstep"}}) // only an adapter's own hello can be wrong
	return info.Config
}

// info joins the defaults, the adapter's hello and the profile; the later outweighs the earlier.
func (p *Profile) info(hello protocol.Hello) (Info, error) {
	info := Info{
		Name:      cmp.Or(p.Name, textfile.Clip(hello.Name, 200), "unnamed device"),
		Transport: p.Transport,
		Given:     p.Stated().names(),
		Tolerance: p.Tolerance,
	}
	info.Can.set(hello.Can, true)
	info.Can.set(p.hidden, false)
	// "hello" comes before the mode is known.
	if p.Mode == Server {
		info.Can.State, info.Can.StartStop, info.Can.EarlyMessages = false, false, false
	} else {
		info.Can.AudioCutIn = false
	}
	if p.Transport == protocol.Lockstep && !info.Can.Lockstep {
		return info, errors.New(`the profile asks for lockstep, but "can" in the adapter's hello does not list it`)
	}

	defaults := DefaultConfig(p.Mode)
	config := defaults
	if !info.Can.Configure {
		config.SSRC, config.UserID, config.PreemptivePriority = 0, "", 0
	}
	if hello.Config != nil {
		if err := json.Unmarshal(hello.Config, &config); err != nil {
			return info, fmt.Errorf(`"config" in the adapter's hello: %w`, err)
		}
	}
	if len(hello.UserID) > maxUserID {
		return info, fmt.Errorf(`"user_id" in the adapter's hello is longer than %d octets`, maxUserID)
	}
	config.SSRC, config.UserID = cmp.Or(hello.SSRC, config.SSRC), cmp.Or(hello.UserID, config.UserID)
	// What a device is tested against is not the device's to choose.
	config.Mode, config.Edition, config.Release = p.Mode, cmp.Or(p.Edition, defaults.Edition), p.Release
	info.Config = p.apply(config)
	info.giveZeros()

	for _, name := range optionNames() {
		option := Option(name)
		_, said := textfile.Match(name, hello.Lacks)
		said = said && (option != Preemption || p.Mode == Server)
		if said || slices.Contains(p.Lacks, option) || option == Queueing && defaults.Queueing && !info.Config.Queueing {
			info.Lacks = append(info.Lacks, option)
		}
	}
	if slices.Contains(info.Lacks, Queueing) {
		info.Config.Queueing = false
	}
	return info, nil
}
