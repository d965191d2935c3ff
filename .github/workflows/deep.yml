name: deep

on:
  schedule:
    - cron: "17 2 * * 0"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  deep:
    strategy:
      fail-fast: false
      matrix:
        protocol: [wrapper, gadget, epoch, repair, median]
    runs-on: ubuntu-latest
    timeout-minutes: 350
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      # A model that is too slow is then reported, before the job is cancelled.
      - run: ./unfork verify ${{ matrix.protocol }} --profile deep --timeout 9000 --report reports/evidence.html
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: ${{ matrix.protocol }}
          path: reports

  mutants:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: ./unfork mutate

  campaign:
    strategy:
      fail-fast: false
      matrix:
        protocol: [wrapper, gadget, epoch, repair, median]
        shard: [1, 2]
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      # Each week tries seeds that no earlier one has.
      - run: ./unfork fuzz ${{ matrix.protocol }} --shard ${{ matrix.shard }}/2 --for 30m --seed ${{ github.run_number }}0000000000 --out reports/failure.json --report reports/fuzz.html
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: ${{ matrix.protocol }}-${{ matrix.shard }}
          path: reports
