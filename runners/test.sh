#!/bin/sh
# Takes the place of Canonical JSON 2.0.0's test.sh: exits 0 if and only if the executable conforms.
# For more options, use: scripts/jsonassay run canonical-json --help

if [ $# -eq 0 ] || [ "$1" = -h ] || [ "$1" = --help ]; then
  cat >&2 <<USAGE
usage: $0 /path/to/executable [ARGUMENT]...

The executable gets the path of a JSON file as its last argument. It writes the canonical text,
with no final newline, and exits 0; or it rejects the file with another status.

This tests version 2.0.0, which is insilica's fork. gibson042's own test.sh tests version 1. For
that, use: scripts/jsonassay run canonical-json --profile v1 -- /path/to/executable
USAGE
  exit 2
fi

self=$0
[ -L "$self" ] && self=$(readlink -f "$self")
exec "$(dirname "$self")/../scripts/jsonassay" run canonical-json -- "$@"
