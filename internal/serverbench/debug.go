package serverbench

import (
	"fmt"
	"os"
	"slices"
	"strings"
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

func debugEdit(f *fit) {
	for _, ed := range f.edits {
		if w := os.Getenv("ED2"); w == "" || !slices.Contains(strings.Split(w, "|"), ed.Words) || len(f.chosen) > 0 {
			continue
		}
		fmt.Println("   EDIT", ed.Words, f.gain(ed, f.samples()), f.harm(ed, 10000), f.refuted[ed], f.pool[ed])
		n := 0
		for _, c := range f.cases {
			if c.visited.meet(ed) && f.sizeWith(ed, c) > 0 && n < 60 {
				if n++; n%10 != 1 {
					continue
				}
				undo := f.apply(ed)
				f.rerun.run(c.transcript, c.free, noLimit)
				undo()
				fmt.Print("   CASE ", c.size, c.inputs[0].setup.call.only(), " ")
				for i, d := range f.rerun.turns {
					fmt.Print(strings.ReplaceAll(strings.ReplaceAll(f.truth.name(&c.inputs[i].Input), "Floor ", ""), " from ", ":"), "; ")
					if d.size() > 0 {
						fmt.Printf("<m%x s%x> ", d.missing, d.surplus)
					}
				}
				fmt.Println()
			}
		}
	}
}
