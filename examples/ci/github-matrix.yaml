# A run spread over four GitHub Actions jobs. Copy it to .github/workflows/ in your stack's
# repository, and replace the install steps with however you get floorcheck and build your adapter.
name: floor control
on: [push, pull_request]
permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - run: make floorcheck adapter
      # Verdicts (exit 1 and 3) are for the merge to weigh; any other failure stops here.
      - run: |
          ./floorcheck run --device my-stack.yaml --shard ${{ matrix.shard }}/4 --out out ||
            case $? in 1|3) ;; *) exit 2 ;; esac
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: out/report.json

  gate:
    needs: shard
    # A skipped job would count as green; this way merge names the shard that is missing.
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: make floorcheck
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: shards
      - run: ./floorcheck merge shards/* --out floorcheck-out --known-failures known-failures.txt
      - if: always()
        run: cat floorcheck-out/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: floorcheck
          path: floorcheck-out
