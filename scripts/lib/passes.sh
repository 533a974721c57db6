# shellcheck shell=bash disable=SC2154  # setup.sh sets $passes.
# Spares a slow check while nothing that it depends on has changed. Source it after setup.sh.

# fingerprint WORDS PATHSPEC...: a hash of the words, and of those files of the working folder.
fingerprint() {
  local files
  files=$(git -c core.quotePath=false ls-files --cached --others --exclude-standard \
    --error-unmatch -- "${@:2}") || return
  # A file that is deleted, and still known to git, counts by its error message.
  {
    echo "$1"
    sort <<<"$files" | xargs -d '\n' sha256sum -- 2>&1 || true
    sort <<<"$files" | xargs -d '\n' stat --format=%A -- 2>/dev/null | cut -c4 || true
  } | sha256sum | cut -d' ' -f1
}

# unless_passed 'PATHSPEC...' COMMAND...: runs the command, unless it has passed on this machine with
# the same files and the same $tools.
unless_passed() {
  local inputs before
  read -ra inputs <<<"$1"
  before=$(fingerprint "${tools-} ${*:2}" "${inputs[@]}") || return
  if [[ -e $passes/$before ]]; then
    say "Skipped, since it has passed with these inputs"
    return
  fi
  "${@:2}" || return
  # A file that was edited meanwhile may not have been checked.
  [[ $(fingerprint "${tools-} ${*:2}" "${inputs[@]}") == "$before" ]] || return 0
  mkdir -p "$passes" && touch "$passes/$before"
}
