// jsonassay's protocols for an adapter in Go.
// The adapter runs as `adapter FILE`, as `adapter` reading standard input, or as `adapter --stream`.

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strconv"
	"strings"
)

const (
	exitRejected = 1
	exitBadUsage = 2
)

// A handler's error refuses the input. Its panic is a crash.
type handler func(input []byte) (output []byte, err error)

func operation() string {
	if name := os.Getenv("JSONASSAY_OP"); name != "" {
		return name
	}
	return "roundtrip"
}

// serve answers each input with handle.
func serve(handle handler) {
	// Die by SIGABRT: a panic's usual exit status, 2, would read as a rejection.
	debug.SetTraceback("crash")
	switch {
	case len(os.Args) > 2:
		giveUp("usage: adapter [FILE | --stream]")
	case len(os.Args) < 2:
		serveOnce(handle, os.Stdin)
	case os.Args[1] == "--stream":
		serveStream(handle)
	default:
		file, err := os.Open(os.Args[1])
		if err != nil {
			giveUp("cannot read the input: " + err.Error())
		}
		serveOnce(handle, file)
	}
}

// serveChunks is serve for a push parser. An answer that changes with the chunks is a crash.
func serveChunks(handle func(chunks [][]byte) (output []byte, err error)) {
	serve(func(input []byte) ([]byte, error) {
		answer := func(first, later int) ([]byte, error) {
			var chunks [][]byte
			for start, end := 0, first; start < len(input); start, end = end, end+later {
				if end > len(input) {
					end = len(input)
				}
				chunks = append(chunks, append([]byte(nil), input[start:end]...))
			}
			output, err := handle(chunks)
			return append([]byte(nil), output...), err // The handler may use its buffer again.
		}
		whole, wholeErr := answer(len(input), 1)
		compare := func(first, later int) {
			split, err := answer(first, later)
			if (err == nil) != (wholeErr == nil) || err == nil && string(split) != string(whole) {
				fmt.Fprintf(os.Stderr, "adapter: the answer changes when chunks hold %d, then %d bytes\n"+
					"whole: %.200s %v\nsplit: %.200s %v\n", first, later, whole, wholeErr, split, err)
				os.Exit(134) // As a shell reports abort().
			}
		}
		for cut := 1; cut < len(input) && len(input) <= 64; cut++ {
			compare(cut, len(input))
		}
		// A parser may read an unfinished token again for each chunk, so their number is bounded.
		for _, step := range []int{1, 2, 3, 7, 61, 4093} {
			if step < len(input) && len(input) <= 1024*step {
				compare(step, step)
			}
		}
		return whole, wholeErr
	})
}

func serveStream(handle handler) {
	requests, replies := bufio.NewReader(os.Stdin), bufio.NewWriter(os.Stdout)
	for {
		header, _ := requests.ReadString('\n')
		if header == "" {
			return
		}
		size, err := strconv.ParseUint(strings.TrimSuffix(header, "\n"), 10, 31)
		if err != nil {
			giveUp("a request must start with its byte count and a newline")
		}
		input := make([]byte, size)
		if _, err := io.ReadFull(requests, input); err != nil {
			giveUp("the input ended inside a request")
		}
		word := "ok"
		payload, err := handle(input)
		if err != nil {
			word, payload = "reject", []byte(err.Error())
		}
		fmt.Fprintf(replies, "%s %d\n%s", word, len(payload), payload)
		replies.Flush() // A reply held back would be lost in a crash, and the wrong case blamed.
	}
}

func serveOnce(handle handler, file io.Reader) {
	input, err := io.ReadAll(file)
	if err != nil {
		giveUp("cannot read the input: " + err.Error())
	}
	output, err := handle(input)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(exitRejected)
	}
	os.Stdout.Write(output)
}

func giveUp(message string) {
	fmt.Fprintln(os.Stderr, "adapter:", message)
	os.Exit(exitBadUsage)
}
