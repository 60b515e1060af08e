# Builds and tests the wheels and the sdist. On a version tag, it attaches them to a release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  wheels:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, windows-2022, macos-15, macos-15-intel]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
      - name: Choose the runner's gfortran on macOS
        if: runner.os == 'macOS'
        run: echo FC=gfortran-14 >> "$GITHUB_ENV"
      - name: Put the runner's MinGW-w64 first on the path on Windows
        if: runner.os == 'Windows'
        shell: pwsh
        run: Add-Content $env:GITHUB_PATH 'C:\mingw64\bin'
      - run: python -m pip install cibuildwheel==4.3.5
      - run: python -m cibuildwheel --output-dir dist
      - name: Check that no Fortran run time is linked on macOS
        if: runner.os == 'macOS'
        run: |
          for wheel in dist/*.whl; do
            unzip -q "$wheel" -d "unpacked/${wheel##*/}"
          done
          otool -L unpacked/*/mateq/_core*.so unpacked/*/mateq/lib/*.dylib > linked.txt
          cat linked.txt
          if grep -E 'lib(gfortran|quadmath|gcc)' linked.txt; then
            exit 1
          fi
      - uses: actions/upload-artifact@v7
        if: github.ref_type == 'tag'
        with:
          name: wheels-${{ matrix.runner }}
          path: dist/*.whl

  sdist:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - run: sh tools/system-packages.sh
      - run: pipx run build --sdist
      - name: Check that the tag names this version
        if: github.ref_type == 'tag'
        run: test -e "dist/mateq-${GITHUB_REF_NAME#v}.tar.gz"
      - uses: actions/upload-artifact@v7
        if: github.ref_type == 'tag'
        with:
          name: sdist
          path: dist/*.tar.gz

  # The draft gets the wheels of those platforms that have passed.
  release:
    if: ${{ !cancelled() && github.ref_type == 'tag' && needs.sdist.result == 'success' }}
    needs: [wheels, sdist]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      - name: Attach the files to a draft release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --generate-notes
