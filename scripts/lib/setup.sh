# shellcheck shell=bash disable=SC2034  # The scripts that source this file use its variables.
# The set-up that all scripts share. It assumes nothing but bash and coreutils.

set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}
# The build's copy of the Python package comes first, since it may have the compiled module.
export PYTHONPATH=$root/build/share/sublis/python:$root/python${PYTHONPATH:+:$PYTHONPATH}
# Has an empty file for each slow check that has passed, named by a hash of its inputs.
passes=${XDG_CACHE_HOME:-~/.cache}/sublis/passes

# shellcheck source=scripts/lib/packages.sh
source "$root/scripts/lib/packages.sh"

say() { printf '==> %s\n' "$*" >&2; }

# die STATUS MESSAGE
die() {
  printf '%s: %s\n' "${0##*/}" "$2" >&2
  exit "$1"
}

# Prints the comment at the top of the running script, and exits.
show_help() {
  sed -n '2,/^$/s/^# \{0,1\}//p' "$0"
  exit 0
}

# install_packages PACKAGE...: installs those that are missing. Without apt it only names them.
install_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    say "There is no apt here, so nothing is installed. You need your system's versions of: $*"
    return
  fi
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query --show --showformat='${Status}' "$package" 2>/dev/null) == *'ok installed'* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  say "Installing ${missing[*]}"
  local advice="as root, run: apt-get update && apt-get install ${missing[*]}"
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  if [[ $(id -u) != 0 ]]; then
    command -v sudo >/dev/null || die 1 "there is no sudo; $advice"
    apt=(sudo "${apt[@]}")
  fi
  # One dead third-party source fails the update, though the packages may still be at hand.
  "${apt[@]}" update || say "Not every package list could be updated"
  "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" ||
    die 1 "the installation failed; $advice"
}

# find_python MODULE...: prints an interpreter that has them all. The first python3 on PATH often
# belongs to pyenv, conda or a virtual environment, and so does not see the system's packages.
find_python() {
  local candidate imports
  imports=$(printf 'import %s; ' "$@")
  while IFS= read -r candidate; do
    if "$candidate" -c "import sys; $imports sys.exit(sys.version_info < (3, 10))" \
      </dev/null &>/dev/null; then
      echo "$candidate"
      return
    fi
  done <<<"$(echo /usr/bin/python3 && type -ap python3)"
  die 1 "found no python3 of version 3.10 or later that has: $*"
}

# configure DIR [CMAKE_OPTION...]: a unity build, which parses the heavy headers once a batch.
configure() {
  cmake -S "$root" -B "$1" --log-level=NOTICE -DCMAKE_UNITY_BUILD=ON \
    -DCMAKE_UNITY_BUILD_BATCH_SIZE=16 "${@:2}"
}

# build DIR [BUILD_OPTION...]
build() {
  say "Building in $1"
  cmake --build "$1" --parallel "$jobs" "${@:2}"
}

# run_marked_blocks PAGE FOLDER: runs the commands that the page marks as run by this script.
run_marked_blocks() {
  "$(find_python sys)" "$root/scripts/lib/manual.py" "$root/$1" "$2" "scripts/${0##*/}"
}
