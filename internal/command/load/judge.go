package load

import (
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
)

// Invariant is something that holds in every call of a right server.
type Invariant string

// The invariants.
const (
	OneTalker  Invariant = "one-talker"
	Answered   Invariant = "answered"
	QueueOrder Invariant = "queue-order"
	Permission Invariant = "permission"
)

// excusingLateness is a hold-up that uses up too much of the margins in the users' waits.
const excusingLateness = 500 * time.Millisecond

// judgeOneTalker is for a grant to u. Another who has had a grant and has not yet sent its release still has the floor.
func (c *call) judgeOneTalker(u *user, at, now time.Duration) {
	for _, other := range c.users {
		// Later than this, floorcheck was held up and the server's timers may have ended the other's turn.
		if other != u && other.state == talking && now-other.began < c.floorTime*3/4 {
			c.found(OneTalker, at, fmt.Sprintf("%s was granted the floor while %s, granted it at %s, had not released it", u.ID, other.ID, seconds(other.began)), u, other)
		}
	}
}

// judgeOrder is for a grant to u. Another who was told that it was queued before u even asked is ahead of it.
func (c *call) judgeOrder(u *user, at time.Duration) {
	tested := false
	for _, other := range c.users {
		// One that others were told has the floor has lost its grant on the way. One whose
		// last media may only now have reached the server is being revoked, and may be passed over.
		if other == u || other.state != queued || other.unsure || other.named || at-other.lastMedia < idleLag {
			continue
		}
		if tested = true; other.inQueueBy < u.notBefore {
			c.found(QueueOrder, at, fmt.Sprintf("%s, who asked at %s, was granted the floor before %s, who had been queued at the same priority since %s",
				u.ID, seconds(u.askedAt), other.ID, seconds(other.began)), u, other)
		}
	}
	if tested {
		c.counts.GrantsAheadOfOthers++
	}
}

// judgeMedia is for a packet that reached listener's media port.
func (c *call) judgeMedia(listener *user, e *device.Event) {
	from, ours := originOf(e.Data, c.mark)
	if !ours || from.user >= len(c.users) {
		return
	}
	heard := entry{at: e.At, user: listener, port: e.Port, data: e.Data}
	switch sender := c.users[from.user]; {
	case from.call != c.number:
		c.journal.add(heard)
		c.found(Permission, e.At, fmt.Sprintf("%s heard %s of call %d", listener.ID, sender.ID, from.call), listener)
	case sender == listener:
	case from.permitted:
		c.counts.MediaHeard++
	// If the sender has asked since, its grant may have overtaken this packet on the way to the server.
	case from.turn == sender.turn:
		c.journal.add(heard)
		c.found(Permission, e.At, fmt.Sprintf("%s heard %s, who had neither the floor nor a request for it", listener.ID, sender.ID), listener, sender)
	}
}

func (c *call) foundUnanswered(u *user, now time.Duration) {
	c.found(Answered, now, fmt.Sprintf("%s asked for the floor at %s and %d more times, and was neither granted, denied nor queued within %v",
		u.ID, seconds(u.askedAt), sendings-1, answerLimit), u)
}

// found keeps the call's first finding, with the packets of the users that it is about.
func (c *call) found(broken Invariant, at time.Duration, text string, users ...*user) {
	if c.finding == nil {
		c.finding = &Finding{Invariant: broken, Verdict: reports.Fail, Call: c.number, AtMS: milliseconds(at), Text: text, Packets: c.journal.of(users, c.mark)}
	}
}

// excuse withdraws the verdict if floorcheck, or the machine under the server, was too late in the call.
func (f *Finding) excuse(lateness time.Duration) {
	if lateness >= excusingLateness {
		f.Verdict = reports.Inconclusive
		f.Text += fmt.Sprintf("; but a busy machine had held the call up for %v", lateness.Round(time.Millisecond))
	}
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

func seconds(d time.Duration) string { return fmt.Sprintf("%.3f s", d.Seconds()) }
