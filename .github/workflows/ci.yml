name: CI

on:
  push:
  pull_request:

jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        node: [20, 22, 24]
    runs-on: ubuntu-latest
    container: node:${{ matrix.node }}-bookworm
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # The bench signature is read from the history.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  package:
    if: startsWith(github.ref, 'refs/tags/')
    needs: check
    strategy:
      matrix:
        include:
          - { system: ubuntu-latest, targets: "linux-x64,linux-arm64,win-x64" }
          # Only a Mac can sign them.
          - { system: macos-latest, targets: "macos-x64,macos-arm64" }
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: npm run package -- --targets ${{ matrix.targets }}
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.system }}
          path: |
            dist/*.tar.gz*
            dist/*.zip*

  play:
    needs: package
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-latest, archive: linux-x64.tar.gz }
          - { system: ubuntu-24.04-arm, archive: linux-arm64.tar.gz }
          - { system: windows-latest, archive: win-x64.zip }
          - { system: macos-15-intel, archive: macos-x64.tar.gz }
          - { system: macos-latest, archive: macos-arm64.tar.gz }
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with:
          path: archives
          merge-multiple: true
      - run: .ci/play-from-archive archives/pincer-*-${{ matrix.archive }}
        shell: bash

  release:
    needs: play
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: npm run build && npm pack
      - uses: actions/download-artifact@v7
        with:
          path: archives
          merge-multiple: true
      - run: >-
          gh release create "$GITHUB_REF_NAME" --generate-notes archives/*
          dist/pincer.cjs dist/pincer.worker.js dist/web/licences.txt pincer-chess-*.tgz
        env:
          GH_TOKEN: ${{ github.token }}
