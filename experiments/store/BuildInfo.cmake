# Writes OUTPUT, the definition of build_info(), from SOURCE_DIR, VERSION, COMPILER and FLAGS.
# It runs at each build, since the sources change without CMake being run again.

set(commit unknown)
set(dirty false)
find_package(Git QUIET)
if(GIT_FOUND AND EXISTS "${SOURCE_DIR}/.git")
  set(git "${GIT_EXECUTABLE}" --no-optional-locks -C "${SOURCE_DIR}")
  execute_process(COMMAND ${git} rev-parse HEAD RESULT_VARIABLE failed OUTPUT_VARIABLE head
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT failed)
    set(commit "${head}")
    execute_process(COMMAND ${git} status --porcelain --untracked-files=no OUTPUT_VARIABLE changes)
    if(changes)
      set(dirty true)
    endif()
  endif()
endif()

# The id covers what decides a record, so it needs no git, and a change to the docs leaves it alone.
set(patterns experiments/store/record.cpp)
foreach(folder core/include core/src generators/include generators/src experiments/disk
               experiments/metrics experiments/programs experiments/runner experiments/sweep)
  list(APPEND patterns "${folder}/*.?pp" "${folder}/*.h" "${folder}/*.inc")
endforeach()
string(REGEX REPLACE "([][*?])" "[\\1]" literal_dir "${SOURCE_DIR}")
list(TRANSFORM patterns PREPEND "${literal_dir}/")
file(GLOB_RECURSE sources RELATIVE "${SOURCE_DIR}" ${patterns})
list(FILTER sources EXCLUDE REGEX "/\\.")  # An editor's own files.
list(FILTER sources EXCLUDE REGEX "^core/src/audit/")  # It only looks at a run.
if(NOT sources)
  message(FATAL_ERROR "Found no sources in ${SOURCE_DIR}")
endif()
list(SORT sources)
set(hashes "")
foreach(source IN LISTS sources)
  file(SHA256 "${SOURCE_DIR}/${source}" hash)
  string(APPEND hashes "${source} ${hash}\n")
endforeach()
string(SHA256 id "${hashes}")
string(SUBSTRING "${id}" 0 16 id)

string(STRIP "${FLAGS}" FLAGS)
file(CONFIGURE OUTPUT "${OUTPUT}" @ONLY CONTENT [[
#include "store/build_info.hpp"

sublis::experiments::BuildInfo sublis::experiments::build_info() {
  return {"@VERSION@", "@id@", "@commit@", @dirty@, "@COMPILER@", R"flags(@FLAGS@)flags"};
}
]])
