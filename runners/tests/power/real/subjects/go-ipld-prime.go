package main

import (
	"bytes"

	"github.com/ipld/go-ipld-prime/codec/dagjson"
	basicnode "github.com/ipld/go-ipld-prime/node/basic"
)

func main() {
	serve(func(input []byte) ([]byte, error) {
		builder := basicnode.Prototype.Any.NewBuilder()
		if err := dagjson.Decode(builder, bytes.NewReader(input)); err != nil {
			return nil, err
		}
		var output bytes.Buffer
		err := dagjson.Encode(builder.Build(), &output)
		return output.Bytes(), err
	})
}
