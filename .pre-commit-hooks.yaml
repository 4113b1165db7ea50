# The first two look inside each file, and leave alone whatever is not MARC. They check the files
# of a commit --against the whole repository, unless the settings or `args` name the catalog. They run
# serially, since only one process at a time can use the cache.
- id: filelint
  name: filelint
  description: Find the headings in MARC files that misfile.
  entry: filelint check --marc-only --default-against .
  language: python
  files: &marc '(?i)\.(mrc|marc|marc21|mrk|mrk8|iso|dat|bin|seq|aleph|txt|xml|marcxml|mrx|json|jsonl|ndjson)(\.gz)?$'
  require_serial: true
- id: filelint-fix
  name: filelint --fix
  description: Fix what is certain in MARC files, and report the rest.
  entry: filelint check --marc-only --default-against . --fix
  language: python
  files: *marc
  require_serial: true
- id: filelint-sort
  name: filelint sort --check
  description: Find the lines of a list that are out of filing order. Name your lists with `files`.
  entry: filelint sort --check
  language: python
  files: '^$'
