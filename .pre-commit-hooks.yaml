- id: strop-lint
  name: strop lint
  description: Lint the Protobuf workspace.
  entry: strop lint
  language: node
  files: '\.proto$|(^|/)(buf(\.work)?\.yaml|buf\.lock|strop\.yaml)$'
  pass_filenames: false
- id: strop-breaking
  name: strop breaking
  description: Catch changes that break the schemas of the default branch.
  entry: strop breaking
  args: [--base]
  language: node
  # pre-commit matches no pattern against deleted files, and deleting a schema is a breaking change.
  always_run: true
  pass_filenames: false
