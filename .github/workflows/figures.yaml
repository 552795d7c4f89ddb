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
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: actions/cache@v5
        with:
          path: build/regenerate/resources
          key: downloads-${{ hashFiles('workflow/datasets.yaml') }}
      - run: tools/regenerate
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: figures-and-report
          path: build/regenerate/results
