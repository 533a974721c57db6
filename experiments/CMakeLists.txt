find_package(Boost REQUIRED COMPONENTS program_options)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)

set(build_info "${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp")
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
add_custom_target(sublis_build_info
  COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${build_info}" "-DSOURCE_DIR=${PROJECT_SOURCE_DIR}"
          "-DVERSION=${PROJECT_VERSION}"
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
          "-DFLAGS=${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}} $<JOIN:$<FILTER:$<TARGET_PROPERTY:sublis_core,COMPILE_OPTIONS>,EXCLUDE,^-W>, >"
          -P "${CMAKE_CURRENT_SOURCE_DIR}/store/BuildInfo.cmake"
  BYPRODUCTS "${build_info}"
  COMMENT "Noting the commit"
  VERBATIM)
# A new commit then recompiles this file alone.
set_source_files_properties("${build_info}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(sublis_experiments STATIC
  analysis/advice.cpp
  analysis/binomial.cpp
  analysis/claim.cpp
  analysis/comparison.cpp
  analysis/growth.cpp
  analysis/metrics.cpp
  analysis/outcome.cpp
  analysis/pairing.cpp
  analysis/read_claims.cpp
  analysis/recursion_totals.cpp
  analysis/series.cpp
  analysis/significance.cpp
  analysis/spread.cpp
  analysis/stored_cells.cpp
  analysis/summary.cpp
  analysis/verdict.cpp
  cli/arguments.cpp
  cli/commands/check.cpp
  cli/commands/compare.cpp
  cli/commands/diagnose.cpp
  cli/commands/distance.cpp
  cli/commands/estimate.cpp
  cli/commands/exact.cpp
  cli/commands/explain.cpp
  cli/commands/generate.cpp
  cli/commands/list.cpp
  cli/commands/merge.cpp
  cli/commands/report.cpp
  cli/commands/run.cpp
  cli/commands/schema.cpp
  cli/commands/search.cpp
  cli/commands/submit.cpp
  cli/comparison_text.cpp
  cli/console.cpp
  cli/diagnosis_text.cpp
  cli/gather.cpp
  cli/help.cpp
  cli/input.cpp
  cli/interrupt.cpp
  cli/merge_folders.cpp
  cli/plotter.cpp
  cli/program.cpp
  cli/progress.cpp
  cli/record_text.cpp
  cli/registry.cpp
  cli/replay.cpp
  cli/run_sweep.cpp
  cli/search_text.cpp
  cli/single_run.cpp
  cli/status_line.cpp
  cli/sweep_request.cpp
  cli/sweep_tables.cpp
  cli/text.cpp
  cli/verdict_output.cpp
  cluster/shard.cpp
  cluster/slurm.cpp
  cluster/submission.cpp
  config/axes.cpp
  config/config.cpp
  config/entry_keys.cpp
  config/json.cpp
  config/json_walk.cpp
  config/keys.cpp
  config/overrides.cpp
  config/pattern.cpp
  config/question.cpp
  config/range.cpp
  config/schema.cpp
  config/size.cpp
  process/child.cpp
  process/shell.cpp
  runner/execute.cpp
  runner/runner.cpp
  runner/truth.cpp
  search/archive.cpp
  search/candidate.cpp
  search/draw.cpp
  search/evaluator.cpp
  search/explore.cpp
  search/finds.cpp
  search/mutate.cpp
  search/quest.cpp
  search/search_folder.cpp
  search/shrink.cpp
  search/sketch.cpp
  search/views.cpp
  store/cell_document.cpp
  store/diagnosed_run.cpp
  store/folder.cpp
  store/holdings.cpp
  store/journal.cpp
  store/lock.cpp
  store/manifest.cpp
  store/marker_lock.cpp
  store/ownership.cpp
  store/record.cpp
  store/saved_sweep.cpp
  store/standing.cpp
  store/summary_csv.cpp
  store/trace_file.cpp
  sweep/cell_index.cpp
  sweep/description.cpp
  sweep/identity.cpp
  sweep/run.cpp
  sweep/sweep.cpp
  "${build_info}")
sublis_configure(sublis_experiments)
add_dependencies(sublis_experiments sublis_build_info)
target_include_directories(sublis_experiments PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(sublis_experiments
  PUBLIC sublis::core sublis::generators nlohmann_json::nlohmann_json
  PRIVATE Boost::program_options Eigen3::Eigen fmt::fmt)

add_executable(sublis cli/main.cpp)
sublis_configure(sublis)
target_link_libraries(sublis PRIVATE sublis_experiments)

if(SUBLIS_INSTALL)
  add_subdirectory(manual)
endif()

# `report` seeks the plotting package at ../share/sublis/python from the program, so the build tree
# is laid out as an installed prefix is.
set(python_folder "${PROJECT_BINARY_DIR}/share/sublis/python")
file(MAKE_DIRECTORY "${python_folder}")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/scripts/sublis_plots" "${python_folder}/sublis_plots"
     SYMBOLIC)

sublis_add_tests(experiments_tests
  SOURCES
    tests/certify_command_test.cpp
    tests/check_test.cpp
    tests/compare_test.cpp
    tests/config_size_test.cpp
    tests/config_test.cpp
    tests/diagnose_command_test.cpp
    tests/false_pass_test.cpp
    tests/lock_test.cpp
    tests/order_command_test.cpp
    tests/ownership_test.cpp
    tests/report_command_test.cpp
    tests/resume_test.cpp
    tests/run_command_test.cpp
    tests/runner_test.cpp
    tests/search_command_test.cpp
    tests/search_test.cpp
    tests/shard_test.cpp
    tests/shipped_files_test.cpp
    tests/single_command_test.cpp
    tests/statistics_test.cpp
    tests/submit_test.cpp
    tests/summary_test.cpp
    tests/sweep_test.cpp
    tests/usage_test.cpp
    tests/workspace.cpp
  LIBRARIES sublis_experiments)
if(SUBLIS_BUILD_TESTS)
  target_compile_definitions(experiments_tests PRIVATE SUBLIS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
endif()

if(SUBLIS_BUILD_TESTS)
  add_subdirectory(studies)
else()
  add_subdirectory(studies EXCLUDE_FROM_ALL)
endif()

if(SUBLIS_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
