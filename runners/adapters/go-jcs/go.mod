module adapter

go 1.21

require github.com/gowebpki/jcs v1.0.2
