// A jsonassay adapter. Call your library in handle.
package main

import "encoding/json"

// An error refuses the input. A panic counts as a crash.
func handle(input []byte) ([]byte, error) {
	var value any
	// % if typed
	var err error
	if operation() == "encode" {
		value, err = readTyped(input)
	} else {
		// Replace this with your library's reader.
		err = json.Unmarshal(input, &value)
	}
	if err != nil {
		return nil, err
	}
	if operation() == "decode" {
		return appendTyped(nil, value), nil
	}
	// % else
	// Replace this with your library's reader.
	if err := json.Unmarshal(input, &value); err != nil {
		return nil, err
	}
	// % endif
	if operation() == "validate" {
		return nil, nil
	}
	// Replace this with your library's writer.
	return json.Marshal(value)
}

func main() {
	serve(handle)
}
