package floorcheck_test

import (
	"testing"

	"github.com/floorcheck/floorcheck"
	"github.com/floorcheck/floorcheck/device"
)

// A stack written in Go implements device.Device, as the reference does here.
// One behind an adapter gets its device from device.LoadProfile and device.Open.
func ExampleTest() {
	// In your own package this is func TestFloorControl(t *testing.T).
	testFloorControl := func(t *testing.T) {
		stack, err := device.NewReference(device.ReferenceOptions{})
		if err != nil {
			t.Fatal(err)
		}
		floorcheck.Test(t, stack)
	}
	_ = testFloorControl
}
