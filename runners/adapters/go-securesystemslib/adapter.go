// go-securesystemslib's cjson, which go-tuf and in-toto sign with. It takes any value that
// encoding/json can write, so it is given the input as it came.
package main

import (
	"encoding/json"

	"github.com/secure-systems-lab/go-securesystemslib/cjson"
)

func handle(input []byte) ([]byte, error) {
	output, err := cjson.EncodeCanonical(json.RawMessage(input))
	if operation() == "validate" {
		return nil, err
	}
	return output, err
}

func main() {
	serve(handle)
}
