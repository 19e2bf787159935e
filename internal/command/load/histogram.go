package load

import (
	"math"
	"math/bits"
	"sync/atomic"
	"time"
)

// A histogram has 2^stepBits buckets for each doubling of a time in microseconds, so a percentile is at most 3% high.
const (
	stepBits = 5
	buckets  = (64 - stepBits + 1) << stepBits
)

// timings are what a run measures, over all its calls.
type timings struct{ grant, queuedGrant, answer, lateness histogram }

// histogram takes any number of times in the same memory, from any goroutine.
type histogram struct {
	counts  [buckets]atomic.Int64
	longest atomic.Uint64
}

func (h *histogram) add(d time.Duration) {
	micros := uint64(max(d, 0).Microseconds())
	shift := max(bits.Len64(micros)-stepBits-1, 0)
	h.counts[shift<<stepBits+int(micros>>shift)].Add(1)
	for longest := h.longest.Load(); micros > longest && !h.longest.CompareAndSwap(longest, micros); {
		longest = h.longest.Load()
	}
}

// top is the longest time that a bucket holds.
func top(bucket int) uint64 {
	shift := max(bucket>>stepBits-1, 0)
	return uint64(bucket-shift<<stepBits+1)<<shift - 1
}

func (h *histogram) percentiles() Percentiles {
	var count int64
	for i := range h.counts {
		count += h.counts[i].Load()
	}
	at := func(share float64) float64 {
		left := int64(math.Ceil(share * float64(count)))
		bucket := 0
		for left -= h.counts[0].Load(); left > 0; left -= h.counts[bucket].Load() {
			bucket++
		}
		return float64(min(top(bucket), h.longest.Load())) / 1000
	}
	return Percentiles{Count: count, P50: at(0.5), P90: at(0.9), P99: at(0.99), Max: at(1)}
}
