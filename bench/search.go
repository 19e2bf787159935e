package bench

import (
	"slices"
	"sync"
)

// The bounds of a search: what a plan may cost, and how many nodes are looked at.
const (
	maxCost  = 80
	maxNodes = 800
	// A variant's screen is not worth a long search.
	maxScreenNodes = 60
)

// node is where some inputs have led.
type node struct {
	right, wrong position
	// done is how many of a scenario's own inputs have been given or left out.
	done int
	// in led here from parent, unless skipped is set.
	in      input
	skipped bool
	parent  int
	// toll is the part of its cost that is for hazards and long waits.
	cost, toll int
}

// search finds the cheapest way to a goal. A bench has one, and uses its memory again and again.
type search struct {
	nodes  []node
	byCost [maxCost][]int
	seen   map[digest]int
	// best is the node that ends the cheapest way so far, at bestCost.
	best, bestCost int
}

// run calls expand for each node in order of cost, until no way with a further step of that cost could be better.
func (s *search) run(start *node, step, nodes int, expand func(at int)) (inputs []input, end *node) {
	if s.seen == nil {
		s.seen = map[digest]int{}
	}
	clear(s.seen)
	for cost := range s.byCost {
		s.byCost[cost] = s.byCost[cost][:0]
	}
	s.nodes, s.byCost[0], s.best, s.bestCost = append(s.nodes[:0], *start), append(s.byCost[0], 0), -1, maxCost
	for cost, expanded := 0, 0; cost < maxCost; cost++ {
		for i := 0; i < len(s.byCost[cost]) && cost+step < s.bestCost && expanded < nodes; i, expanded = i+1, expanded+1 {
			expand(s.byCost[cost][i])
		}
	}
	if s.best < 0 {
		return nil, nil
	}
	for at := s.best; at > 0; at = s.nodes[at].parent {
		if !s.nodes[at].skipped {
			inputs = append(inputs, s.nodes[at].in)
		}
	}
	slices.Reverse(inputs)
	return inputs, &s.nodes[s.best]
}

// add keeps a node for expanding, unless one with its key was as cheap.
func (s *search) add(n *node, key digest) {
	if cost, seen := s.seen[key]; n.cost < s.bestCost && (!seen || n.cost < cost) {
		s.seen[key], s.byCost[n.cost], s.nodes = n.cost, append(s.byCost[n.cost], len(s.nodes)), append(s.nodes, *n)
	}
}

// reach offers a node as the end of the way.
func (s *search) reach(n *node, cost int) {
	if cost < s.bestCost {
		s.best, s.bestCost, s.nodes = len(s.nodes), cost, append(s.nodes, *n)
	}
}

// plan is what a search found.
type plan struct {
	inputs []input
	found  bool
	// differs is what a preamble leaves otherwise than the scenario's own.
	differs variables
	// toll is what its hazards and differences cost.
	toll int
	// end is where a route leads.
	end *story
}

// plans remembers searches, each by all that it depends on.
type plans struct {
	mu    sync.Mutex
	byKey map[digest]plan
}

// maxPlans bounds the memory of a long audit.
const maxPlans = 50_000

func (c *plans) lookUp(key digest, find func() plan) plan {
	c.mu.Lock()
	known, ok := c.byKey[key]
	c.mu.Unlock()
	if ok {
		return known
	}
	known = find()
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.byKey == nil || len(c.byKey) >= maxPlans {
		c.byKey = map[digest]plan{}
	}
	c.byKey[key] = known
	return known
}

// key starts the key of a search with what the rehearsal is given.
func (r *rehearsal) key() digest {
	return r.hazards.digest(r.only).and(uint64(r.shown)<<32 | uint64(r.asserted)).and(uint64(r.set)<<8 | uint64(r.limit)).and(uint64(r.nodes)<<32 | uint64(r.b.ssrc))
}

// key also has what the story's digest leaves out.
func (at *position) key(d digest) digest {
	d = d.and(uint64(at.digest())).and(uint64(at.spoilt)<<32 | uint64(at.met)<<16 | uint64(at.passedOver)).and(uint64(at.talked))
	for t := range at.timers {
		if d = d.and(uint64(at.counters[t])); at.timers[t].running {
			d = d.and(uint64(at.now - at.timers[t].started.at))
		}
	}
	return d
}
