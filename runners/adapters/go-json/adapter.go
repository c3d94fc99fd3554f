// Go's encoding/json, through `any`: every number is a float64.
package main

import "encoding/json"

func handle(input []byte) ([]byte, error) {
	var value any
	if err := json.Unmarshal(input, &value); err != nil || operation() == "validate" {
		return nil, err
	}
	return json.Marshal(value)
}

func main() {
	serve(handle)
}
