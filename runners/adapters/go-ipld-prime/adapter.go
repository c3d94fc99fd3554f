// go-ipld-prime's dagjson codec, through its basic nodes.
package main

import (
	"github.com/ipld/go-ipld-prime"
	"github.com/ipld/go-ipld-prime/codec/dagjson"
)

func read(input []byte) (ipld.Node, error) {
	if operation() == "encode" {
		return readTyped(input)
	}
	return ipld.Decode(input, dagjson.Decode)
}

func handle(input []byte) ([]byte, error) {
	node, err := read(input)
	switch {
	case err != nil || operation() == "validate":
		return nil, err
	case operation() == "decode":
		return writeTyped(node)
	default:
		return ipld.Encode(node, dagjson.Encode)
	}
}

func main() {
	serve(handle)
}
