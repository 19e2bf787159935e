// Package edition pairs an edition's catalogue with its reference table, for a
// built-in edition or for a user's overlay on one.
package edition

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/server"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/spec"
)

// Edition is both readings of one version of the text.
type Edition struct {
	Catalogue *spec.Catalogue
	// Table is a participant's, and Server a server's. The other is nil.
	Table  *fsm.Table
	Server *server.Table

	// places are where a server's overlay changes each branch, in the order of its file.
	places []place
}

// Mode is the edition's mode.
func (e Edition) Mode() device.Mode { return device.Mode(e.Catalogue.Mode) }

// IsOverlay reports whether the edition is a user's draft.
func (e Edition) IsOverlay() bool { return e.Catalogue.Edition != e.Catalogue.Base }

// AsOf is the edition for a device of a release from 14 on. For 0, an edition of Release 13 or a server, it is the edition itself.
func (e Edition) AsOf(release int) Edition {
	if e.Catalogue.Base != registry.Latest || e.Server != nil {
		return e
	}
	return Edition{Catalogue: e.Catalogue.AsOf(release), Table: e.Table.AsOf(release)}
}

// Row is one of the reference's. Its description starts with its ID and a colon.
type Row struct{ ID, Description string }

// Rows lists them in the order of the text.
func (e Edition) Rows() (rows []Row) {
	if e.Server != nil {
		for _, row := range e.Server.Rows() {
			rows = append(rows, Row{row.ID, row.Description})
		}
		return rows
	}
	for i := range e.Table.Rows {
		rows = append(rows, Row{e.Table.Rows[i].ID(), e.Table.Describe(&e.Table.Rows[i])})
	}
	return rows
}

// Device makes the edition's reference device, in any mode.
func (e Edition) Device(options device.ReferenceOptions) (device.Device, error) {
	if e.Server == nil {
		return e.Reference(options)
	}
	options.Edition, options.ServerTable = e.Catalogue.Base, cmp.Or(options.ServerTable, e.Server)
	return device.NewReferenceServer(options)
}

// Reference makes the edition's reference participant.
func (e Edition) Reference(options device.ReferenceOptions) (*device.Reference, error) {
	options.Mode, options.Edition = e.Mode(), e.Catalogue.Base
	if options.Table == nil {
		options.Table, options.Release = e.Table, e.Catalogue.Release
	}
	return device.NewReference(options)
}

// Load takes the name of a built-in edition, the path of an overlay, or "" for
// the mode's default. An empty mode follows the edition; of one that several modes have, it is the first.
func Load(name string, mode device.Mode) (Edition, error) {
	e, err := load(name, mode)
	if err == nil && mode != "" && e.Mode() != mode {
		err = fmt.Errorf("edition %s is %s, not %s", name, e.Mode(), mode)
	}
	return e, err
}

func load(name string, mode device.Mode) (Edition, error) {
	if name == "" {
		return builtIn(spec.Editions(string(mode))[0], mode)
	}
	if known, ok := textfile.Match(name, spec.Editions("")); ok {
		return builtIn(known, mode)
	}
	extension := strings.ToLower(filepath.Ext(name))
	if _, err := os.Stat(name); err == nil || extension == ".yaml" || extension == ".yml" {
		return readOverlay(name, mode)
	}
	return Edition{}, fmt.Errorf("no edition or overlay file %q; the editions are %s", name, strings.Join(spec.Editions(""), ", "))
}

func builtIn(name string, mode device.Mode) (Edition, error) {
	catalogue, err := spec.LoadFor(string(mode), name)
	if err != nil {
		return Edition{}, err
	}
	if catalogue.Mode == registry.Server {
		return Edition{Catalogue: catalogue, Server: server.New()}, nil
	}
	table, err := device.ReferenceTable(device.Mode(catalogue.Mode), name)
	return Edition{Catalogue: catalogue, Table: table}, err
}
