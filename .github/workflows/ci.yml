name: CI

on:
  push:
  pull_request:

jobs:
  check:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The bench signature is read from the history.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm run package && npm pack
      - run: gh release create "$GITHUB_REF_NAME" --generate-notes dist/pincer-linux-x64* dist/pincer-win-x64* dist/pincer.cjs dist/pincer.worker.js pincer-chess-*.tgz
        env:
          GH_TOKEN: ${{ github.token }}
