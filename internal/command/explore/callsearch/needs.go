package callsearch

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/floorcheck/floorcheck/fsm"
)

// Needs is what must befall a call, beyond talking, for a finding to come about.
type Needs struct {
	// Race means that something happens while an earlier packet is on its way.
	Race    bool
	Losses  int
	Leaving bool
}

func (c *call) needs(w *globalState) Needs {
	n := Needs{Race: w.raced, Losses: int(w.losses)}
	for who := range c.Clients {
		n.Leaving = n.Leaving || c.client(w, who).State.Status == fsm.Released
	}
	return n
}

// rank is lower for what is likelier. A race is the least likely, since the search lets any packet overtake any other.
func (n Needs) rank() int {
	rank := 2 * n.Losses
	if n.Leaving {
		rank++
	}
	if n.Race {
		rank += 1024
	}
	return rank
}

func (n Needs) String() string {
	var parts []string
	if n.Race {
		parts = append(parts, "a race")
	}
	if n.Losses == 1 {
		parts = append(parts, "a lost packet")
	} else if n.Losses > 1 {
		parts = append(parts, fmt.Sprintf("%d lost packets", n.Losses))
	}
	if n.Leaving {
		parts = append(parts, "a user who leaves")
	}
	return cmp.Or(strings.Join(parts, " and "), "nothing")
}
