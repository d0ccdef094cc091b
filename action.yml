name: Strop
description: Check the format of Protobuf schemas, lint them and catch breaking changes, with inline annotations and a job summary.
branding:
  icon: check-circle
  color: blue

inputs:
  input:
    description: The workspace, module or .proto file to check.
    default: "."
  working-directory:
    description: The folder to run in. The other inputs' paths start there.
    default: "."
  format:
    description: Whether to check that the files are formatted.
    default: "true"
  lint:
    description: Whether to lint.
    default: "true"
  breaking:
    description: Whether to look for breaking changes.
    default: "true"
  base:
    description: The branch whose merge base to compare with. By default it follows from the event.
    default: ""
  against:
    description: An input to compare with instead of a merge base, such as an image or a git URL.
    default: ""
  config:
    description: A buf.yaml to use instead of the workspace's own.
    default: ""
  paths:
    description: Check only these files or folders, one on each line.
    default: ""
  exclude-paths:
    description: Leave out these files or folders, one on each line.
    default: ""
  exclude-imports:
    description: Whether to leave imported files out of the breaking change check.
    default: "false"

runs:
  using: composite
  steps:
    - name: Build Strop
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/setup.mjs"
    - name: Check the schemas
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/action/run.mjs"
      # Inputs travel as variables, so that none is ever read as part of a script.
      env:
        INPUT_INPUT: ${{ inputs.input }}
        INPUT_WORKING_DIRECTORY: ${{ inputs.working-directory }}
        INPUT_FORMAT: ${{ inputs.format }}
        INPUT_LINT: ${{ inputs.lint }}
        INPUT_BREAKING: ${{ inputs.breaking }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_AGAINST: ${{ inputs.against }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_EXCLUDE_PATHS: ${{ inputs.exclude-paths }}
        INPUT_EXCLUDE_IMPORTS: ${{ inputs.exclude-imports }}
