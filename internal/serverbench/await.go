package serverbench

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wording"
)

func (o *owed) wanted() tester.Owed { return tester.Owed{Name: o.kind.String(), To: o.to.id()} }

// await sees what comes of the last reaction. Outside a When, the execution goes on as long as the server has shown
// that it took the right branches: a message that one listener misses is that message's fault alone.
func (p *Play) await() {
	x, r := &p.x, &p.r
	p.waitOut()
	if p.match(); x.Abort != nil {
		return
	}
	p.acknowledge()
	if x.Simulated {
		return
	}
	for i, m := range p.came {
		if m != nil && m.Message != nil {
			p.learn(m.Message)
		}
		if m == nil && r.owed[i].weight != tester.Binding && p.last.kind == expiry && p.last.timer == t8 && !r.tied {
			// A server that gives up may disconnect the user (S49).
			p.due = max(p.due, r.owed[i].weight)
		}
	}
	p.markUnproven()
	if !x.Untraced || p.unjudged {
		p.inspect()
	}
	missing := p.missing()
	excused := missing == nil || p.isExcused(missing)
	if !excused || missing != nil && !p.anyCame() {
		p.eachPassage(func(step *tester.Passage) { step.Unanswered = step.Answers })
	}
	if excused {
		if !p.unjudged {
			p.reportMissing()
		}
		return
	}
	x.Broken, missing.noted = p.blame(missing), true
	defer p.refutingIf(p.telling.absent&(1<<missing.kind) != 0)()
	if missing.kind != notification {
		p.inbox.Await(missing.wanted(), nil, r.w)
	} else if !p.unjudged {
		x.Deviates(missing.kind.String(), x.IndicatedSoFar(), r.w.Hi)
	}
}

// refutingIf has what goes wrong until restore is called stand in a probe's way, unless it tells of its claim.
func (p *Play) refutingIf(tells bool) (restore func()) {
	phase := p.x.Phase
	if phase == tester.Probing && !tells {
		p.x.Phase = tester.Preamble
	}
	return func() { p.x.Phase = phase }
}

// waitOut lets the reaction's window pass. A wide one is taken in parts, and ends once all that is owed has come.
func (p *Play) waitOut() {
	x, r, tolerance := &p.x, &p.r, p.setting.tolerance
	for part := 4 * tolerance; x.Abort == nil && !x.Simulated && r.w.Hi-max(x.Now(), r.w.At) > part; p.acknowledge() {
		x.WaitUntil(max(x.Now(), r.w.At) + part)
		last, all := timeSpan(-1), true
		for i := range r.owed {
			if o := &r.owed[i]; o.weight != tester.Open {
				at := slices.IndexFunc(p.inbox.Messages, func(m *received) bool { return !m.Matched && m.At >= r.w.Lo && m.Is(o.wanted()) })
				if all = all && at >= 0; all {
					last = max(last, p.inbox.Messages[at].At)
				}
			}
		}
		if all && last >= 0 {
			r.w.Hi = min(r.w.Hi, last+tolerance)
		}
	}
	x.WaitUntil(r.w.Hi)
}

// match pairs what is owed with what has come in time.
func (p *Play) match() {
	x, r := &p.x, &p.r
	p.came = append(p.came[:0], make([]*received, len(r.owed))...)
	latest := timeSpan(-1)
	for pass := range 2 {
		for i := range r.owed {
			o := &r.owed[i]
			switch {
			case p.came[i] != nil:
			case x.Simulated && o.weight != tester.Open:
				p.came[i], latest = &received{At: r.w.At}, r.w.At
			case o.kind == notification && x.Indicated("inactivity", r.w):
				p.came[i] = &received{At: r.w.At}
			default:
				// Two of a type go to their own steps where their fields tell.
				at := slices.IndexFunc(p.inbox.Messages, func(m *received) bool {
					return !m.Matched && !m.Junk && m.Message.to == o.to && m.Message.kind == o.kind && r.w.Holds(m.At) &&
						(o.kind != media || m.Message.speaker == o.talker) && (pass == 1 && o.weight != tester.Open || p.isLike(o, m.Message))
				})
				if at >= 0 {
					m := p.inbox.Messages[at]
					if p.came[i], m.Matched, m.Message.owed = m, true, o; o.kind != floorAck {
						latest = max(latest, m.At)
					}
				}
			}
		}
	}
	// What is merely allowed must not be taken for the work of a timer that is due just after.
	for _, m := range p.inbox.Messages {
		if !m.Matched && !m.Junk && m.At <= r.w.Hi {
			allowed, _ := r.allows(&p.state, m.Message.to, m.Message.kind)
			m.Message.allowed = m.Message.allowed || allowed
		}
	}
	if latest >= 0 && (p.last.kind == expiry || !x.Simulated) {
		p.setting.narrow(&p.state, r, latest)
	}
	if latest >= 0 && p.missing() == nil {
		// An answer may be the same with a wrong queue, or other talkers.
		p.eachPassage(func(step *tester.Passage) {
			step.Confirmed = step.Reads&(queueVariable|talkersVariable|mediaVariable) == 0
		})
	}
}

