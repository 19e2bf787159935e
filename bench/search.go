package bench

// How many nodes a search looks at. A variant's screen is not worth a long one.
const maxNodes, maxScreenNodes = 800, 60

// node is where some inputs have led.
type node struct {
	right, wrong position
	// done is how many of a scenario's own inputs have been given or left out.
	done int
	// in led here, unless skipped is set.
	in      input
	skipped bool
	// penalty is the part of its cost that is for hazards and long waits.
	cost, penalty int
}

// cheapest runs the bench's search, and gives the inputs of the way that it finds, and where they end.
func (b *Bench) cheapest(start *node, step, limit int, expand func(from *node)) (inputs []input, end *node) {
	way := b.search.Run(start, step, limit, expand)
	for i := range way {
		if end = &way[i]; !end.skipped {
			inputs = append(inputs, end.in)
		}
	}
	return inputs, end
}

// plan is what a search found.
type plan struct {
	inputs []input
	found  bool
	// differs is what a preamble leaves otherwise than the scenario's own.
	differs variables
	// penalty is what its hazards and differences cost.
	penalty int
	// end is where a transfer sequence leads.
	end *modelState
}

// key starts the key of a search with what the lookahead is given.
func (r *lookahead) key() digest {
	return r.hazards.Digest(r.x.Only).And(uint64(r.shown)<<32 | uint64(r.x.Asserted)).And(uint64(r.set)<<8 | uint64(r.limit)).And(uint64(r.nodes)<<32 | uint64(r.b.ssrc))
}

// key also has what the model's digest leaves out.
func (at *position) key(d digest) digest {
	d = d.And(uint64(at.digest())).And(uint64(at.spoilt)<<32 | uint64(at.met)<<16 | uint64(at.passedOver)).And(uint64(at.talked))
	for t := range at.timers {
		if d = d.And(uint64(at.counters[t])); at.timers[t].running {
			d = d.And(uint64(at.now - at.timers[t].started.At))
		}
	}
	return d
}
