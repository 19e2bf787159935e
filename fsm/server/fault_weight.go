package server

import "github.com/floorcheck/floorcheck/fsm"

func ruledWeight(*Fault) fsm.Weight { return fsm.Binding }
