package registry

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
)

// The default values are those of NIST's model.

type sets = [2]int

func offNetwork() Mode {
	const ms, s = time.Millisecond, time.Second
	r13, features := codec.Decoder{Release: 13}, []string{"7.2.*/*", "8-coding/off-network.feature", "A.4-flows/*"}
	timers := []Timer{
		{"T201", Request, 40 * ms, sets{10, 13}, sets{41, 59}, 41, []string{"pending-request"}, Counter{"C201", 3, sets{3, 4}, sets{3, 2}}},
		{"T203", EndOfMedia, 4 * s, sets{70, 84}, sets{701, 409}, 4001, []string{"queued", "has-no-permission if not broadcast"}, Counter{}},
		{"T204", Position, 80 * ms, sets{11, 14}, sets{83, 37}, 83, []string{"queued"}, Counter{"C204", 3, sets{3, 4}, sets{2, 3}}},
		{"T205", HandOver, 80 * ms, sets{11, 16}, sets{61, 79}, 97, []string{"pending-granted"}, Counter{"C205", 4, sets{4, 3}, sets{2, 3}}},
		{"T206", TalkWarning, 27 * s, sets{74, 90}, sets{173, 131}, 27011, []string{"has-permission"}, Counter{}},
		{"T207", StopTalking, 3 * s, sets{30, 24}, sets{107, 163}, 2903, []string{"has-permission"}, Counter{}},
		// Only in a private call does 'O: silence' answer something that 'Start-stop' does not.
		{"T230", Inactivity, 600 * s, sets{90, 104}, sets{1511, 1103}, 600011, []string{"silence if private"}, Counter{}},
		{"T233", UserAction, 3 * s, sets{30, 36}, sets{523, 613}, 3109, []string{"pending-granted", "queued"}, Counter{}},
	}
	// On the way to 'O: queued', some devices of Release 18 restart T203 (ruling R27).
	later := slices.Clone(timers)
	later[EndOfMedia-1].ShowsIn = []string{"has-no-permission if not broadcast", "queued"}
	return Mode{
		Name: "off-network", General: "7.2.3.1", Otherwise: map[[2]string]string{{"queued", "release"}: "7.2.3.8.5/otherwise"},
		Editions: []Edition{
			{Name: "r13-candidate", Decoder: r13, Features: features, Timers: timers},
			{Name: "r13-inactivity", Decoder: r13, Features: features, Timers: timers},
			{Name: "r13-silence", Decoder: r13, Features: features, Timers: timers},
			{Name: Latest, Decoder: codec.Decoder{Release: LatestRelease}, Features: append(features, "8.1-receiving/off-network.feature"), Timers: later},
		},
	}
}

func onNetwork() Mode {
	const s = time.Second
	r13, features := codec.Decoder{Release: 13}, []string{"6.2.4.*/*", "8-coding/on-network.feature"}
	timers := []Timer{
		{"T100", HandOver, s, sets{14, 22}, sets{61, 83}, 907, []string{"pending-release"}, Counter{"C100", 3, sets{3, 4}, sets{2, 3}}},
		{"T101", Request, s, sets{14, 18}, sets{83, 47}, 1009, []string{"pending-request"}, Counter{"C101", 3, sets{3, 4}, sets{3, 2}}},
		{"T103", EndOfMedia, 4 * s, sets{70, 94}, sets{409, 211}, 4001, nil, Counter{}},
		{"T104", Position, s, sets{14, 20}, sets{107, 61}, 1103, []string{"queued"}, Counter{"C104", 3, sets{3, 2}, sets{2, 4}}},
		{"T132", UserAction, 2 * s, sets{36, 48}, sets{211, 307}, 2003, []string{"queued"}, Counter{}},
	}
	t134 := Timer{"T134", 0, 2 * s, sets{16, 21}, sets{263, 353}, 2111, nil, Counter{}}
	return Mode{
		Name: "on-network", General: "6.2.4.1", Otherwise: map[[2]string]string{{"pending-request", "floor-taken"}: "6.2.4.4.3/void", {"queued", "release"}: "6.2.4.9.6/otherwise"},
		Editions: []Edition{
			{Name: "r13-taken", Decoder: r13, Features: features, Timers: timers},
			{Name: "r13-void", Decoder: r13, Features: features, Timers: timers},
			{
				Name: Latest, Decoder: codec.Decoder{Release: LatestRelease}, Features: append(features, "8.1-receiving/on-network.feature", "14-sdp/on-network.feature", "A.3-flows/*"),
				Timers: append(timers, t134), Preemption: true,
			},
		},
	}
}

// The server's defaults are those of 11.1.3 and 11.2.3, which leave T7 open. In the first set T3 and the repeats
// of a grant are over before T1, and in the second they are not.
func server() Mode {
	const s = time.Second
	timer := func(name string, standard time.Duration, suite sets, counter Counter) Timer {
		return Timer{Name: name, Default: standard, Suite: suite, Counter: counter}
	}
	return Mode{Name: Server, General: "6.3.5.1", Editions: []Edition{{
		Name: Latest, Decoder: codec.Decoder{Release: LatestRelease}, Features: []string{"6.3.*/*", "8-coding/server.feature", "14-sdp/server.feature"}, Preemption: true,
		Timers: []Timer{
			timer("T1", 4*s, sets{50, 40}, Counter{}),
			timer("T2", 30*s, sets{84, 76}, Counter{}),
			timer("T3", 3*s, sets{34, 66}, Counter{}),
			timer("T4", 30*s, sets{96, 70}, Counter{}),
			timer("T7", s, sets{16, 12}, Counter{Name: "C7", Default: 10, Suite: sets{3, 4}}),
			timer("T8", s, sets{21, 28}, Counter{}),
			timer("T11", 4*s, sets{64, 46}, Counter{}),
			timer("T12", 30*s, sets{106, 24}, Counter{}),
			timer("T20", s, sets{11, 23}, Counter{Name: "C20", Default: 3, Suite: sets{4, 3}}),
		},
	}}}
}
