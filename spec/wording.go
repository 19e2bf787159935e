package spec

import "strings"

// wording holds our words for each step name, or for a pattern that ends in "*".
type wording map[string]words

type words struct{ Text, Unseen string }

func (w wording) of(name string, c *Catalogue) (words, bool) {
	if exact, ok := w[name]; ok {
		return exact, true
	}
	short, field, _ := strings.Cut(name, "-")
	if found, ok := w["field-"+field]; ok && MessageOf(short) != "" {
		found.Text = strings.Replace(found.Text, "*", spoken(MessageOf(short)), 1)
		return found, true
	}
	for cut := len(name) - 1; cut > 0; cut-- {
		found, ok := w[name[:cut]+"*"]
		if !ok {
			continue
		}
		rest := name[cut:]
		switch name[:cut] {
		case "enter-":
			rest = "'" + c.StateName(rest) + "'"
		case "send-":
			rest = spoken(rest)
			if name == "send-floor-ack" {
				rest += " if the message asks for one"
			}
		case "no-":
			rest = spoken(rest)
		case "notify-":
			rest = strings.ReplaceAll(rest, "-", " ")
		}
		found.Text = strings.Replace(found.Text, "*", rest, 1)
		return found, true
	}
	return words{}, false
}

// MessageOf is the message that a server's step is a field of, given the step's verb; "" if it is no field.
func MessageOf(verb string) string {
	return map[string]string{
		"granted": "floor-granted", "taken": "floor-taken", "idle": "floor-idle", "deny": "floor-deny", "revoke": "floor-revoke", "ack": "floor-ack",
		"info": "floor-queue-position-info", "released": "floor-release-multi-talker", "result": "queued-floor-requests", "notice": "queued-floor-requests",
	}[verb]
}

// spoken turns a trigger's name into words, such as "Floor Granted to me".
func spoken(trigger string) string {
	if words, ok := map[string]string{
		"rtp": "RTP", "press": "PTT pressed", "release": "PTT released", "cancel": "request withdrawn",
		"queue-position": "queue position asked", "badly-formatted": "a badly formatted packet",
		"unicast-media-flow-control": "Unicast Media Flow Control", "queued-floor-requests": "Queued Floor Requests",
	}[trigger]; ok {
		return words
	}
	parts := strings.Split(trigger, "-")
	if len(parts) == 1 {
		return strings.ToUpper(trigger) + " expiry"
	}
	for i, part := range parts {
		if parts[0] != "floor" && parts[0] != "Floor" || part == "to" {
			break
		}
		parts[i] = strings.ToUpper(part[:1]) + part[1:]
	}
	return strings.Join(parts, " ")
}
