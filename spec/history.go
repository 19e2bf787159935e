package spec

import (
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
)

// Version is one of TS 24.380, such as "15.3.0". The empty one is before any that the catalogue records.
type Version string

// Release is the version's first number.
func (v Version) Release() int {
	first, _, _ := strings.Cut(string(v), ".")
	release, _ := strconv.Atoi(first)
	return release
}

// AsOf is the catalogue for a device of a release.
func (c *Catalogue) AsOf(release int) *Catalogue {
	older := *c
	older.Release = release
	return &older
}

// IsLater reports whether a version came after the device's release.
func (c *Catalogue) IsLater(v Version) bool { return c.Release != 0 && v.Release() > c.Release }

// Since is the version that brought a message or a step, by its name.
func (c *Catalogue) Since(name string) Version { return c.source.since("", name) }

// since is the latest version that brought an ID, its last part, or a trigger.
func (d document) since(id, trigger string) (latest Version) {
	for _, version := range slices.SortedFunc(maps.Keys(d.History), CompareClauses) {
		if slices.ContainsFunc(d.History[version], func(name string) bool { return Under(id, name) || name == path.Base(id) || name == trigger }) {
			latest = Version(version)
		}
	}
	return latest
}
