module adapter

go 1.25.0

require github.com/secure-systems-lab/go-securesystemslib v0.11.1
