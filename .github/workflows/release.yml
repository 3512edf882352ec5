name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python -m pip install setuptools wheel
      - run: PYTHON=python .ci/release
      - run: artifacts/release/native/conslaw find examples/lotka-volterra.ant
      - uses: actions/upload-artifact@v4
        with:
          name: conslaw-${{ matrix.os }}
          path: artifacts/release
