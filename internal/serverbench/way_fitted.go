package serverbench

import (
	"hash/maphash"
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// These bound a search for moves that bring a faulty server to where a right one stands.
const maxExpandedForMend, maxExpandedForExplicit = 60, 200

// fittedServer is the catalogue with a device's faults in it, on which ways can be tried out.
type fittedServer struct {
	p *Play
	// edited is nil where no fault is known.
	edited     *Edition
	digest     tester.Digest
	overlooked []*tester.Transition
}

func (s *fittedServer) Digest() tester.Digest { return s.digest }

// fittedBesides leaves out the faults of the branch under test, which no way can go round.
func (p *Play) fittedBesides(known tester.Fit, tested *branch, overlooked []*tester.Transition) *fittedServer {
	s := &fittedServer{p: p, overlooked: overlooked}
	f, _ := known.(*fit)
	for i := 0; f != nil && i < len(f.chosen); i++ {
		if slices.ContainsFunc(f.chosen[i], func(ed *edit) bool { return ed.branch == tested }) {
			continue
		}
		if s.edited == nil {
			s.edited = new(*p.b.edition)
		}
		ed := f.chosen[i][0]
		cell := &s.edited.cells[ed.branch.in][ed.branch.on]
		*cell, s.digest = ed.applyTo(*cell), s.digest+tester.Digest(0).And(uint64(ed.order))
	}
	return s
}

// mend searches for moves in the place of one that leads the faulty server astray, after which it stands where
// a right one would before the next. It reports whether take has accepted any.
func (s *fittedServer) mend(before []Input, own, next *logged, take func([]Input) bool) bool {
	if s.edited == nil {
		return false
	}
	way := s.search(before, own, next, false)
	if way == nil || take(way) {
		return way != nil
	}
	// What follows may need the talker's priority, which an implicit request leaves to the server.
	way = s.search(before, own, next, true)
	return way != nil && take(way)
}

func (s *fittedServer) search(before []Input, own, next *logged, explicit bool) []Input {
	p, e := s.p, s.p.b.edition
	pl := p.planner(tester.Binding)
	pl.edited, pl.overlooked = s.edited, s.overlooked
	start := forecast{paired: true}
	for i := range before {
		pl.do(&start, &before[i])
		start.isTold = false
	}
	outline := func(s *state) tester.Digest {
		return e.outline(s).And(uint64(s.those(func(p *participant) bool { return explicit && p.talks && p.implicit })))
	}
	wanted := outline(&next.before)
	isThere := func(f *forecast) bool { return !f.over() && outline(&f.right) == wanted && outline(&f.wrong) == wanted }
	if after := pl.run(start, []Input{own.Input}); start.open || after.open || isThere(&after) {
		return nil
	}
	key := e.key(&start.right, start.now, never).And(uint64(e.key(&start.wrong, start.now, never))).And(uint64(wanted)).And(uint64(own.digest())).
		And(uint64(s.digest)).And(uint64(len(s.overlooked))<<1 | tester.Flags(explicit)).And(uint64(p.setting.digest)).And(maphash.Comparable(e.seed, p.setup))
	return p.b.plans.LookUp(key, func() []Input {
		if way := callingIn(&own.Input); way != nil {
			if after := pl.run(start, way); isThere(&after) {
				return way
			}
		}
		var n node
		return movesOf(p.b.search.Run(&node{forecast: start}, 1, wording.Either(explicit, maxExpandedForExplicit, maxExpandedForMend), func(from *node) {
			at := from.forecast
			for _, move := range p.otherMoves(&at.right, own) {
				n.forecast, n.move = at, move
				n.cost++
				if pl.do(&n.forecast, &n.move); n.over() || n.rests != tester.Binding {
					continue
				}
				if isThere(&n.forecast) {
					p.b.search.Reach(&n, n.cost)
				} else {
					p.b.search.Add(&n, outline(&n.right).And(uint64(outline(&n.wrong))), n.cost)
				}
			}
		}))
	})
}

// callingIn is a call's set-up after which each invited user leaves and calls in; nil for any other move.
func callingIn(setUp *Input) (way []Input) {
	if setUp.kind != call || setUp.setup.call.private || setUp.Implicit {
		return nil
	}
	way = []Input{*setUp}
	for who := range setUp.invitees().each() {
		way = append(way, Input{kind: leave, From: who, setup: setUp.setup}, Input{kind: join, From: who, setup: setUp.setup})
	}
	return way
}

// strays reports whether the faulty server does otherwise than a right one in some moves.
func (s *fittedServer) strays(moves []Input) bool {
	if s.edited == nil {
		return false
	}
	pl := s.p.planner(tester.Binding)
	pl.edited, pl.overlooked = s.edited, nil
	return pl.run(forecast{paired: true}, moves).isTold
}
