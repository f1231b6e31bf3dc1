name: cadence-migrate
description: Annotate what Cadence 1.0 broke, and optionally write SARIF for code scanning.
branding:
  icon: check-circle
  color: green

inputs:
  paths:
    description: Files, folders or globs, one a line, from the top of the checkout.
    default: .
  base:
    description: A git revision, such as a pull request's base, to compare the contracts with as well. The checkout must hold it.
    default: ""
  config:
    description: A configuration file to use in place of the one nearest to each file.
    default: ""
  select:
    description: Run only these rules, comma-separated.
    default: ""
  ignore:
    description: Do not run these rules, comma-separated.
    default: ""
  max-warnings:
    description: Fail if there are more warnings than this.
    default: ""
  sarif-file:
    description: Also write the findings to this file, as SARIF.
    default: ""

# Inputs reach the scripts only through the environment, so that none is ever read as code.
runs:
  using: composite
  steps:
    - name: Build cadence-migrate
      shell: bash
      run: |
        node "$GITHUB_ACTION_PATH/scripts/install-missing.js"
        node "$GITHUB_ACTION_PATH/scripts/build.js" "$RUNNER_TEMP/cadence-migrate"

    - name: Run cadence-migrate
      shell: bash
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_SELECT: ${{ inputs.select }}
        INPUT_IGNORE: ${{ inputs.ignore }}
        INPUT_MAX_WARNINGS: ${{ inputs.max-warnings }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}
      run: node "$GITHUB_ACTION_PATH/scripts/run-action.js" "$RUNNER_TEMP/cadence-migrate/cli.js"
