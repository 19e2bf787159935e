package srtp

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/subtle"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func octets(text string) []byte {
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		panic(err)
	}
	return data
}

// The vectors of RFC 7714, sections 16.1.1 and 17.1.
var (
	vectorKey, vectorSalt = octets("000102030405060708090a0b0c0d0e0f"), octets("517569642070726f2071756f")

	plainRTP   = octets("8040f17b 8041f8d3 5501a0b2 47616c6c 69612065 7374206f 6d6e6973 20646976 69736120 696e2070 61727465 73207472 6573")
	sealedRTP  = octets("8040f17b 8041f8d3 5501a0b2 f24de3a3 fb34de6c acba861c 9d7e4bca be633bd5 0d294e6f 42a5f47a 51c7d19b 36de3adf 8833899d 7f27beb1 6a9152cf 765ee439 0cce")
	plainRTCP  = octets("81c8000d 4d617273 4e545031 4e545032 52545020 0000042a 0000e930 4c756e61 deadbeef deadbeef deadbeef deadbeef deadbeef")
	sealedRTCP = octets("81c8000d 4d617273 63e94885 dcdab67c a727d766 2f6b7e99 7ff5c0f7 6c06f32d c676a5f1 730d6fda 4ce09b46 86303ded 0bb9275b c84aa458 96cf4d2f c5abf872 45d9eade 800005d4")
)

func block(t *testing.T, key []byte) cipher.Block {
	t.Helper()
	b, err := aes.NewCipher(key)
	require.NoError(t, err)
	return b
}

func seal(t *testing.T, key, salt, nonce, header, payload, trailer []byte) []byte {
	t.Helper()
	gcm, err := cipher.NewGCM(block(t, key))
	require.NoError(t, err)
	subtle.XORBytes(nonce, nonce, salt)
	return slices.Concat(header, gcm.Seal(nil, nonce, payload, slices.Concat(header, trailer)), trailer)
}

func sealRTP(t *testing.T, key, salt []byte) []byte {
	t.Helper()
	return seal(t, key, salt, slices.Concat(octets("0000"), plainRTP[8:12], octets("00000000"), plainRTP[2:4]), plainRTP[:12], plainRTP[12:], nil)
}

func sealRTCP(t *testing.T, key, salt []byte) []byte {
	t.Helper()
	return seal(t, key, salt, slices.Concat(octets("0000"), plainRTCP[4:8], octets("0000 000005d4")), plainRTCP[:8], plainRTCP[8:], octets("800005d4"))
}

// derive is the key derivation of RFC 3711, section 4.3.
func derive(t *testing.T, master, salt []byte, label byte, length int) []byte {
	t.Helper()
	counter, out := make([]byte, aes.BlockSize), make([]byte, length)
	copy(counter, salt)
	counter[7] ^= label
	cipher.NewCTR(block(t, master), counter).XORKeyStream(out, out)
	return out
}

// The RFC gives session keys, and a Context takes only master keys. So the sealing and
// the derivation above are each held to an RFC's vectors, and the Context to the two together.
func TestAgreesWithRFC7714(t *testing.T) {
	require.Equal(t, sealedRTP, sealRTP(t, vectorKey, vectorSalt))
	require.Equal(t, sealedRTCP, sealRTCP(t, vectorKey, vectorSalt))
	// RFC 3711, appendix B.3.
	master, salt := octets("E1F97A0D3E018BE0D64FA32C06DE4139"), octets("0EC675AD498AFEEBB6960B3AABE6")
	require.Equal(t, octets("C61E7A93744F39EE10734AFE3FF7A087"), derive(t, master, salt, 0, 16))
	require.Equal(t, octets("30CBBC08863D8C85D49DB34A9AE1"), derive(t, master, salt, 2, 14))

	session := func(label byte, length int) []byte { return derive(t, vectorKey, vectorSalt, label, length) }
	for _, mki := range [][]byte{nil, octets("01020304")} {
		key, err := NewKey("", vectorKey, vectorSalt, mki)
		require.NoError(t, err)
		sender, err := key.NewContext()
		require.NoError(t, err)
		receiver, err := key.NewContext()
		require.NoError(t, err)
		sender.firstIndex = 0x5d3

		media, err := sender.ProtectMedia(plainRTP)
		require.NoError(t, err)
		assert.Equal(t, slices.Concat(sealRTP(t, session(0, 16), session(2, 12)), mki), media)
		floor, err := sender.ProtectFloor(plainRTCP)
		require.NoError(t, err)
		assert.Equal(t, slices.Concat(sealRTCP(t, session(3, 16), session(5, 12)), mki), floor)

		plain, err := receiver.OpenMedia(media)
		require.NoError(t, err)
		assert.Equal(t, plainRTP, plain)
		plain, err = receiver.OpenFloor(floor)
		require.NoError(t, err)
		assert.Equal(t, plainRTCP, plain)

		for cut := range floor {
			_, err = receiver.OpenFloor(floor[:cut])
			require.ErrorIs(t, err, ErrNotAuthentic)
			_, err = receiver.OpenMedia(media[:min(cut, len(media)-1)])
			require.ErrorIs(t, err, ErrNotAuthentic)
		}
	}
}

func TestAKeyNeverShowsItsOctets(t *testing.T) {
	key, err := NewKey("aead_aes_128_gcm", vectorKey, vectorSalt, nil)
	require.NoError(t, err)
	encoded, err := json.Marshal(Keys{Floor: key})
	require.NoError(t, err)
	assert.NotRegexp(t, `0a0b0c|10 11 12|0xa, 0xb|Quid|AAECAw`, fmt.Sprintf("%v %+v %#v %x %s", key, *key, *key, key, encoded))

	_, err = NewKey("", vectorKey[:15], vectorSalt, nil)
	assert.EqualError(t, err, "AEAD_AES_128_GCM takes a key of 16 octets, not 15")
}
