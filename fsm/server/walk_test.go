package server

import (
	"math/rand/v2"
	"strings"
	"testing"
	"time"
)

// randomInputs is a walk that comes to every row. Expire stands for waiting until a timer is due.
func randomInputs(t *testing.T, n int) []Input {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices string) string {
		all := strings.Split(choices, "|")
		return all[random.IntN(len(all))]
	}
	const names = "alice|alice|bob|bob|carol|dave|erin|frank"
	inputs := make([]Input, n)
	for i := range inputs {
		var line string
		switch dice := random.IntN(100); {
		case i%40 == 0:
			line = "call " + pick("single|single|dual|dual|multi-talker|multi-talker|multi-talker|cut-in|broadcast|emergency") + " alice" + pick("||+implicit|+implicit+granted") +
				pick(" bob carol dave erin frank| bob carol dave erin frank| bob dave frank| bob")
		case i%40 == 39:
			line = "hangup"
		case dice < 25:
			inputs[i].Op = Expire
			continue
		case dice < 29:
			line = "join " + pick(names) + pick("|+implicit|+implicit| invited")
		default:
			line = pick(names) + " " + pick("request|request 5|request 9 track|request 200|request 200|release|release ack|media|media|media|media|"+
				pick("position|cancel|cancel sip:bob|stop ack|resume|leaves|upgrades emergency implicit"))
		}
		inputs[i] = inputOf(t, strings.Fields(line))
	}
	return inputs
}

func walk(table *Table, config Config, inputs []Input, see func(*Machine, *Result)) {
	m, now := NewMachine(table, config), time.Duration(0)
	for i := range inputs {
		if at, due := m.NextDue(); due && inputs[i].Op == Expire {
			now = max(now, at)
		} else if inputs[i].Op == Expire {
			continue
		}
		see(m, m.Apply(now, &inputs[i]))
	}
}
