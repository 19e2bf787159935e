package device

import "github.com/floorcheck/floorcheck/internal/textfile"

// participantKeys are the keys that say nothing of a server, each with what to write in its place.
func participantKeys() map[string]string {
	return map[string]string{
		"user_id": "", "max_priority": "", "release": "", "ue_config": "", "srtp": "", "steady_media": "",
		"priority":     `; that of a request which names none is "default_priority"`,
		"queueing":     `; for one that has no queue, write "lacks: [queueing]"`,
		"max_duration": `; the Duration of a grant is T2, under "timers"`,
	}
}

// checkMode refuses what belongs to the other side of floor control than the profile's mode.
func (p *Profile) checkMode(root textfile.Node) error {
	pairs, err := root.Pairs()
	if err != nil {
		return err
	}
	check := checkParticipantKey
	if p.Mode == Server {
		check = p.checkServerKey
	}
	for _, pair := range pairs {
		if err := check(pair); err != nil {
			return err
		}
	}
	return nil
}

func checkParticipantKey(pair textfile.Pair) error {
	const reason = `%q is for a server, whose profile has "mode: server"`
	switch key, _ := textfile.Match(pair.Key, []string{"default_priority", "lacks"}); key {
	case "default_priority":
		return pair.KeyNode.Errorf(reason, key)
	case "lacks":
		return refuseOption(pair.Value, Preemption, reason)
	}
	return nil
}

func (p *Profile) checkServerKey(pair textfile.Pair) error {
	const reason = "%q means nothing for a server"
	for key, hint := range participantKeys() {
		if _, ok := textfile.Match(pair.Key, []string{key}); ok {
			return pair.KeyNode.Errorf(reason+"%s", key, hint)
		}
	}
	switch key, _ := textfile.Match(pair.Key, []string{"control", "lacks", "addresses", "call_control"}); {
	case key == "control" && p.radio != nil && p.sip == nil:
		return pair.Value.Errorf(`a server is reached through an adapter: give "command" or "tcp", or else "call_control" with "protocol: sip"`)
	case key == "call_control" && p.sip == nil:
		return pair.KeyNode.Errorf(reason+`, but with "protocol: sip"`, key)
	case key == "lacks":
		return refuseOption(pair.Value, Rendering, reason)
	case key == "addresses":
		return refuseFixedPorts(pair.Value)
	}
	return nil
}

func refuseOption(lacks textfile.Node, option Option, reason string) error {
	for _, item := range lacks.List() {
		if _, err := item.OneOf(string(option)); err == nil {
			return item.Errorf(reason, option)
		}
	}
	return nil
}

func refuseFixedPorts(addresses textfile.Node) error {
	pairs, err := addresses.Pairs()
	for _, pair := range pairs {
		if key, ok := textfile.Match(pair.Key, []string{"floor_port", "media_port"}); ok {
			return pair.KeyNode.Errorf("%q means nothing for a server, before which each participant has fresh ports of its own", key)
		}
	}
	return err
}
