package reports

// junitTimes shares each scenario's time on the device's clock among the requirements that it judges.
// The shares are whole milliseconds, so that the totals are the exact sums of what is written.
func (v *view) junitTimes() map[string]int64 {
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
	times := map[string]int64{}
	for _, s := range v.Scenarios {
		var left int64
		for _, play := range s.plays() {
			left += traceTime(play.Trace)
		}
		for i, id := range judged[s.ID] {
			share := left / int64(len(judged[s.ID])-i)
			times[id], left = times[id]+share, left-share
		}
	}
	return times
}

func traceTime(trace []Entry) int64 {
	end := 0.0
	for _, e := range trace {
		end = max(end, e.AtMS, e.UntilMS)
	}
	return int64(end + 0.5)
}
