package main

import (
	"os"

	"github.com/goccy/go-json"
)

func main() {
	raw := os.Getenv("SUBJECT_MODE") == "raw"
	serve(func(input []byte) ([]byte, error) {
		if raw { // The library only finds where the value ends.
			var message json.RawMessage
			err := json.Unmarshal(input, &message)
			return message, err
		}
		var value any
		if err := json.Unmarshal(input, &value); err != nil {
			return nil, err
		}
		return json.Marshal(value)
	})
}
