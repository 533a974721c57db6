find_package(Boost REQUIRED COMPONENTS program_options)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
find_library(XXHASH_LIBRARY xxhash REQUIRED)

set(build_info "${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp")
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
add_custom_target(sublis_build_info
  COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${build_info}" "-DSOURCE_DIR=${PROJECT_SOURCE_DIR}"
          "-DVERSION=${PROJECT_VERSION}"
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
          "-DFLAGS=${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}} $<JOIN:$<FILTER:$<TARGET_PROPERTY:sublis_core,COMPILE_OPTIONS>,EXCLUDE,^-(W|ffile-prefix-map)>, >"
          -P "${CMAKE_CURRENT_SOURCE_DIR}/store/BuildInfo.cmake"
  BYPRODUCTS "${build_info}"
  COMMENT "Noting the commit"
  VERBATIM)
# A new commit then recompiles this file alone.
set_source_files_properties("${build_info}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(sublis_experiments STATIC
  analysis/advice.cpp
  analysis/assessment.cpp
  analysis/binomial.cpp
  analysis/claim.cpp
  analysis/comparison.cpp
  analysis/growth.cpp
  analysis/mean_test.cpp
  analysis/measures.cpp
  analysis/metrics.cpp
  analysis/pairing.cpp
  analysis/read_claims.cpp
  analysis/recursion_totals.cpp
  analysis/rivals.cpp
  analysis/series.cpp
  analysis/significance.cpp
  analysis/spread.cpp
  analysis/stored_cells.cpp
  analysis/summary.cpp
  analysis/tail.cpp
  analysis/verdict.cpp
  cluster/shard.cpp
  cluster/slurm.cpp
  cluster/submission.cpp
  config/axes.cpp
  config/config.cpp
  config/description.cpp
  config/entry_keys.cpp
  config/exhibits.cpp
  config/json.cpp
  config/json_faults.cpp
  config/keys.cpp
  config/overrides.cpp
  config/pattern.cpp
  config/question.cpp
  config/range.cpp
  config/registries.cpp
  config/schema.cpp
  disk/known_files.cpp
  metrics/outcome.cpp
  process/peer.cpp
  process/plotter.cpp
  process/process_group.cpp
  process/shell.cpp
  process/spawn.cpp
  process/warden.cpp
  programs/adversary.cpp
  programs/conversation.cpp
  programs/program.cpp
  programs/rival.cpp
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
  search/starts.cpp
  store/cell_document.cpp
  store/diagnosed_run.cpp
  store/folder.cpp
  store/folder_lock.cpp
  store/holdings.cpp
  store/journal.cpp
  store/lis_files.cpp
  store/manifest.cpp
  store/ownership.cpp
  store/record.cpp
  store/saved_sweep.cpp
  store/standing.cpp
  store/summary_csv.cpp
  store/trace_file.cpp
  store/views_json.cpp
  sweep/cell_index.cpp
  sweep/identity.cpp
  sweep/own_values.cpp
  sweep/program_subject.cpp
  sweep/run.cpp
  sweep/sweep.cpp
  sweep/swept_axes.cpp
  wording/catalogue_text.cpp
  wording/comparison_output.cpp
  wording/diagnosis_text.cpp
  wording/findings_text.cpp
  wording/junit.cpp
  wording/objection_text.cpp
  wording/plan_text.cpp
  wording/record_text.cpp
  wording/search_text.cpp
  wording/sweep_tables.cpp
  wording/text.cpp
  wording/verdict_output.cpp
  workflows/check_claims.cpp
  workflows/compare_folders.cpp
  workflows/drawing.cpp
  workflows/gather.cpp
  workflows/merge_folders.cpp
  workflows/run_search.cpp
  workflows/run_sweep.cpp
  workflows/single_run.cpp
  workflows/submit_missing.cpp
  workflows/sweep_request.cpp
  "${build_info}")
sublis_configure(sublis_experiments)
add_dependencies(sublis_experiments sublis_build_info)
target_include_directories(sublis_experiments PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(sublis_experiments
  PUBLIC sublis::core sublis::generators nlohmann_json::nlohmann_json
  PRIVATE Eigen3::Eigen fmt::fmt "${XXHASH_LIBRARY}")
target_include_directories(sublis_experiments SYSTEM PRIVATE "${XXHASH_INCLUDE_DIR}")

# The command line is a library of its own, so that the rest cannot come to depend on it.
add_library(sublis_cli STATIC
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
  cli/commands/plot.cpp
  cli/commands/report.cpp
  cli/commands/run.cpp
  cli/commands/schema.cpp
  cli/commands/search.cpp
  cli/commands/submit.cpp
  cli/commands/table.cpp
  cli/console.cpp
  cli/exhibit_options.cpp
  cli/heartbeat.cpp
  cli/help.cpp
  cli/input.cpp
  cli/interrupt.cpp
  cli/junit_option.cpp
  cli/program.cpp
  cli/progress.cpp
  cli/registry.cpp
  cli/replay.cpp
  cli/run_options.cpp
  cli/status_line.cpp
  cli/sweep_options.cpp
  cli/sweep_output.cpp)
sublis_configure(sublis_cli)
target_link_libraries(sublis_cli PUBLIC sublis_experiments PRIVATE Boost::program_options fmt::fmt)

add_executable(sublis cli/main.cpp)
sublis_configure(sublis)
target_link_libraries(sublis PRIVATE sublis_cli)

if(SUBLIS_INSTALL)
  add_subdirectory(cli/manual manual)
endif()

sublis_add_tests(experiments_tests
  SOURCES
    tests/certify_command_test.cpp
    tests/check_test.cpp
    tests/claim_forms_test.cpp
    tests/compare_gate_test.cpp
    tests/compare_test.cpp
    tests/config_size_test.cpp
    tests/config_test.cpp
    tests/default_answer_test.cpp
    tests/diagnose_command_test.cpp
    tests/exhibit_test.cpp
    tests/false_pass_test.cpp
    tests/file_sweep_test.cpp
    tests/lock_test.cpp
    tests/order_command_test.cpp
    tests/ownership_test.cpp
    tests/program_faults_test.cpp
    tests/program_test.cpp
    tests/program_trust_test.cpp
    tests/report_command_test.cpp
    tests/resume_test.cpp
    tests/run_command_test.cpp
    tests/runner_test.cpp
    tests/search_command_test.cpp
    tests/search_test.cpp
    tests/shard_test.cpp
    tests/shipped_files_test.cpp
    tests/single_command_test.cpp
    tests/source_tree.cpp
    tests/statistics_test.cpp
    tests/submit_test.cpp
    tests/summary_test.cpp
    tests/sweep_test.cpp
    tests/swept_axes_test.cpp
    tests/usage_test.cpp
    tests/workflow_test.cpp
    tests/workspace.cpp
  LIBRARIES sublis_core sublis_generators sublis_experiments sublis_cli)
if(SUBLIS_BUILD_TESTS)
  set_source_files_properties(tests/source_tree.cpp PROPERTIES
    COMPILE_DEFINITIONS SUBLIS_SOURCE_DIR="${PROJECT_SOURCE_DIR}" SKIP_UNITY_BUILD_INCLUSION ON)
endif()

if(SUBLIS_BUILD_TESTS)
  add_subdirectory(studies)
else()
  add_subdirectory(studies EXCLUDE_FROM_ALL)
endif()

if(SUBLIS_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
