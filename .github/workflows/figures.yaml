name: figures

on:
  push:
  schedule:
    - cron: "17 4 1 * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  regenerate:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: actions/cache/restore@v5
        id: downloads
        with:
          path: build/regenerate/resources
          # A saved cache is never changed, so a new key lets a run add what the last one missed.
          key: downloads-${{ hashFiles('workflow/datasets.yaml') }}-${{ github.run_id }}
          restore-keys: downloads-${{ hashFiles('workflow/datasets.yaml') }}-
      - run: tools/regenerate
      # Even after a failure, which is when the downloads that did arrive matter most.
      - uses: actions/cache/save@v5
        if: always()
        with:
          path: build/regenerate/resources
          key: ${{ steps.downloads.outputs.cache-primary-key }}
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: figures-and-report
          path: build/regenerate/results
