name: figures

on:
  push:
    branches: [main, master]
  pull_request:
  schedule:
    - cron: "17 4 1 * *"  # GitHub stops a schedule after 60 days without activity
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: tools/check-style
      - run: ./run test -m "not slow"

  regenerate:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    permissions:
      contents: read
      pages: read
    outputs:
      publish: ${{ steps.pages.outputs.publish }}
      site: site-${{ github.run_attempt }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      # GitHub drops a cache after a week unused, so a monthly run downloads again.
      - uses: actions/cache/restore@v5
        id: downloads
        with:
          path: build/regenerate/resources
          # A saved cache is never changed, so a new key lets each attempt add what the last missed.
          key: downloads-${{ hashFiles('workflow/datasets.yaml') }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: downloads-${{ hashFiles('workflow/datasets.yaml') }}-
      - run: tools/regenerate
      # Even after a failure, which is when the downloads that did arrive matter most.
      - uses: actions/cache/save@v5
        if: always()
        with:
          path: build/regenerate/resources
          key: ${{ steps.downloads.outputs.cache-primary-key }}
      - run: python tools/github.py summary build/regenerate >> "$GITHUB_STEP_SUMMARY"
        if: always()
      # Anyone can download an artifact, so it has what the site has, and no table of people.
      - run: python tools/github.py site build/regenerate
        if: always()
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: figures-and-report
          path: build/regenerate/site
          overwrite: true
      - run: python tools/github.py pages >> "$GITHUB_OUTPUT"
        id: pages
        env:
          GH_TOKEN: ${{ github.token }}
      - uses: actions/upload-pages-artifact@v5
        if: steps.pages.outputs.publish == 'true'
        with:
          name: site-${{ github.run_attempt }}
          path: build/regenerate/site

  publish:
    needs: [check, regenerate]
    if: needs.regenerate.outputs.publish == 'true'
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/deploy-pages@v5
        id: deployment
        with:
          artifact_name: ${{ needs.regenerate.outputs.site }}
