package serverbench

import (
	"github.com/floorcheck/floorcheck/internal/tester"
)

// Imagined is a right server that no device stands behind, on which steps can be tried out.
type Imagined struct {
	p   *Play
	now timeSpan
}

// Imagine begins one with the values of the bench's server.
func (b *Bench) Imagine() Imagined {
	b.introduce()
	return Imagined{p: b.simulation().newPlay(0, &tester.Course{})}
}

// After is the server after a step, with the branches that this has taken. ok is false if the server
// lacks something for the step, or if right servers may differ on it or on what follows.
func (i Imagined) After(do func(*Play)) (next Imagined, branches []string, ok bool) {
	p := new(*i.p)
	p.r, p.came, p.log = reaction{}, nil, nil
	p.x = i.p.x.ForkAt(player{p}, i.now)
	p.inbox, p.x.Path = tester.NewInbox[*packet](&p.x), nil
	do(p)
	for _, step := range p.x.Path {
		if step.Transition != nil {
			branches = append(branches, step.ID)
		}
	}
	return Imagined{p, p.x.Now()}, branches, p.x.Abort == nil && max(p.x.Rests, p.due) == tester.Binding
}
