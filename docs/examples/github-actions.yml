# Copy this to .github/workflows/conformance.yml. OWNER is the account that hosts jsonassay.
name: Conformance

on: [push, pull_request]

permissions:
  contents: read

jobs:
  jsonassay:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4

      - run: make adapter # your own build goes here

      - uses: OWNER/jsonassay/runners/action@v1.1.0
        with:
          format: json
          command: ./adapter
