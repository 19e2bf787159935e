package reports

import (
	"maps"
	"slices"
)

// withIDsOf returns r with each requirement that has a former ID of newer under its present one.
func (r *Report) withIDsOf(newer *Report) *Report {
	has, present := r.verdictsByID(), map[string]string{}
	for _, q := range newer.Requirements {
		if _, there := has[q.ID]; !there && q.FormerID != "" {
			present[q.FormerID] = q.ID
		}
	}
	renamed := *r
	renamed.Requirements = slices.Clone(r.Requirements)
	for i, q := range r.Requirements {
		if id, ok := present[q.ID]; ok {
			renamed.Requirements[i].ID = id
		}
	}
	return &renamed
}

// withIDsOf returns k with each line that names a former ID of r under the present one.
func (k *KnownFailures) withIDsOf(r *Report) *KnownFailures {
	renamed := *k
	renamed.entries = maps.Clone(k.entries)
	for _, q := range r.Requirements {
		former, listed := k.entries[q.FormerID]
		if listed && !former.group && k.entries[q.ID].id != q.ID {
			renamed.entries[q.ID] = former
		}
		delete(renamed.entries, q.FormerID)
	}
	return &renamed
}
