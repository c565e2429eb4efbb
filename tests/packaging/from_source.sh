#!/bin/bash
# Checks the two ways that build trsc inside a user's project: FetchContent from a git URL, and
# add_subdirectory. Each compiles the compiler again, so ctest leaves this out. It uses the
# checkout's last commit. Arguments go to CMake, such as -DCMAKE_CXX_COMPILER_LAUNCHER=ccache.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

expect() {
  local wanted=$1 got
  got=$("${@:2}")
  [[ $got == "$wanted" ]] || { echo "$2 gave '$got', not '$wanted'" >&2; exit 1; }
}

cp -r "$checkout/examples/simplifier" "$scratch/host"
cmake -S "$scratch/host" -B "$scratch/build" -DTRSC_GIT_URL="file://$checkout" \
  -DTRSC_GIT_TAG="$(git -C "$checkout" rev-parse HEAD)" "$@"
cmake --build "$scratch/build" --parallel 2
expect 'x^2 + 2*x' "$scratch/build/simplify" '(x + 1)^2 - 1'

# The same source and build folders for trsc, so that its objects are still up to date.
cat > "$scratch/host/CMakeLists.txt" <<'END'
cmake_minimum_required(VERSION 3.25)
project(simplifier LANGUAGES CXX)
add_subdirectory(${CMAKE_BINARY_DIR}/_deps/trsc-src _deps/trsc-build)
trsc_add_executable(algebra_program algebra.trs OPTIONS -O0)
END
cmake "$scratch/build"
cmake --build "$scratch/build" --parallel 2
expect 'sum([term(4,[])])' "$scratch/build/algebra_program" -e 'raise(number(2), 2)'

echo 'FetchContent and add_subdirectory work.'
