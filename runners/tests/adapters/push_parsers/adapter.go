// Joins the chunks, but drops a ! that starts any but the first.
package main

import (
	"bytes"
	"io"
)

func main() {
	serveChunks(func(chunks [][]byte) ([]byte, error) {
		if len(chunks) == 0 {
			return nil, io.EOF
		}
		joined := chunks[0]
		for _, chunk := range chunks[1:] {
			joined = append(joined, bytes.TrimPrefix(chunk, []byte("!"))...)
		}
		return joined, nil
	})
}
