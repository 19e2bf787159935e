package doctor

import (
	"fmt"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// answerWait is far longer than a working server takes to answer.
const answerWait = time.Second

// trouble is why a step of a server's fails, and what to change.
type trouble struct {
	diagnosis string
	details   []string
}

// examineServer goes on from "hello", which has been answered.
func (s *session) examineServer(server device.FloorServer) Outcome {
	s.info, s.group = s.info.WithDefaults(device.Server), &group{server: server}
	if !s.info.OverSIP {
		s.say("ok", controlAnswers.String())
	}
	for _, step := range []struct {
		name   string
		needed bool
		run    func() (*trouble, error)
	}{
		{"a call is set up", true, s.checkCall},
		{"a request is granted", true, s.checkGrant},
		{"packets reach each participant", true, s.checkListeners},
		{"media is forwarded", s.info.Can.Media, s.checkMedia},
	} {
		if !step.needed {
			s.say("-", step.name+`: not tried, since "can" in the adapter's hello does not list it`)
			continue
		}
		found, err := step.run()
		switch {
		case s.ctx.Err() != nil:
			return Unknown
		case s.diagnoseSIP(err, true):
			return Failed
		case err != nil && s.info.OverSIP:
			found = &trouble{err.Error(), nil}
		case err != nil:
			found = &trouble{"the adapter fails", append(strings.Split(err.Error(), "\n"), `Compare it with "floorcheck serve --mode server", and see docs/server-adapter.md.`)}
		case found == nil:
			s.say("ok", step.name)
			continue
		}
		return s.explain(step.name, found.diagnosis, found.details)
	}
	return s.measure()
}

func (s *session) checkCall() (*trouble, error) {
	err := s.callGroup()
	if err == nil && s.info.OverSIP {
		s.passSIP(sip.Negotiation + 1)
	}
	return nil, err
}

func (s *session) checkGrant() (*trouble, error) {
	g, asked := s.group, s.dev.Now()
	s.watch(g.alice)
	if err := g.send(g.alice, codec.FloorRequest); err != nil {
		return nil, err
	}
	grants, err := s.expect(codec.FloorGranted, 1, answerWait)
	switch {
	case err != nil:
		return nil, err
	case len(grants) > 0:
		s.roundTrip = grants[0].at - asked
		return nil, nil
	case g.bob.has(codec.FloorGranted) || g.carol.has(codec.FloorGranted):
		return &trouble{"wrong participant", []string{"Alice asked, and another was sent Floor Granted.", s.addressingHint()}}, nil
	case s.info.OverSIP && g.alice.has(codec.FloorDeny):
		return &trouble{"denied", []string{"The first user got: " + g.alice.got[len(g.alice.got)-1].String(), "Check that the group lets it talk, and has no other call."}}, nil
	case g.alice.has(codec.FloorDeny):
		return &trouble{"denied", []string{"Alice asked in a call of three where nobody talks, and got: " + g.alice.got[len(g.alice.got)-1].String(),
			`Check that the adapter adds every one of "participants" to the call, and lets them talk.`}}, nil
	case s.unread != "":
		return &trouble{"not floor messages", []string{s.unread, "Check that the server does not encrypt, and that floor control and media are not swapped."}}, nil
	case !s.info.OverSIP && len(g.alice.got)+len(g.bob.got)+len(g.carol.got) > 0 && !g.bob.has(codec.FloorTaken):
		return &trouble{"one-way traffic", []string{"The server sends floor messages, but has not answered Alice's Floor Request.", wording.Either(s.info.RealTime(),
			`Check "floor" in the adapter's answer to "call", and that the server knows Alice by her "floor_to".`, `Check that the adapter hands on "deliver" as from its "participant".`)}}, nil
	}
	return &trouble{"silent server", []string{fmt.Sprintf("No Floor Granted reached Alice within %v of her request.", answerWait), s.addressingHint()}}, nil
}

func (s *session) addressingHint() string {
	if s.info.OverSIP {
		return `Check that the addresses in the server's SDP are its own. If it tells users apart by IP address, give each its own "address".`
	}
	return wording.Either(s.info.RealTime(),
		`Check that the server sends to each participant's own "floor_to" and "media_to", and listens where the answer to "call" says.`,
		`Check that the adapter writes a "packet" event for each receiver, with that one's name as "participant".`)
}

// leftOut waits for something to reach both listeners, and names those whom it does not.
func (s *session) leftOut(reached func(*participant) bool) (string, error) {
	g := s.group
	_, err := s.await(answerWait, func() bool { return reached(g.bob) && reached(g.carol) })
	var names []string
	for _, p := range []*participant{g.bob, g.carol} {
		if !reached(p) {
			names = append(names, string(p.ID))
		}
	}
	return strings.Join(names, " or "), err
}

func (s *session) checkListeners() (*trouble, error) {
	// Media keeps T1 from ending the turn meanwhile.
	s.group.alice.talking = true
	names, err := s.leftOut(func(p *participant) bool { return p.has(codec.FloorTaken) })
	if err != nil || names == "" {
		return nil, err
	}
	return &trouble{"a listener is not told", []string{"Alice has the floor, and no Floor Taken reached " + names + ".", s.addressingHint()}}, nil
}

func (s *session) checkMedia() (*trouble, error) {
	names, err := s.leftOut(func(p *participant) bool { return p.heard })
	if err != nil || names == "" {
		return nil, err
	}
	return &trouble{"a listener hears nothing", []string{"Alice talks, and her payload has not reached the media port of " + names + ".", s.addressingHint(),
		`If the server passes on no media, take "media" out of "can".`}}, nil
}
