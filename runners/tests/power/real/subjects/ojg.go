package main

import "github.com/ohler55/ojg/oj"

func main() {
	serve(func(input []byte) ([]byte, error) {
		value, err := oj.Parse(input)
		if err != nil {
			return nil, err
		}
		return []byte(oj.JSON(value)), nil
	})
}
