package serverbench

import (
	"fmt"
	"os"
)

func debugFit(f *fit, group []*edit, best float64) {
	if os.Getenv("FIT") == "" {
		return
	}
	n := 0
	for _, c := range f.cases {
		if c.size > 0 {
			n++
		}
	}
	fmt.Printf("  fit %d: %.1f (left %d of %d; pool %d)", len(f.chosen), best, n, len(f.cases), len(f.pool))
	for i, ed := range group {
		if i < 5 {
			fmt.Printf(" | %s", ed.Words)
		}
	}
	fmt.Println(" ", len(group))
}
