name: Strop
description: Check the format of Protobuf schemas, lint them, catch breaking changes and publish them. Takes the inputs of bufbuild/buf-action.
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
  config:
    description: A buf.yaml to check with instead of the workspace's own.
    default: ""
  paths:
    description: Check only these files or folders, one on each line.
    default: ""
  exclude-paths:
    description: Leave out these files or folders, one on each line.
    default: ""
  exclude_paths:
    description: The same as exclude-paths.
    default: ""
  format:
    description: Whether to check that the files are formatted.
    default: "true"
  lint:
    description: Whether to lint.
    default: "true"
  breaking:
    description: Whether to look for breaking changes. By default it does, unless the pull request has the label "buf skip breaking".
    default: ""
  exact:
    description: Whether to fail on the real breaks that buf's rules miss, and pass what is proven harmless.
    default: "false"
  base:
    description: The branch whose merge base to compare with. By default it follows from the event.
    default: ""
  against:
    description: An input to compare with instead of a merge base, such as an image or a git URL.
    default: ""
  breaking_against:
    description: The same as against.
    default: ""
  breaking_against_registry:
    description: Whether to compare each module with its latest commit in its registry.
    default: "false"
  exclude-imports:
    description: Whether to leave imported files out of the breaking change check.
    default: "false"
  exclude_imports:
    description: The same as exclude-imports.
    default: "false"
  token:
    description: A token for the registry. Without it, nothing is pushed or archived.
    default: ""
  domain:
    description: The registry that the token is for.
    default: buf.build
  push:
    description: Whether to push the named modules once the checks pass. By default it does on a push, except in a fork.
    default: ""
  push_create_visibility:
    description: Who sees a module that the push creates, "public" or "private". By default it is private.
    default: ""
  push_disable_create:
    description: Whether to fail on a module that does not exist, instead of creating it.
    default: "false"
  archive:
    description: Whether to archive the label of a deleted branch or tag. By default it does, except in a fork.
    default: ""
  pr_comment:
    description: Whether to keep the summary in a comment on the pull request.
    default: "true"
  github_token:
    description: The token for that comment, and for fetching from this GitHub server.
    default: ${{ github.token }}
  github_actor:
    description: The user name that goes with github_token.
    default: ${{ github.actor }}
  setup_only:
    description: Whether to only put strop and buf on the path for later steps.
    default: "false"
  version:
    description: Has no effect, as no buf is downloaded.
    default: ""
  checksum:
    description: Has no effect, as no buf is downloaded.
    default: ""
  public_github_token:
    description: Has no effect, as no buf is downloaded.
    default: ""

outputs:
  buf_version:
    description: The version of buf that Strop matches, with Strop's own as build metadata.
    value: ${{ steps.run.outputs.buf_version }}
  buf_path:
    description: The path of a command that runs Strop under the name buf.
    value: ${{ steps.run.outputs.buf_path }}

# Inputs travel as variables, so that none is ever read as part of a script.
runs:
  using: composite
  steps:
    - name: Name the caches
      id: locate
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/action/locate.mjs"
      env:
        INPUT_INPUT: ${{ inputs.input }}
        INPUT_WORKING_DIRECTORY: ${{ inputs.working-directory }}
    - name: Restore Strop
      id: restore
      if: steps.locate.outputs.needs-build == 'true'
      uses: actions/cache/restore@v4
      with:
        path: ${{ steps.locate.outputs.build-folder }}
        key: ${{ steps.locate.outputs.build-key }}
    - name: Build Strop
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/action/install.mjs"
    # At once, so that a job whose checks fail keeps the build too.
    - name: Save Strop
      if: steps.locate.outputs.needs-build == 'true' && steps.restore.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ steps.locate.outputs.build-folder }}
        key: ${{ steps.locate.outputs.build-key }}
    - name: Keep Strop's results between jobs
      uses: actions/cache@v4
      with:
        path: ${{ steps.locate.outputs.results-folder }}
        key: ${{ steps.locate.outputs.results-key }}-${{ github.sha }}
        restore-keys: ${{ steps.locate.outputs.results-key }}-
    - name: Check the schemas
      id: run
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/action/run.mjs"
      env:
        INPUT_INPUT: ${{ inputs.input }}
        INPUT_WORKING_DIRECTORY: ${{ inputs.working-directory }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_EXCLUDE_PATHS: ${{ inputs.exclude-paths }}
        INPUT_BUF_EXCLUDE_PATHS: ${{ inputs.exclude_paths }}
        INPUT_FORMAT: ${{ inputs.format }}
        INPUT_LINT: ${{ inputs.lint }}
        INPUT_BREAKING: ${{ inputs.breaking }}
        INPUT_EXACT: ${{ inputs.exact }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_AGAINST: ${{ inputs.against }}
        INPUT_BREAKING_AGAINST: ${{ inputs.breaking_against }}
        INPUT_BREAKING_AGAINST_REGISTRY: ${{ inputs.breaking_against_registry }}
        INPUT_EXCLUDE_IMPORTS: ${{ inputs.exclude-imports }}
        INPUT_BUF_EXCLUDE_IMPORTS: ${{ inputs.exclude_imports }}
        INPUT_TOKEN: ${{ inputs.token }}
        INPUT_DOMAIN: ${{ inputs.domain }}
        INPUT_PUSH: ${{ inputs.push }}
        INPUT_PUSH_CREATE_VISIBILITY: ${{ inputs.push_create_visibility }}
        INPUT_PUSH_DISABLE_CREATE: ${{ inputs.push_disable_create }}
        INPUT_ARCHIVE: ${{ inputs.archive }}
        INPUT_PR_COMMENT: ${{ inputs.pr_comment }}
        INPUT_GITHUB_TOKEN: ${{ inputs.github_token }}
        INPUT_GITHUB_ACTOR: ${{ inputs.github_actor }}
        INPUT_SETUP_ONLY: ${{ inputs.setup_only }}
        INPUT_VERSION: ${{ inputs.version }}
        INPUT_CHECKSUM: ${{ inputs.checksum }}
        INPUT_PUBLIC_GITHUB_TOKEN: ${{ inputs.public_github_token }}
