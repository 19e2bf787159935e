package device

import (
	"encoding/base64"
	"encoding/hex"
	"os"
	"strings"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/srtp"
)

// Keys are the profile's keys for floor control and media; each is nil where there is none.
func (p *Profile) Keys() srtp.Keys { return p.keys }

func (p *Profile) readKeys(n textfile.Node) error {
	if err := onlyKeys(n, "floor", "media"); err != nil {
		return err
	}
	return n.Decode(textfile.Fields{
		"floor": func(n textfile.Node) (err error) { p.keys.Floor, err = p.readKey(n); return err },
		"media": func(n textfile.Node) (err error) { p.keys.Media, err = p.readKey(n); return err },
	})
}

// onlyKeys checks a mapping's form without quoting it, since a key may stand in the wrong place.
func onlyKeys(n textfile.Node, known ...string) error {
	pairs, err := n.Pairs()
	for _, pair := range pairs {
		if _, ok := textfile.Match(pair.Key, known); !ok {
			err = os.ErrInvalid
		}
	}
	if err != nil {
		return n.Errorf("expected a mapping with no other keys than %s, each once", strings.Join(known, ", "))
	}
	return nil
}

func (p *Profile) readKey(n textfile.Node) (*srtp.Key, error) {
	if err := onlyKeys(n, "cipher", "key", "salt", "mki"); err != nil {
		return nil, err
	}
	cipher := srtp.DefaultCipher
	var key, salt, mki []byte
	err := n.Decode(textfile.Fields{
		"key": p.readSecret(&key), "salt": p.readSecret(&salt), "mki": p.readSecret(&mki),
		"cipher": func(n textfile.Node) error {
			text, err := n.Text()
			var known bool
			if cipher, known = textfile.Match(text, srtp.Ciphers()); err != nil || !known {
				return n.Errorf("expected one of %s", strings.Join(srtp.Ciphers(), ", "))
			}
			return nil
		},
	})
	if err != nil {
		return nil, err
	}
	made, err := srtp.NewKey(cipher, key, salt, mki)
	if err != nil {
		return nil, n.Errorf("%w", err)
	}
	return made, nil
}

// readSecret reads hexadecimal digits, base64:TEXT, or env:NAME or file:PATH for either. Its errors never quote the value.
func (p *Profile) readSecret(into *[]byte) func(textfile.Node) error {
	return func(n textfile.Node) error {
		text, err := p.secretText(n)
		if err != nil {
			return err
		}
		if coded, ok := strings.CutPrefix(text, "base64:"); ok {
			*into, err = base64.StdEncoding.DecodeString(strings.TrimSpace(coded))
		} else {
			*into, err = hex.DecodeString(strings.NewReplacer(" ", "", ":", "").Replace(strings.TrimPrefix(strings.ToLower(text), "0x")))
		}
		if err != nil {
			return n.Errorf("expected pairs of hexadecimal digits, base64:TEXT or env:NAME")
		}
		return nil
	}
}
