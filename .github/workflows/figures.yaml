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
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: actions/cache@v4
        with:
          path: build/regenerate/resources
          key: downloads-${{ hashFiles('workflow/datasets.yaml') }}
      - run: tools/regenerate
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: figures-and-report
          path: build/regenerate/results
