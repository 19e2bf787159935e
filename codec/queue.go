package codec

import (
	"encoding/binary"
	"slices"
)

// Queued is one waiting user, as a message lists it.
type Queued struct {
	UserID             string
	SSRC               uint32
	Position, Priority uint8

	HasUserID, HasSSRC, HasInfo bool
}

// Grantee is the SSRC of the user who has the floor by this message: that of the
// SSRC field which is not a queued user's, or else the header's (ruling F1).
func (m Message) Grantee() uint32 {
	if ssrc, ok := m.GranteeField(); ok {
		return ssrc
	}
	return m.SSRC
}

// GranteeField is Grantee without the header to fall back on.
func (m Message) GranteeField() (uint32, bool) {
	if i := m.granteeIndex(); i >= 0 {
		return binary.BigEndian.Uint32(m.Fields[i].Value), true
	}
	return 0, false
}

// Queue lists the waiting users in the order of their fields, which may stand in
// any order inside a user's group.
func (m Message) Queue() []Queued {
	ssrcs, names, infos := m.queueFields()
	grantee := m.granteeIndex()
	if grantee >= 0 {
		ssrcs--
	}
	users := max(ssrcs, names, infos)
	if users == 0 {
		return nil
	}
	// Where no user lacks what another has, the nth field of a kind is the nth user's,
	// even if the sender sorted its fields. Otherwise a repeated kind starts a group.
	regular := ssrcs%users == 0 && names%users == 0 && infos%users == 0
	queue := make([]Queued, 0, users)
	var next [SSRC + 1]int
	for i, f := range m.Fields {
		if i == grantee || !f.inGroup() {
			continue
		}
		at := next[f.ID]
		if !regular {
			at = max(at, len(queue)-1)
		}
		if at == len(queue) {
			queue = append(queue, Queued{})
		}
		next[f.ID] = at + 1
		switch q := &queue[at]; f.ID {
		case SSRC:
			q.SSRC, q.HasSSRC = binary.BigEndian.Uint32(f.Value), true
		case QueuedUserID:
			q.UserID, q.HasUserID = string(f.Value), true
		default:
			q.Position, q.Priority, q.HasInfo = f.Value[0], f.Value[1], true
		}
	}
	return queue
}

func (f Field) isSSRC() bool { return f.ID == SSRC && len(f.Value) >= 4 }

// inGroup reports whether the field is readable and of a kind that describes a queued user.
func (f Field) inGroup() bool {
	return f.isSSRC() || f.ID == QueuedUserID || f.ID == QueueInfo && len(f.Value) >= 2
}

func (m Message) queueFields() (ssrcs, names, infos int) {
	for _, f := range m.Fields {
		switch {
		case !f.inGroup():
		case f.ID == SSRC:
			ssrcs++
		case f.ID == QueuedUserID:
			names++
		default:
			infos++
		}
	}
	return ssrcs, names, infos
}

// granteeIndex finds the SSRC field that is no queued user's, or returns -1.
// Only its place tells, and the order of fields is free.
func (m Message) granteeIndex() int {
	ssrcs, names, infos := m.queueFields()
	if ssrcs == 0 || m.Type == FloorQueuePositionInfo {
		return -1
	}
	first, last, size := -1, -1, len(m.Fields)
	for i, f := range m.Fields {
		if f.ID == QueueSize {
			size = i
		}
		if f.isSSRC() {
			if last = i; first < 0 {
				first = i
			}
		}
	}
	users := max(names, infos)
	switch {
	case users == 0:
		return first
	case ssrcs <= users:
		// None is spare, so it takes a place apart from the whole list to be the grantee's.
		if first < size && m.standsApart(first) && (ssrcs == 1 || !m.standsApart(last)) {
			return first
		}
		return -1
	}
	for i := first; i <= last; i++ {
		if m.Fields[i].isSSRC() && m.standsApart(i) {
			return i
		}
	}
	// The spare one touches the list, at one end or the other.
	if first == size+1 || m.startsUsualGroups(first, users) || first > 0 && m.Fields[first-1].inGroup() && m.groupsWithout(last) {
		return last
	}
	if m.groupsWithout(first) || !m.groupsWithout(last) {
		return first
	}
	return last
}

// queueTogether reports whether nothing else stands among Queue Size and the queued users' fields, and no user's
// among another's. An SSRC at either end proves nothing: it may be the grantee's (ruling R55).
func (m Message) queueTogether() bool {
	_, names, infos := m.queueFields()
	if names == 0 {
		return true
	}
	ofQueue := func(f Field) bool { return f.ID == QueueSize || f.ID == QueuedUserID || f.ID == QueueInfo }
	list := m.Fields[slices.IndexFunc(m.Fields, ofQueue):]
	for !ofQueue(list[len(list)-1]) {
		list = list[:len(list)-1]
	}
	ssrcs, unpaired := 0, 0
	for _, f := range list {
		switch f.ID {
		case SSRC:
			ssrcs++
		case QueuedUserID:
			unpaired++
		case QueueInfo:
			unpaired--
		case QueueSize:
		default:
			return false
		}
		if names == infos && (unpaired > 1 || unpaired < -1) {
			return false
		}
	}
	return ssrcs <= max(names, infos)
}

// standsApart reports whether no Queued User ID or Queue Info adjoins the SSRC fields around i.
func (m Message) standsApart(i int) bool {
	for _, step := range [...]int{-1, 1} {
		for j := i; j >= 0 && j < len(m.Fields) && m.Fields[j].inGroup(); j += step {
			if m.Fields[j].ID != SSRC {
				return false
			}
		}
	}
	return true
}

// startsUsualGroups reports whether every user follows from i in the order of clause 8.
func (m Message) startsUsualGroups(i, users int) bool {
	if i+3*users > len(m.Fields) {
		return false
	}
	for j, f := range m.Fields[i : i+3*users] {
		if f.ID != [...]FieldID{SSRC, QueuedUserID, QueueInfo}[j%3] {
			return false
		}
	}
	return true
}

// groupsWithout reports whether the list falls into whole groups once field skip is left out.
func (m Message) groupsWithout(skip int) bool {
	const whole = 1<<SSRC | 1<<QueuedUserID | 1<<QueueInfo
	var seen uint16
	for i, f := range m.Fields {
		if i == skip || !f.inGroup() {
			continue
		}
		if seen&(1<<f.ID) != 0 {
			return false
		}
		if seen |= 1 << f.ID; seen == whole {
			seen = 0
		}
	}
	return seen == 0
}
