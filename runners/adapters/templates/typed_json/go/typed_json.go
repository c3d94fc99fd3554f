// Between Go values and jsonassay's typed JSON. Put in the types that your library uses.
// encoding/json is not used for it, because that would replace lone surrogates and invalid UTF-8.

package main

import (
	"bytes"
	// % if bytes
	"encoding/hex"
	// % endif
	"encoding/json"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
)

// % if link
// link is a binary CID.
type link []byte

// % endif
// % if binary16
// sizedFloat is a binary16, binary32, binary128, intel80, decimal32, decimal64 or decimal128.
type sizedFloat struct{ kind, text string }

// % endif
var floatNames = strings.NewReplacer("+Inf", "Infinity", "-Inf", "-Infinity")

func appendTyped(out []byte, value any) []byte {
	wrapped := func(kind string, payload any) []byte {
		return fmt.Appendf(out, `{"%s":"%v"}`, kind, payload)
	}
	switch value := value.(type) {
	case nil:
		return append(out, "null"...)
	case bool:
		return strconv.AppendBool(out, value)
	case string:
		return appendText(out, value)
	case int, int64, uint64, *big.Int:
		return wrapped("int", value)
	case float64:
		return wrapped("float", floatNames.Replace(strconv.FormatFloat(value, 'g', -1, 64)))
	case json.Number:
		return wrapped("number", value)
	// % if bytes
	case []byte:
		return wrapped("bytes", hex.EncodeToString(value))
	// % endif
	// % if link
	case link:
		return wrapped("link", hex.EncodeToString(value))
	// % endif
	// % if binary16
	case sizedFloat:
		return wrapped(value.kind, value.text)
	// % endif
	case []any:
		out = append(out, '[')
		for _, item := range value {
			out = append(appendTyped(out, item), ',')
		}
		return append(bytes.TrimSuffix(out, []byte(",")), ']')
	case map[string]any:
		pairs := []any{}
		for key, member := range value {
			pairs = append(pairs, []any{key, member})
		}
		return append(appendTyped(append(out, `{"map":`...), pairs), '}')
	}
	panic(fmt.Sprintf("add a case for %T to appendTyped", value))
}

func fromWrapper(kind string, payload any) (any, error) {
	text, _ := payload.(string)
	switch kind {
	case "map":
		members := map[string]any{}
		for _, pair := range payload.([]any) {
			members[pair.([]any)[0].(string)] = pair.([]any)[1]
		}
		return members, nil
	case "int":
		number, _ := new(big.Int).SetString(text, 10)
		if number.IsInt64() {
			return number.Int64(), nil
		}
		return number, nil
	case "float":
		return strconv.ParseFloat(text, 64)
	// % if bytes
	case "bytes":
		return hex.DecodeString(text)
	// % endif
	// % if link
	case "link":
		cid, err := hex.DecodeString(text)
		return link(cid), err
	// % endif
	// % if binary16
	case "binary16", "binary32", "binary128", "intel80", "decimal32", "decimal64", "decimal128":
		return sizedFloat{kind, text}, nil
	// % endif
	default:
		return json.Number(text), nil
	}
}

// jsonassay sends only well-formed typed JSON, so commas and colons need no reading.
var typedToken = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[a-z]+|[][{}]`)

func readTyped(input []byte) (value any, err error) {
	open := [][]any{nil}
	for _, token := range typedToken.FindAllString(string(input), -1) {
		switch token[0] {
		case '[', '{':
			open = append(open, []any{})
			continue
		case ']', '}':
			items := open[len(open)-1]
			open, value = open[:len(open)-1], items
			if token == "}" {
				if value, err = fromWrapper(items[0].(string), items[1]); err != nil {
					return nil, err
				}
			}
		case '"':
			value = escapes.ReplaceAllStringFunc(token[1:len(token)-1], unescape)
		case 'n':
			value = nil
		default:
			value = token == "true"
		}
		open[len(open)-1] = append(open[len(open)-1], value)
	}
	return value, nil
}

var escapes = regexp.MustCompile(`(?i)\\ud[89ab]..\\ud[c-f]..|\\u....|\\.`)

// A lone surrogate gets the three bytes of its code point.
func unescape(escape string) (text string) {
	unit, _ := strconv.ParseUint(escape[2:], 16, 16)
	if utf16.IsSurrogate(rune(unit)) {
		return string([]byte{0xED, 0x80 | byte(unit>>6)&0x3F, 0x80 | byte(unit)&0x3F})
	}
	_ = json.Unmarshal([]byte(`"`+escape+`"`), &text)
	return text
}

// The surrogate whose three bytes start the text, or else 0.
func surrogate(text string) rune {
	if len(text) < 3 || text[0] != 0xED || text[1]>>5 != 5 || text[2]>>6 != 2 {
		return 0
	}
	return 0xD000 | rune(text[1]&0x3F)<<6 | rune(text[2]&0x3F)
}

func appendText(out []byte, text string) []byte {
	out = append(out, '"')
	for len(text) > 0 {
		switch unit := surrogate(text); {
		case unit>>10 == 0x36 && surrogate(text[3:])>>10 == 0x37:
			// A pair in six bytes is the library's mistake, which escapes would hide.
			out, text = append(out, text[:6]...), text[6:]
		case unit != 0:
			out, text = fmt.Appendf(out, `\u%04x`, unit), text[3:]
		case text[0] < 0x20 || text[0] == '"' || text[0] == '\\':
			out, text = fmt.Appendf(out, `\u%04x`, text[0]), text[1:]
		default:
			out, text = append(out, text[0]), text[1:]
		}
	}
	return append(out, '"')
}
