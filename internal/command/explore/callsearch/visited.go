package callsearch

import (
	"hash/maphash"
	"slices"
)

const chunkBits = 14

// visited is the nodes of a search in the order found, and a set of them. A map would hold each global state twice.
type visited struct {
	chunks [][]node
	count  int
	// slots is open addressing: part of a hash above, and a node's index plus one below.
	slots []uint64
	seed  maphash.Seed
	call  *call
	// races means that the order of the packets on their way does not matter.
	races bool
}

func newVisited(c *call, races bool) *visited {
	vs := &visited{slots: make([]uint64, 1<<10), seed: maphash.MakeSeed(), call: c, races: races}
	vs.add(&node{globalState: c.start(), parent: -1}, 1)
	return vs
}

func (vs *visited) at(i int) *node { return &vs.chunks[i>>chunkBits][i&(1<<chunkBits-1)] }

// class is a global state without its budget, each client by its class.
func (vs *visited) class(w globalState) globalState {
	if !vs.call.client(&w, int(w.latest)).State.Sending {
		w.latest = 0
	}
	for who, id := range w.clients {
		w.clients[who] = vs.call.alike[id]
	}
	w.acts, w.losses, w.raced = 0, 0, false
	if vs.races {
		slices.Sort(w.inFlight[:max(slices.Index(w.inFlight[:], 0), 0)])
	}
	return w
}

// add keeps a node unless its class has been reached with no more acts and losses.
// It reports false if that would be one more than the limit.
func (vs *visited) add(n *node, limit int) bool {
	class := vs.class(n.globalState)
	tag, mask := maphash.Comparable(vs.seed, class)>>32, uint64(len(vs.slots)-1)
	i := tag & mask
	for ; vs.slots[i] != 0; i = (i + 1) & mask {
		if vs.slots[i]>>32 != tag {
			continue
		}
		if known := &vs.at(int(uint32(vs.slots[i])) - 1).globalState; known.acts <= n.globalState.acts && known.losses <= n.globalState.losses && vs.class(*known) == class {
			return true
		}
	}
	if vs.count >= limit {
		return false
	}
	if vs.count>>chunkBits == len(vs.chunks) {
		vs.chunks = append(vs.chunks, make([]node, 1<<chunkBits))
	}
	*vs.at(vs.count) = *n
	vs.count++
	if vs.slots[i] = tag<<32 | uint64(vs.count); 2*vs.count > len(vs.slots) {
		vs.grow()
	}
	return true
}

func (vs *visited) grow() {
	old := vs.slots
	vs.slots = make([]uint64, 2*len(old))
	mask := uint64(len(vs.slots) - 1)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		i := slot >> 32 & mask
		for vs.slots[i] != 0 {
			i = (i + 1) & mask
		}
		vs.slots[i] = slot
	}
}

// path is the moves from the start to a node.
func (vs *visited) path(i int) []move {
	var moves []move
	for n := vs.at(i); n.parent >= 0; n = vs.at(int(n.parent)) {
		moves = append(moves, n.move)
	}
	slices.Reverse(moves)
	return moves
}
