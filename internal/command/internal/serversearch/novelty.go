package serversearch

// novelty is the combinations of traits that have been met.
type novelty map[uint64]struct{}

func mix(values ...uint64) uint64 {
	var h uint64
	for _, v := range values {
		h = (h ^ v + 1) * 0x9e3779b97f4a7c15
		h ^= h >> 29
	}
	return h
}

// add reports whether the combination is new.
func (n novelty) add(values ...uint64) bool {
	key := mix(values...)
	_, met := n[key]
	if !met {
		n[key] = struct{}{}
	}
	return !met
}

// addTraits reports whether any participant's trait is new beside the call's coarse one, or the call's fine one is.
func (n novelty) addTraits(traits []uint64) bool {
	novel := n.add(traits[0])
	for _, trait := range traits[2:] {
		novel = n.add(traits[1], trait) || novel
	}
	return novel
}
