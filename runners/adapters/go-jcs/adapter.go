// gowebpki/jcs, which has a reader of its own.
package main

import "github.com/gowebpki/jcs"

func handle(input []byte) ([]byte, error) {
	output, err := jcs.Transform(input)
	if operation() == "validate" {
		return nil, err
	}
	return output, err
}

func main() {
	serve(handle)
}
