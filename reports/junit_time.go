package reports

import "strconv"

// junitTime is in whole milliseconds, so that the totals are the exact sums of what is written.
type junitTime int64

func (t junitTime) MarshalText() ([]byte, error) {
	return strconv.AppendFloat(nil, float64(t)/1000, 'f', 3, 64), nil
}

// junitTimes shares each scenario's time on the device's clock among the requirements that it judges.
func (v *reading) junitTimes() map[string]junitTime {
	if v.Capture != nil {
		// A finding's trace is a piece of the capture, and nothing was played.
		return nil
	}
	judged := map[string][]string{}
	for _, q := range v.Requirements {
		for _, scenario := range q.Scenarios {
			judged[scenario] = append(judged[scenario], q.ID)
		}
	}
	times := map[string]junitTime{}
	for _, s := range v.Scenarios {
		left := traceTime(s.Trace)
		for _, probe := range s.Probes {
			left += traceTime(probe.Trace)
		}
		for i, id := range judged[s.ID] {
			share := left / junitTime(len(judged[s.ID])-i)
			times[id], left = times[id]+share, left-share
		}
	}
	return times
}

func traceTime(trace []Entry) junitTime {
	end := 0.0
	for _, e := range trace {
		end = max(end, e.AtMS, e.UntilMS)
	}
	return junitTime(end + 0.5)
}
