package floorcheck_test

import (
	"os"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck"
	"github.com/floorcheck/floorcheck/device"
)

const faultVariable = "FLOORCHECK_TEST_FAULT"

func TestOffNetwork(t *testing.T) {
	reference, err := device.NewReference(device.ReferenceOptions{Fault: os.Getenv(faultVariable)})
	require.NoError(t, err)
	floorcheck.Test(t, reference)
}

func TestOnNetwork(t *testing.T) {
	reference, err := device.NewReference(device.ReferenceOptions{Mode: device.OnNetwork})
	require.NoError(t, err)
	floorcheck.Test(t, reference)
}

// failureOf runs a test that is to fail, in a process of its own.
func failureOf(t *testing.T, test, fault string) string {
	t.Helper()
	cmd := exec.Command(os.Args[0], "-test.run=^"+test+"$", "-test.v")
	cmd.Env = append(os.Environ(), faultVariable+"="+fault)
	out, err := cmd.CombinedOutput()
	require.Error(t, err)
	return string(out)
}

func TestAFaultFailsTheSubtestOfItsClause(t *testing.T) {
	t.Parallel()
	out := failureOf(t, "TestOffNetwork", "7.2.3.7.10/wrong-cause")
	assert.Contains(t, out, "--- FAIL: TestOffNetwork/7.2.3.7.10 ")
	assert.Contains(t, out, "--- PASS: TestOffNetwork/7.2.3.7.9 ")
	out = failureOf(t, "TestServer", "6.3.4.4.9/wrong-duration")
	assert.Contains(t, out, "--- FAIL: TestServer/6.3.4.4.9 ")
	assert.Contains(t, out, "--- PASS: TestServer/6.3.4.4.8 ")
}

// terse is a stack whose Info leaves something out.
type terse struct {
	device.Device
	omit func(*device.Info)
}

func (d terse) Info() device.Info {
	info := d.Device.Info()
	d.omit(&info)
	return info
}

func TestWhatInfoLeavesZeroIsTheDefault(t *testing.T) {
	own, ownOn := device.DefaultConfig(device.OffNetwork), device.DefaultConfig(device.OnNetwork)
	everything := func(i *device.Info) { i.Tolerance, i.Config = 0, device.Config{} }
	for name, c := range map[string]struct {
		options device.ReferenceOptions
		omit    func(*device.Info)
	}{
		"everything":             {omit: everything},
		"everything, own values": {device.ReferenceOptions{Config: &own}, everything},
		"parts, own values": {device.ReferenceOptions{Config: &own}, func(i *device.Info) {
			i.Config = device.Config{Priority: own.Priority, Queueing: true, Counters: map[string]int{"C201": 3}}
		}},
		"all but the edition": {device.ReferenceOptions{Mode: device.OnNetwork}, func(i *device.Info) {
			i.Tolerance, i.Config = 0, device.Config{Edition: "r13-taken"}
		}},
		"all but the mode, own values": {device.ReferenceOptions{Mode: device.OnNetwork, Config: &ownOn}, func(i *device.Info) {
			i.Tolerance, i.Config = 0, device.Config{Mode: device.OnNetwork}
		}},
	} {
		t.Run(name, func(t *testing.T) {
			reference, err := device.NewReference(c.options)
			require.NoError(t, err)
			floorcheck.Test(t, terse{reference, c.omit})
		})
	}
}

// A stack's own server is any device.FloorServer.
func TestServer(t *testing.T) {
	var server device.FloorServer
	server, err := device.NewReferenceServer(device.ReferenceOptions{Fault: os.Getenv(faultVariable)})
	require.NoError(t, err)
	floorcheck.Test(t, terseServer{server})
}

// terseServer says no more of its values than its mode.
type terseServer struct{ device.FloorServer }

func (s terseServer) Info() device.Info {
	info := s.FloorServer.Info()
	info.Tolerance, info.Config = 0, device.Config{Mode: device.Server}
	return info
}

func TestADeviceOfTheServersModeMustBeAFloorServer(t *testing.T) {
	if os.Getenv(faultVariable) != "" {
		server, err := device.NewReferenceServer(device.ReferenceOptions{})
		require.NoError(t, err)
		floorcheck.Test(t, struct{ device.Device }{server})
		return
	}
	assert.Contains(t, failureOf(t, t.Name(), "no Signal"), "must be a device.FloorServer")
}
