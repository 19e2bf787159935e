package reports

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// Merge joins all the shards of one run, in any order, into the report that the
// run would have given in one piece. It changes none of them, and applies no gate.
func Merge(shards []*Report) (*Report, error) {
	if len(shards) == 0 {
		return nil, errors.New("there are no reports to merge")
	}
	for i, r := range shards {
		if r.Shard == nil {
			return nil, fmt.Errorf("report %d of those given is not a shard: it was run without --shard", i+1)
		}
	}
	shards = slices.SortedStableFunc(slices.Values(shards), func(a, b *Report) int { return a.Shard.Index - b.Shard.Index })
	if err := checkShards(shards); err != nil {
		return nil, err
	}

	whole := *shards[0]
	whole.Shard, whole.Gate, whole.Notes, whole.Scenarios, whole.Causes = nil, nil, nil, nil, nil
	whole.Requirements = slices.Clone(whole.Requirements)
	for _, r := range shards {
		whole.Interrupted = whole.Interrupted || r.Interrupted
		whole.Device.UserID = cmp.Or(whole.Device.UserID, r.Device.UserID)
		for _, note := range r.Notes {
			if !slices.Contains(whole.Notes, note) {
				whole.Notes = append(whole.Notes, note)
			}
		}
		for _, s := range r.Scenarios {
			s.Checks = slices.Clone(s.Checks)
			whole.Scenarios = append(whole.Scenarios, s)
		}
	}
	slices.SortStableFunc(whole.Scenarios, func(a, b Scenario) int { return a.Order - b.Order })
	seen := map[string]bool{}
	for _, s := range whole.Scenarios {
		if seen[s.ID] {
			return nil, fmt.Errorf("scenario %q is in two shards, so they are not of one run", s.ID)
		}
		seen[s.ID] = true
	}
	whole.Judge()
	return &whole, nil
}

// checkShards takes the shards in order.
func checkShards(shards []*Report) error {
	first := shards[0]
	for i, r := range shards[1:] {
		for _, aspect := range [][3]string{
			{"editions", first.Edition, r.Edition},
			{"releases", strconv.Itoa(first.Release), strconv.Itoa(r.Release)},
			{"modes", first.Mode, r.Mode},
			{"devices", first.Device.Name, r.Device.Name},
			{"transports", first.Device.Transport, r.Device.Transport},
			{"selections", first.Selection, r.Selection},
			{"versions of floorcheck", first.Tool, r.Tool},
			{"numbers of shards", strconv.Itoa(first.Shard.Of), strconv.Itoa(r.Shard.Of)},
		} {
			if aspect[1] != aspect[2] {
				return fmt.Errorf("mixed %s: shard %d has %q and shard %d has %q", aspect[0], first.Shard.Index, aspect[1], r.Shard.Index, aspect[2])
			}
		}
		if r.Shard.Index == shards[i].Shard.Index {
			return fmt.Errorf("shard %d/%d is given twice", r.Shard.Index, r.Shard.Of)
		}
		if !slices.EqualFunc(first.Requirements, r.Requirements, func(a, b Requirement) bool { return a.ID == b.ID }) {
			return fmt.Errorf("shards %d and %d list different requirements, so they are not of one run", first.Shard.Index, r.Shard.Index)
		}
	}
	if absent := first.Shard.Of - len(shards); absent > 0 {
		index := 1
		for index <= len(shards) && shards[index-1].Shard.Index == index {
			index++
		}
		if absent > 1 {
			return fmt.Errorf("shard %d/%d and %d more are missing", index, first.Shard.Of, absent-1)
		}
		return fmt.Errorf("shard %d/%d is missing", index, first.Shard.Of)
	}
	return nil
}
