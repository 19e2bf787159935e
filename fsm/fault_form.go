package fsm

import (
	"cmp"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

// form is a legal shape of a floor message: an optional field is there, or is missing.
type form struct {
	slug, name string
	of         []Trigger
	is         func(*Message) bool
}

func messages(t *Table) []Trigger {
	return slices.DeleteFunc(packets(t), func(on Trigger) bool { return on == RTP })
}

// withIndicatorField lists the messages that may have a Floor Indicator.
func withIndicatorField(t *Table) []Trigger {
	return slices.DeleteFunc(messages(t), func(on Trigger) bool {
		message, _ := on.Message()
		return slices.Contains([]codec.Type{codec.FloorAck, codec.FloorQueuePositionRequest, codec.QueuedFloorRequests, codec.UnicastMediaFlowControl}, message)
	})
}

func formsOf(t *Table) []form {
	with := func(item Items, name string, of ...Trigger) form {
		return form{"with-" + item.String(), "with " + name, of, func(m *Message) bool { return m.Has&item != 0 }}
	}
	without := func(item Items, name string, of ...Trigger) form {
		return form{"without-" + item.String(), "without " + name, of, func(m *Message) bool { return m.Has&item == 0 }}
	}
	request, granted, taken := Received(codec.FloorRequest), Received(codec.FloorGranted), Received(codec.FloorTaken)
	deny, revoke := Received(codec.FloorDeny), Received(codec.FloorRevoke)
	forms := []form{
		with(Indicator, "a Floor Indicator", withIndicatorField(t)...),
		without(Indicator, "a Floor Indicator", withIndicatorField(t)...),
		{"without-call-type", "with no type of call in its Floor Indicator", withIndicatorField(t), func(m *Message) bool {
			return m.Has&Indicator != 0 && m.Indicator&(codec.NormalCall|codec.CallTypeBits) == 0
		}},
		with(TrackInfo, "Track Info", messages(t)...),
		with(Phrase, "a reject phrase", deny, revoke),
		without(Phrase, "a reject phrase", deny, revoke),
		with(SSRC, "an SSRC field", granted, taken),
		without(SSRC, "an SSRC field", granted, taken),
		without(Permission, "Permission to Request the Floor", taken),
	}
	// Location and the List of Granted Users came together.
	listsTalkers := slices.Contains(t.Messages(), codec.FloorReleaseMultiTalker)
	if listsTalkers {
		forms = append(forms, with(Location, "a Location", request, taken))
	}
	if t.Mode == "on-network" {
		if listsTalkers {
			forms = append(forms, with(Users, "a list of users", taken, Received(codec.QueuedFloorRequests)))
		}
		// A server always sends the others.
		return forms
	}
	return append(forms,
		without(Priority, "Floor Priority", request, granted),
		without(Duration, "Duration", granted),
		without(GrantedParty, "Granted Party's Identity", taken))
}

// reaches reports whether a message of this form can meet the row's conditions, at usual priorities.
func (f *form) reaches(row *Row) bool {
	switch f.slug {
	case "without-indicator":
		return !row.tests("f-bit") && !row.tests("g-bit") && !row.tests("i-bit")
	case "without-call-type":
		return !row.tests("broadcast-call")
	case "without-ssrc":
		// The header stands for the field only where the sender is the grantee (ruling F1).
		return !row.tests("for-me")
	case "without-priority":
		return !row.tests("pre-empts") && !row.tests("wins-contention")
	}
	return true
}

// formFaults has each row that takes a floor message drop each form of it, or die of it.
// One that drops is listed for each row, and one that kills for every third, the forms taking turns.
func formFaults(t *Table) []Fault {
	var faults []Fault
	forms, rows := formsOf(t), 0
	turns := map[FaultKind]map[string]int{DropsForm: {}, Kills: {}}
	for i := range t.Rows {
		row := &t.Rows[i]
		own := slices.DeleteFunc(slices.Clone(forms), func(f form) bool { return !slices.Contains(f.of, row.On) })
		if len(own) == 0 {
			continue
		}
		fair := slices.DeleteFunc(slices.Clone(own), func(f form) bool { return !f.reaches(row) })
		for _, kind := range []FaultKind{DropsForm, Kills} {
			listed, turn := "", turns[kind]
			if row.Weight != Free && (kind == DropsForm || rows%3 == 0) {
				listed = slices.MinFunc(fair, func(a, b form) int { return cmp.Compare(turn[a.slug], turn[b.slug]) }).slug
				turn[listed]++
			}
			for _, shape := range own {
				what, description, w := shape.mishandled(kind, packetName(row.On), firing(row))
				f := rowFault(t, row, kind, what, description)
				if f.unlisted = shape.slug != listed; kind == Kills && f.Weight == Advisory {
					// A device may differ from an advisory row, but not by dying.
					f.Weight = Binding
				}
				faults = append(faults, f.with(w))
			}
		}
		rows++
	}
	return faults
}

// mishandled is the flaw that drops a message of this form, or dies of it, where it would strike anyway.
func (f form) mishandled(kind FaultKind, message string, strikes func(*Context, *Row) bool) (what, description string, w flaw) {
	w = flaw{
		strikes: func(c *Context, chosen *Row) bool { return f.is(&c.Event.Message) && strikes(c, chosen) },
		drops:   kind == DropsForm, kills: kind == Kills,
	}
	if kind == Kills {
		return "kills-" + f.slug, "dies of " + message + " " + f.name, w
	}
	return "dropped-" + f.slug, "drops " + message + " " + f.name, w
}
