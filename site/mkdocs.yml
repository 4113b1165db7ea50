site_name: filelint
site_description: Find the headings in a library catalog that misfile, and learn why.
docs_dir: docs
site_dir: _built
use_directory_urls: false

theme:
  name: material
  font: false # No request leaves the reader's machine.
  palette: # It follows the reader's system, as filelint.html does.
    - media: "(prefers-color-scheme)" # or else the first visit would decide for good
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: blue grey
      accent: deep orange
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: blue grey
      accent: deep orange
  features:
    - content.code.copy
    - navigation.indexes
    - navigation.footer
    - search.highlight

plugins:
  - search:
      # The theme matches each word of a query as a prefix, so "a" would find every title with
      # an A word. Splitting on the smallest words drops them from the query.
      separator: '[\s\-]+|(?<![\w$.])(?:[Aa]n?|[Tt]he|I|is|in|of|to|do|my|[Hh]ow|[Ww]hat)(?![\w.])'
  - offline

extra:
  generator: false
  # Lets search run in a manual opened from disk. The offline plugin would fetch one otherwise.
  polyfills:
    - iframe-worker.js

extra_css:
  - manual.css

hooks:
  - hooks.py

markdown_extensions:
  - admonition
  - def_list
  - attr_list
  - tables
  - toc:
      permalink: true
  - pymdownx.superfences

validation:
  omitted_files: warn
  anchors: warn

# hooks.py adds commands.md, each system's page and the pages under rules/.
nav:
  - Getting started:
      - Start here: index.md
      - browser.md
      - choosing.md
      - glossary.md
  - Tasks:
      - checking.md
      - report.md
      - browsing.md
      - explaining.md
      - changing.md
      - recipes/marcedit.md
      - sorting.md
      - ordering.md
      - batches.md
      - vocabularies.md
      - silencing.md
      - baselines.md
      - local-rules.md
      - comparing.md
      - aids.md
      - recipes/pre-commit.md
      - recipes/keys-in-a-database.md
      - upgrading.md
  - Reference:
      - Checks: rules/lint
      - Filing codes:
          - codes/index.md
          - codes/lc1971.md
          - Rules of 1971: rules/lc1971
          - codes/ala1942.md
          - Rules of 1942: rules/ala1942
          - codes/lc1980.md
          - Rules of 1980: rules/lc1980
          - codes/chicago.md
          - Rules of Chicago: rules/chicago
      - Catalog systems:
          - systems/index.md
          - systems/side-by-side.md
          - systems/vufind.md
          - systems/evergreen.md
          - systems/folio.md
          - systems/koha.md
          - systems/blacklight.md
      - alphabets.md
      - typed-text.md
      - formats.md
      - spreadsheets.md
      - saving.md
      - settings.md
      - commands.md
      - output.md
      - api.md
      - cache.md
      - limits.md
      - measurements.md
      - architecture.md
