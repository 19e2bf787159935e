package device

import (
	"maps"
	"path/filepath"
	"slices"

	"github.com/floorcheck/floorcheck/device/internal/ueconfig"
	"github.com/floorcheck/floorcheck/internal/textfile"
)

// UEValues has a line for each value of the UE initial configuration, saying how it was read.
func (p *Profile) UEValues() []string { return p.ueValues }

// readUEConfig comes before the profile's own timers and counters, which outweigh it.
func (p *Profile) readUEConfig(n textfile.Node) error {
	if n.IsNull() {
		return nil
	}
	path, err := n.Text()
	if err != nil {
		return err
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(p.Path), path)
	}
	defaults := DefaultConfig(p.Mode)
	names := append(slices.Sorted(maps.Keys(defaults.Timers)), slices.Sorted(maps.Keys(defaults.Counters))...)
	values, err := ueconfig.Read(path, string(p.Mode), names)
	if err != nil {
		return n.Errorf("%w", err)
	}
	p.ueValues = values.AsRead
	p.given = slices.AppendSeq(slices.AppendSeq(p.given, maps.Keys(values.Timers)), maps.Keys(values.Counters))
	p.settings = append(p.settings, func(c *Config) {
		maps.Copy(c.Timers, values.Timers)
		maps.Copy(c.Counters, values.Counters)
	})
	return nil
}
