package callsearch

import (
	"hash/maphash"
	"slices"
)

const chunkBits = 14

// worlds is the nodes of a search in the order found, and a set of them. A map would hold each world twice.
type worlds struct {
	chunks [][]node
	count  int
	// slots is open addressing: part of a hash above, and a node's index plus one below.
	slots []uint64
	seed  maphash.Seed
	call  *call
	// races means that the order of the packets on their way does not matter.
	races bool
}

func newWorlds(c *call, races bool) *worlds {
	ws := &worlds{slots: make([]uint64, 1<<10), seed: maphash.MakeSeed(), call: c, races: races}
	ws.add(&node{world: c.start(), parent: -1}, 1)
	return ws
}

func (ws *worlds) len() int { return ws.count }

func (ws *worlds) at(i int) *node { return &ws.chunks[i>>chunkBits][i&(1<<chunkBits-1)] }

// class is a world without its budget, each client by its class.
func (ws *worlds) class(w world) world {
	if !ws.call.client(&w, int(w.latest)).State.Sending {
		w.latest = 0
	}
	for who, id := range w.clients {
		w.clients[who] = ws.call.alike[id]
	}
	w.acts, w.losses, w.raced = 0, 0, false
	if ws.races {
		slices.Sort(w.inFlight[:max(slices.Index(w.inFlight[:], 0), 0)])
	}
	return w
}

// add keeps a node unless its class has been reached with no more acts and losses.
// It reports false if that would be one more than the limit.
func (ws *worlds) add(n *node, limit int) bool {
	class := ws.class(n.world)
	tag, mask := maphash.Comparable(ws.seed, class)>>32, uint64(len(ws.slots)-1)
	i := tag & mask
	for ; ws.slots[i] != 0; i = (i + 1) & mask {
		if ws.slots[i]>>32 != tag {
			continue
		}
		if known := &ws.at(int(uint32(ws.slots[i])) - 1).world; known.acts <= n.world.acts && known.losses <= n.world.losses && ws.class(*known) == class {
			return true
		}
	}
	if ws.count >= limit {
		return false
	}
	if ws.count>>chunkBits == len(ws.chunks) {
		ws.chunks = append(ws.chunks, make([]node, 1<<chunkBits))
	}
	*ws.at(ws.count) = *n
	ws.count++
	if ws.slots[i] = tag<<32 | uint64(ws.count); 2*ws.count > len(ws.slots) {
		ws.grow()
	}
	return true
}

func (ws *worlds) grow() {
	old := ws.slots
	ws.slots = make([]uint64, 2*len(old))
	mask := uint64(len(ws.slots) - 1)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		i := slot >> 32 & mask
		for ws.slots[i] != 0 {
			i = (i + 1) & mask
		}
		ws.slots[i] = slot
	}
}

// path is the moves from the start to a node.
func (ws *worlds) path(i int) []move {
	var moves []move
	for n := ws.at(i); n.parent >= 0; n = ws.at(int(n.parent)) {
		moves = append(moves, n.move)
	}
	slices.Reverse(moves)
	return moves
}
