package fsm

import (
	"encoding/binary"
	"iter"
)

// Request is a user's request for the floor.
type Request struct {
	UserID   string
	SSRC     uint32
	Priority uint8
}

// Queue is an immutable list of requests, packed into a string so that a State stays comparable.
// An entry is the SSRC (4 octets), the priority, the length of the user ID, and the user ID.
type Queue string

const entryHeader = 6

// QueueOf lists requests in the order given. A user ID is cut to what a field can hold.
func QueueOf(requests ...Request) Queue {
	packed := make([]byte, 0, 128)
	for _, r := range requests {
		id := r.UserID[:min(len(r.UserID), 255)]
		packed = binary.BigEndian.AppendUint32(packed, r.SSRC)
		packed = append(append(packed, r.Priority, byte(len(id))), id...)
	}
	return Queue(packed)
}

// Pop splits off the first request. Of an empty queue, that is the zero Request.
func (q Queue) Pop() (first Request, rest Queue) {
	if q == "" {
		return Request{}, ""
	}
	end := entryHeader + int(q[5])
	ssrc := uint32(q[0])<<24 | uint32(q[1])<<16 | uint32(q[2])<<8 | uint32(q[3])
	return Request{UserID: string(q[entryHeader:end]), SSRC: ssrc, Priority: q[4]}, q[end:]
}

// All yields each request with its index.
func (q Queue) All() iter.Seq2[int, Request] {
	return func(yield func(int, Request) bool) {
		for i, rest := 0, q; rest != ""; i++ {
			var r Request
			if r, rest = rest.Pop(); !yield(i, r) {
				return
			}
		}
	}
}

// Len is the number of requests.
func (q Queue) Len() int {
	n := 0
	for range q.All() {
		n++
	}
	return n
}

// Find returns a user's request and its index, which is -1 if there is none.
func (q Queue) Find(userID string) (Request, int) {
	for i, r := range q.All() {
		if r.UserID == userID {
			return r, i
		}
	}
	return Request{}, -1
}

// Insert puts a request behind all of equal or higher priority. A user who is queued already keeps the place.
func (q Queue) Insert(request Request) Queue {
	if _, i := q.Find(request.UserID); i >= 0 {
		return q
	}
	return q.add(request)
}

func (q Queue) add(request Request) Queue {
	behind := q
	for behind != "" {
		r, rest := behind.Pop()
		if r.Priority < request.Priority {
			break
		}
		behind = rest
	}
	return q[:len(q)-len(behind)] + QueueOf(request) + behind
}

// Remove takes a user out.
func (q Queue) Remove(userID string) Queue {
	for from := q; from != ""; {
		r, rest := from.Pop()
		if r.UserID == userID {
			return q[:len(q)-len(from)] + rest
		}
		from = rest
	}
	return q
}

func (q Queue) mapped(change func(*Request)) Queue {
	var requests []Request
	for _, r := range q.All() {
		change(&r)
		requests = append(requests, r)
	}
	return QueueOf(requests...)
}
