# A GitHub Actions workflow for a project like examples/make. Copy it to .github/workflows/, and set
# the repository variables TRSC_GIT_URL and TRSC_GIT_TAG (a tag, since it is the cache's key).
name: rewriter
on: [push, pull_request]

jobs:
  test:
    runs-on: ubuntu-24.04
    env:
      TRSC_GIT_URL: ${{ vars.TRSC_GIT_URL }}
      TRSC_GIT_TAG: ${{ vars.TRSC_GIT_TAG }}
    steps:
      - uses: actions/checkout@v4

      - uses: actions/cache@v4
        id: cache
        with:
          path: ${{ runner.temp }}/trsc-package
          key: trsc-ubuntu-24.04-${{ vars.TRSC_GIT_TAG }}

      - name: Build trsc's package
        if: steps.cache.outputs.cache-hit != 'true'
        working-directory: ${{ runner.temp }}
        run: |
          sudo apt-get update
          sudo apt-get install -y cmake g++ file dpkg-dev libboost-dev libfmt-dev libcli11-dev \
            libgc-dev libgmp-dev libedit-dev libutf8proc-dev nlohmann-json3-dev
          git clone --depth 1 --branch "$TRSC_GIT_TAG" "$TRSC_GIT_URL" trsc
          cmake -S trsc -B trsc/build -DBUILD_TESTING=OFF
          cmake --build trsc/build --parallel "$(nproc)"
          cpack --config trsc/build/CPackConfig.cmake -B trsc/build
          mkdir trsc-package && cp trsc/build/trsc_*.deb trsc-package

      - name: Install trsc
        run: sudo apt-get update && sudo apt-get install -y "$RUNNER_TEMP"/trsc-package/trsc_*.deb

      - name: Check the rules
        run: trsc check shard.trs

      - name: Generate the rewriter and test it
        run: make test
