package main

import "github.com/goccy/go-json"

func main() {
	serve(func(input []byte) ([]byte, error) {
		var value any
		if err := json.Unmarshal(input, &value); err != nil {
			return nil, err
		}
		return json.Marshal(value)
	})
}
