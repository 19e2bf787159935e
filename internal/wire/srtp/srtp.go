// Package srtp protects media as SRTP and floor control as SRTCP, on pion/srtp. No key leaves it as text.
package srtp

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/pion/srtp/v3"
)

// DefaultCipher is the cipher of a key that names none.
const DefaultCipher = "AEAD_AES_128_GCM"

// Ciphers lists the ciphers by their names in SDP, the default first.
func Ciphers() []string {
	return []string{DefaultCipher, "AEAD_AES_256_GCM", "AES_CM_128_HMAC_SHA1_80", "AES_CM_128_HMAC_SHA1_32"}
}

// maxMKI is the longest key identifier, in octets.
const maxMKI = 128

// Key is a master key with its salt, cipher and identifier. It prints as its cipher alone.
type Key struct {
	cipher  string
	profile srtp.ProtectionProfile
	// The octets stand behind a function, where neither fmt nor encoding/json can reach them.
	octets func() (key, salt, mki []byte)
}

// NewKey checks the lengths, and its error gives no more than those. mki may be empty.
func NewKey(cipher string, key, salt, mki []byte) (*Key, error) {
	cipher = cmp.Or(strings.ToUpper(cipher), DefaultCipher)
	profile, ok := map[string]srtp.ProtectionProfile{
		DefaultCipher: srtp.ProtectionProfileAeadAes128Gcm, "AEAD_AES_256_GCM": srtp.ProtectionProfileAeadAes256Gcm,
		"AES_CM_128_HMAC_SHA1_80": srtp.ProtectionProfileAes128CmHmacSha1_80, "AES_CM_128_HMAC_SHA1_32": srtp.ProtectionProfileAes128CmHmacSha1_32,
	}[cipher]
	if !ok {
		return nil, fmt.Errorf("the cipher is one of %s", strings.Join(Ciphers(), ", "))
	}
	keyLength, _ := profile.KeyLen() // they fail only for an unknown profile
	saltLength, _ := profile.SaltLen()
	switch {
	case len(key) != keyLength:
		return nil, fmt.Errorf("%s takes a key of %d octets, not %d", cipher, keyLength, len(key))
	case len(salt) != saltLength:
		return nil, fmt.Errorf("%s takes a salt of %d octets, not %d", cipher, saltLength, len(salt))
	case len(mki) > maxMKI:
		return nil, fmt.Errorf("an MKI has at most %d octets, not %d", maxMKI, len(mki))
	}
	return &Key{cipher, profile, func() (_, _, _ []byte) { return key, salt, mki }}, nil
}

func (k *Key) String() string { return k.cipher }

// Keys are those of a call. Where one is nil, that port is in the clear.
type Keys struct{ Floor, Media *Key }

// Context protects or opens the packets of one direction of one port. One goroutine uses it at a time.
// A nil Context passes packets through.
//
// It has no replay protection: a capture may hold a packet twice, and a radio may start counting again.
type Context struct {
	srtp *srtp.Context
	// firstIndex is where each sender's SRTCP index starts.
	firstIndex uint32
}

// NewContext returns nil for a nil key.
func (k *Key) NewContext() (*Context, error) {
	if k == nil {
		return nil, nil
	}
	key, salt, mki := k.octets()
	context, err := srtp.CreateContext(key, salt, k.profile, srtp.MasterKeyIndicator(mki))
	if err != nil {
		return nil, fmt.Errorf("setting up %s: %w", k.cipher, err)
	}
	// A radio that keeps its key from one run to the next would take an index from 0 for a replay.
	const indexRange, indexPeriod = 1 << 30, 50 * time.Millisecond
	return &Context{context, uint32(time.Now().UnixNano() / int64(indexPeriod) % indexRange)}, nil
}

// ErrNotAuthentic is wrapped when a packet does not open: the key, salt, MKI or cipher is another, or the packet is in the clear.
var ErrNotAuthentic = errors.New("the packet does not open with this key")

// ProtectFloor turns a datagram of floor messages into SRTCP. One too broken to have an RTCP header is an error.
func (c *Context) ProtectFloor(datagram []byte) ([]byte, error) {
	const headerSize = 8
	if c == nil {
		return datagram, nil
	}
	if len(datagram) < headerSize {
		return nil, errors.New("too short for SRTCP")
	}
	ssrc := binary.BigEndian.Uint32(datagram[4:])
	if _, known := c.srtp.Index(ssrc); !known {
		c.srtp.SetIndex(ssrc, c.firstIndex)
	}
	return c.srtp.EncryptRTCP(nil, datagram, nil)
}

// ProtectMedia turns RTP into SRTP. A packet too broken to have an RTP header is an error.
func (c *Context) ProtectMedia(packet []byte) ([]byte, error) {
	if c == nil {
		return packet, nil
	}
	return c.srtp.EncryptRTP(nil, packet, nil)
}

// OpenFloor is the inverse of ProtectFloor.
func (c *Context) OpenFloor(datagram []byte) ([]byte, error) {
	if c == nil {
		return datagram, nil
	}
	return opened(c.srtp.DecryptRTCP(nil, datagram, nil))
}

// OpenMedia is the inverse of ProtectMedia.
func (c *Context) OpenMedia(packet []byte) ([]byte, error) {
	if c == nil {
		return packet, nil
	}
	return opened(c.srtp.DecryptRTP(nil, packet, nil))
}

func opened(plain []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNotAuthentic, err)
	}
	return plain, nil
}
