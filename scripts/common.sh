# shellcheck shell=bash
# Sourced by the other scripts, which then run from the top of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# configure FOLDER [CMAKE FLAG]...: a folder that is already configured keeps its generator.
configure() {
  local folder=$1 generator=(-G Ninja)
  shift
  if [ -f "$folder/CMakeCache.txt" ]; then generator=(); fi
  cmake -S . -B "$folder" "${generator[@]}" --log-level=WARNING "$@"
}

# build FOLDER [TARGET]...
build() {
  local folder=$1
  shift
  cmake --build "$folder" --parallel "$(nproc)" --target "${@:-all}"
}
