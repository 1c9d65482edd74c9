- id: bblint
  name: bblint
  description: Lint BitBake metadata, with the whole layer as context.
  entry: bblint check
  language: node
  files: \.(bb|bbappend|bbclass|inc|conf)$
  # One process reads the layers once, and reports a finding in a shared include once.
  require_serial: true
- id: bblint-format
  name: bblint format
  description: Format BitBake metadata.
  entry: bblint format
  language: node
  files: \.(bb|bbappend|bbclass|inc|conf)$
  require_serial: true
