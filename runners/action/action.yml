name: jsonassay
description: Score a JSON library against its specification, and fail on a change from its baseline.
branding:
  icon: check-square
  color: green

inputs:
  format:
    description: The format, such as json or dag-json. Leave out both this and command to run jsonassay.toml.
    default: ""
  command:
    description: The program to test. It is split into words as a shell would, and nothing is expanded.
    default: ""
  options:
    description: More options of `jsonassay run`, such as --stream or --op all.
    default: ""
  baseline:
    description: The baseline to gate on. By default it is FORMAT.baseline, if that file exists.
    default: ""
  working-directory:
    description: The folder to run in.
    default: "."
  artifact:
    description: The name under which the reports are kept. Give each use in one run its own.
    default: ""
  package:
    description: A wheel, or any requirement that pip takes, in place of the action's own version.
    default: ""

outputs:
  status:
    description: The exit status of `jsonassay run`, which is 0, 1 or 2.
    value: ${{ steps.score.outputs.status }}
  reports:
    description: The folder that holds the reports.
    value: ${{ steps.score.outputs.reports }}

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.12"
        update-environment: false # the tested program keeps the job's own Python

    - id: score
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: '"$ACTION_PYTHON" -I "$GITHUB_ACTION_PATH/score.py"'
      env:
        ACTION_PYTHON: ${{ steps.python.outputs.python-path }}
        ACTION_REPOSITORY: ${{ github.action_repository }}
        ACTION_REF: ${{ github.action_ref }}
        INPUT_FORMAT: ${{ inputs.format }}
        INPUT_COMMAND: ${{ inputs.command }}
        INPUT_OPTIONS: ${{ inputs.options }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_PACKAGE: ${{ inputs.package }}

    - if: ${{ !cancelled() && steps.score.outputs.reports }}
      uses: actions/upload-artifact@v4
      with:
        name: ${{ inputs.artifact || format('jsonassay-{0}-{1}-{2}', github.job, strategy.job-index, inputs.format) }}
        path: ${{ steps.score.outputs.reports }}
        if-no-files-found: ignore
        overwrite: true
