package tester

import (
	"slices"
	"sync"
)

// maxCost bounds what a way may cost.
const maxCost = 80

// Search finds the cheapest way to a goal, through nodes of a role's own. It uses its memory again and again.
type Search[Node any] struct {
	nodes   []Node
	parents []int
	byCost  [maxCost][]int
	seen    map[Digest]int
	// from is the node that is being expanded, and best the one that ends the cheapest way so far, at bestCost.
	from, best, bestCost int
}

// Run calls expand for at most limit nodes in order of cost, until no way with a further step of that cost could be better.
// It returns the nodes after start on the cheapest way; nil if there is none.
func (s *Search[Node]) Run(start *Node, step, limit int, expand func(from *Node)) []Node {
	if s.seen == nil {
		s.seen = map[Digest]int{}
	}
	clear(s.seen)
	for cost := range s.byCost {
		s.byCost[cost] = s.byCost[cost][:0]
	}
	s.nodes, s.parents, s.byCost[0], s.best, s.bestCost = append(s.nodes[:0], *start), append(s.parents[:0], 0), append(s.byCost[0], 0), 0, maxCost
	for cost, expanded := 0, 0; cost < maxCost; cost++ {
		for i := 0; i < len(s.byCost[cost]) && cost+step < s.bestCost && expanded < limit; i, expanded = i+1, expanded+1 {
			s.from = s.byCost[cost][i]
			expand(&s.nodes[s.from])
		}
	}
	var way []Node
	for at := s.best; at > 0; at = s.parents[at] {
		way = append(way, s.nodes[at])
	}
	slices.Reverse(way)
	return way
}

// Add keeps a node for expanding, unless one with its key was as cheap.
func (s *Search[Node]) Add(n *Node, key Digest, cost int) {
	if known, seen := s.seen[key]; cost < s.bestCost && (!seen || cost < known) {
		s.seen[key], s.byCost[cost] = cost, append(s.byCost[cost], s.keep(n))
	}
}

// Reach offers a node as the end of the way.
func (s *Search[Node]) Reach(n *Node, cost int) {
	if cost < s.bestCost {
		s.best, s.bestCost = s.keep(n), cost
	}
}

func (s *Search[Node]) keep(n *Node) int {
	s.nodes, s.parents = append(s.nodes, *n), append(s.parents, s.from)
	return len(s.nodes) - 1
}

// Memo remembers what searches have found, each by all that it depends on. Any goroutine may use it.
type Memo[Found any] struct {
	mu    sync.Mutex
	byKey map[Digest]Found
}

// maxRemembered bounds the memory of a long audit.
const maxRemembered = 50_000

// LookUp calls find unless its result is known.
func (m *Memo[Found]) LookUp(key Digest, find func() Found) Found {
	m.mu.Lock()
	known, ok := m.byKey[key]
	m.mu.Unlock()
	if ok {
		return known
	}
	known = find()
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.byKey == nil || len(m.byKey) >= maxRemembered {
		m.byKey = map[Digest]Found{}
	}
	m.byKey[key] = known
	return known
}

// Digest sums up some values, so that a search can tell those that it has seen. A collision only loses a way.
type Digest uint64

// And adds a value.
func (d Digest) And(value uint64) Digest {
	mixed := (uint64(d)*0xd6e8feb86659fd93 ^ value) * 0x9e3779b97f4a7c15
	return Digest(mixed ^ mixed>>29 + 1)
}

// AndText adds a text.
func (d Digest) AndText(text string) Digest {
	for i := range len(text) {
		d = d.And(uint64(text[i]))
	}
	return d
}

// Flags packs truth values, the last in the lowest bit.
func Flags(values ...bool) uint64 {
	var set uint64
	for _, v := range values {
		if set <<= 1; v {
			set |= 1
		}
	}
	return set
}