func (p *Play) isLike(o *owed, m *packet) bool {
	purpose, _ := m.Uint16(codec.QueuedPurpose)
	id := wording.Either(o.kind == talkerReleased, codec.UserID, codec.GrantedPartysIdentity)
	switch named, has := m.Text(id); {
	case o.kind == queuedRequests:
		return (purpose == codec.CancelNotification) == (o.step.short == "notice")
	case (o.kind == talkerReleased || o.kind == floorTakenKind) && has && o.talker != Nobody:
		return named == p.userID(o.talker)
	}
	return true
}

// missing is the first thing that is firmly owed and has not come; nil if there is none.
func (p *Play) missing() *owed {
	var first *owed
	for i, m := range p.came {
		o := &p.r.owed[i]
		if m != nil || o.weight == tester.Open || o.isOverlooked(p.x.Course.Overlooked) {
			continue
		}
		if p.isDecisive(o.to, o.kind) {
			return o
		}
		if first == nil && o.weight == tester.Binding {
			first = o
		}
	}
	return first
}

func (p *Play) isDecisive(to Peer, k kind) bool {
	return p.x.Phase == tester.Probing && slices.ContainsFunc(p.decisive, func(m marks) bool { return m.has(to, k) })
}

// refutes reports whether a packet's coming, or its absence, fits one of the wrong servers that nothing else has ruled out.
func (p *Play) refutes(to Peer, k kind) bool {
	return p.x.Phase == tester.Probing && slices.ContainsFunc(p.decisive, func(m marks) bool {
		return m.has(to, k) && !p.someCame(func(other *owed) bool { return m.has(other.to, other.kind) })
	})
}

// someCame reports whether any of some owed things has come.
func (p *Play) someCame(which func(*owed) bool) bool {
	for i, m := range p.came {
		if m != nil && which(&p.r.owed[i]) {
			return true
		}
	}
	return false
}

func (p *Play) anyCame() bool { return p.someCame(func(*owed) bool { return true }) }

// isExcused reports whether the execution can go on without something that is owed.
func (p *Play) isExcused(o *owed) bool {
	if p.isDecisive(o.to, o.kind) {
		return !p.refutes(o.to, o.kind)
	}
	return o.kind == floorAck || o.kind == notification || p.last.isRepeat() && !p.unjudged ||
		p.someCame(func(other *owed) bool { return other.kind != floorAck && other.weight != tester.Open })
}

func (p *Play) absence(o *owed) tester.Deviation {
	got := "no " + o.kind.String()
	if other := p.stray(func(m *packet) bool { return m == nil || m.to == o.to }); other != nil {
		got = other.Name + " at " + tester.MS(other.At)
	}
	return tester.Deviation{Evidence: tester.ByWire, Variable: tester.Answer, Relies: tester.Answer, Expected: o.wanted().Within(p.r.w), Got: got, At: p.r.w.Hi}
}

// closeReaction ends the When's time for being judged.
func (p *Play) closeReaction() {
	if p.wasWhen = p.unjudged; !p.unjudged {
		return
	}
	x := &p.x
	if x.Abort == nil && !x.Simulated && !x.Replay {
		p.reportMissing()
		if m := p.stray(func(m *packet) bool { return m == nil || !m.named }); m != nil && len(p.r.branches) > 0 && p.r.quiet == tester.Binding &&
			!p.r.passesAny(x.Course.Overlooked) {
			p.inPassing(p.blameSurplus(m), surplus(m))
		}
	}
	phase := x.Phase
	p.unjudged, x.Phase = false, tester.Preamble
	p.sweep()
	p.wasWhen, x.Phase = false, phase
}

func (p player) EndReaction() bool {
	p.closeReaction()
	return p.x.Abort == nil
}

// settle catches up with the timers that have expired meanwhile, and deals with what has come.
func (p *Play) settle() {
	x := &p.x
	if !x.Begun {
		return
	}
	p.closeReaction()
	phase := x.Phase
	if phase == tester.Body {
		x.Phase = tester.Preamble
	}
	for x.Abort == nil && p.state.earliest() <= x.Now() && p.target == nil {
		p.expire(*p.state.next())
	}
	p.sweep()
	x.Phase = phase
}
