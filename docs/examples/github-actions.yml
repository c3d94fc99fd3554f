# Copy this to .github/workflows/conformance.yml. It expects jsonassay as a submodule in
# third_party/jsonassay, which pins its version, and a jsonassay.toml with one implementation in
# one format. For more, put {name} and {format} in the names of the reports.
name: Conformance

on: [push, pull_request]

permissions:
  contents: read

jobs:
  jsonassay:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true

      - name: Install jsonassay
        run: |
          sudo apt-get update
          sudo apt-get install -y nlohmann-json3-dev libboost-dev libssl-dev libcli11-dev librapidcheck-dev
          pipx install ./third_party/jsonassay

      - name: Build the adapter
        run: make adapter # your own build goes here

      - name: Hold it to the baseline
        run: jsonassay run --markdown "$GITHUB_STEP_SUMMARY" --json report.json --html report.html

      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: conformance
          path: report.*
