# The first two hooks take all of the staged files in one process: a fix may span several of them.
- id: cadence-migrate
  name: cadence-migrate
  description: Report what Cadence 1.0 broke.
  entry: cadence-migrate
  language: node
  files: &sources (?i)\.(cdc|[cm]?[jt]s|[jt]sx|vue|svelte|go|swift|kts?|py|rs|mdx?|markdown|template|tmpl|json)$
  exclude: &flow-config (?i)(^|/)flow\.[^/]+\.json$
  require_serial: true

- id: cadence-migrate-fix
  name: cadence-migrate --fix
  description: Apply the safe fixes for what Cadence 1.0 broke, and report the rest.
  entry: cadence-migrate --fix
  language: node
  files: *sources
  exclude: *flow-config
  require_serial: true

- id: cadence-migrate-compare
  name: cadence-migrate compare
  description: Refuse a change that Flow would not accept as an update, or that opens a contract.
  entry: cadence-migrate compare --allow-first HEAD
  language: node
  files: *sources
  pass_filenames: false
