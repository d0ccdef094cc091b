- id: strop-lint
  name: strop lint
  description: Lint the Protobuf workspace.
  entry: strop lint
  language: node
  files: '\.proto$|(^|/)(buf(\.work)?\.yaml|(buf|strop)\.lock|strop(\.baseline)?\.yaml)$'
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
- id: strop-format
  name: strop format
  description: Format the changed schemas.
  entry: strop format -w
  language: node
  files: '\.proto$'
  require_serial: true
- id: strop-check
  name: strop check
  description: Check the format, lint, and catch breaking changes, from one compile.
  entry: strop check
  args: [--base]
  language: node
  always_run: true
  pass_filenames: false
