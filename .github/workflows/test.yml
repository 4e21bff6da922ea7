name: Test

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian, because Ubuntu's Chromium is a snap, which cannot see the tests' serial ports.
    container:
      image: node:20-bookworm
      options: --init --ipc=host
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      # The install test clones the checkout, which belongs to the runner's user.
      - run: git config --system --add safe.directory '*'
      - run: .ci/run
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-results
          path: test-results
