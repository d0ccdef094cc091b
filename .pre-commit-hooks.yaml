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

# buf's hooks, so that a config switches by changing `repo` and `rev`.
- id: buf-lint
  name: strop lint
  entry: strop lint
  language: node
  types: [proto]
  pass_filenames: false
- id: buf-breaking
  name: strop breaking
  entry: strop breaking
  args: [--base]
  language: node
  always_run: true
  pass_filenames: false
- id: buf-format
  name: strop format
  entry: strop format -w --exit-code
  language: node
  types: [proto]
  pass_filenames: false
- id: buf-generate
  name: strop generate
  entry: strop generate
  language: node
  types: [proto]
  pass_filenames: false
- id: buf-dep-update
  name: strop dep update
  entry: strop dep update
  language: node
  files: '(^|/)buf\.(yaml|lock)$'
  pass_filenames: false
- id: buf-dep-prune
  name: strop dep prune
  entry: strop dep prune
  language: node
  files: '(^|/)buf\.(yaml|lock)$'
  pass_filenames: false
- id: buf-mod-update
  name: strop mod update
  entry: strop mod update
  language: node
  files: '(^|/)buf\.(yaml|lock)$'
  pass_filenames: false
- id: buf-mod-prune
  name: strop mod prune
  entry: strop mod prune
  language: node
  files: '(^|/)buf\.(yaml|lock)$'
  pass_filenames: false
