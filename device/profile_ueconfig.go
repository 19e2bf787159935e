package device

import (
	"maps"
	"path/filepath"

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
	values, err := ueconfig.Read(path, string(p.Mode), DefaultConfig(p.Mode).names())
	if err != nil {
		return n.Errorf("%w", err)
	}
	p.ueValues = values.AsRead
	p.settings = append(p.settings, func(c *Config) {
		maps.Copy(c.Timers, values.Timers)
		maps.Copy(c.Counters, values.Counters)
	})
	return nil
}
