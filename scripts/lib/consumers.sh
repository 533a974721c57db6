# shellcheck shell=bash disable=SC2154  # The variables come from setup.sh and test-package.
# Uses the library as another project would, in the working folder. Source it after setup.sh.

# quietly COMMAND...: shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || die 1 "failed: $*"$'\n'"$output"
}

# Makes sublis.git, whose one commit is the working tree.
commit_working_tree() {
  local git=(git --git-dir=sublis.git --work-tree="$root" -c user.name=test -c user.email=)
  git init --quiet --bare --initial-branch=main sublis.git
  "${git[@]}" add --all
  "${git[@]}" commit --quiet --no-verify --no-gpg-sign --message "The working tree"
}

check_library_page() {
  local file page fence='```'
  page=$(<"$root/docs/library.md")
  for file in "$root"/docs/examples/{CMakeLists.txt,*.cpp}; do
    [[ $page == *$'\n'"$(<"$file")"$'\n'"$fence"* ]] ||
      die 1 "docs/library.md does not show ${file#"$root"/} as it is"
  done
}

# run_examples FOLDER CMAKE_OPTION...: builds a copy of docs/examples, and checks its answers.
run_examples() {
  cp -r "$root/docs/examples" "$1"
  quietly cmake -S "$1" -B "$1/build" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "${@:2}"
  quietly build "$1/build"
  "$1/build/estimate" >"$1/answers"
  "$1/build/classify" >>"$1/answers"
  "$1/build/instance" >>"$1/answers"
  awk '{ first[$1] = $2; second[$1] = $3 }
       END { exit !(first["span"] == 4 && first["estimate"] > 4.5e11 && first["estimate"] < 5.5e11 &&
                    first["interval"] <= 5e11 && second["interval"] >= 5e11 &&
                    first["reads"] > 0 && first["reads"] < 1e8 && first["splitters"] > 0 &&
                    first["improved"] > 3.4e6 && first["improved"] < 4.6e6 &&
                    first["good"] >= 4 && first["good"] <= 5 &&
                    first["exact"] == 4e6 && first["formula"] == 4e6) }' "$1/answers" ||
    die 1 "the examples gave wrong answers:"$'\n'"$(<"$1/answers")"
  ! grep -E '"command".* -[WfO].*/(classify|estimate|instance)\.dir/' "$1/build/compile_commands.json" ||
    die 1 "a flag of sublis reached the consumer"
}

# expect_packages FOLDER NAMES: that build looked for those packages and no other, by their *_DIR settings.
expect_packages() {
  local found
  found=$(sed -n '/^FETCHCONTENT/d; s/^\(\w*\)_DIR:PATH=.*/\1/p' "$1/build/CMakeCache.txt" | xargs)
  [[ $found == "$2" ]] || die 1 "the consumer needed the packages '$found', not '$2'"
}

check_find_package() {
  run_examples found -Dsublis_ROOT="$prefix"
  expect_packages found 'ICU_INCLUDE LibArchive_INCLUDE ZLIB_INCLUDE hwy sublis'
  grep -qF "sublis_DIR:PATH=$prefix/" found/build/CMakeCache.txt || die 1 "found another sublis"
}

# No unity build, so it also finds a source that leans on the one before it. Only standard headers
# that the installed ones include are precompiled, which saves two fifths of the time.
check_fetch_content() {
  commit_working_tree
  cat >precompile.cmake <<'CMAKE'
set(headers <cmath> <filesystem> <functional> <memory> <optional> <ranges> <span> <variant> <vector>)
cmake_language(DEFER CALL target_precompile_headers sublis_core PRIVATE ${headers})
cmake_language(DEFER CALL target_precompile_headers sublis_generators PRIVATE ${headers})
CMAKE
  run_examples fetched -DSUBLIS_URL="file://$PWD/sublis.git" -DSUBLIS_WARNINGS_AS_ERRORS=ON \
    -DCMAKE_PROJECT_sublis_INCLUDE="$PWD/precompile.cmake"
  expect_packages fetched 'ICU_INCLUDE LibArchive_INCLUDE ZLIB_INCLUDE hwy'
  cmp found/answers fetched/answers || die 1 "the optimised and the plain build answer differently"

  ! grep -E '^(CMAKE_BUILD_TYPE:STRING=.|CMAKE_INSTALL_LIBDIR|CPACK_)' fetched/build/CMakeCache.txt ||
    die 1 "these settings of sublis reached the consumer"
  quietly cmake --install fetched/build --prefix fetched/prefix
  [[ ! -e fetched/prefix ]] || die 1 "installing the consumer installs sublis too"
}
