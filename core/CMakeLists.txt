find_package(Threads REQUIRED)

add_library(sublis_core STATIC
  src/algorithms/certify.cpp
  src/algorithms/cost_model.cpp
  src/algorithms/distance.cpp
  src/algorithms/exact_algorithm.cpp
  src/algorithms/forecast.cpp
  src/algorithms/guest.cpp
  src/algorithms/interval.cpp
  src/algorithms/job.cpp
  src/algorithms/literal_preset.cpp
  src/algorithms/naive_sample.cpp
  src/algorithms/narrowing.cpp
  src/algorithms/paper_preset.cpp
  src/algorithms/practical_preset.cpp
  src/algorithms/protocol.cpp
  src/algorithms/proximity.cpp
  src/algorithms/registry.cpp
  src/algorithms/repeats.cpp
  src/algorithms/theorems.cpp
  src/algorithms/trace.cpp
  src/algorithms/variant.cpp
  src/algorithms/variant_parameters.cpp
  src/audit/advice.cpp
  src/audit/known_chain.cpp
  src/audit/lemmas.cpp
  src/audit/losses.cpp
  src/audit/painter.cpp
  src/bounds/bets.cpp
  src/bounds/bound.cpp
  src/bounds/bracket.cpp
  src/bounds/cantor_design.cpp
  src/bounds/look.cpp
  src/bounds/pilot.cpp
  src/bounds/source.cpp
  src/bounds/term.cpp
  src/bounds/tree_design.cpp
  src/bounds/walks.cpp
  src/classifier.cpp
  src/estimate.cpp
  src/exact/exact.cpp
  src/exact/patience.cpp
  src/exact/pile_tops.cpp
  src/oracle.cpp
  src/orders/untied.cpp
  src/parameter.cpp
  src/procedures/classifier.cpp
  src/procedures/paper/approx_lis.cpp
  src/procedures/paper/build_grid.cpp
  src/procedures/paper/classify.cpp
  src/procedures/paper/find_splitter.cpp
  src/procedures/paper/grid_chain.cpp
  src/procedures/paper/longest_path.cpp
  src/procedures/paper/terminal_box.cpp
  src/procedures/paper/test_safe.cpp
  src/procedures/practical/chain_boxes.cpp
  src/procedures/practical/chain_check.cpp
  src/procedures/practical/contest.cpp
  src/procedures/practical/duels.cpp
  src/procedures/practical/evidence.cpp
  src/procedures/practical/free_cuts.cpp
  src/procedures/practical/good_share.cpp
  src/procedures/practical/grid_sample.cpp
  src/procedures/practical/heaviest_chain.cpp
  src/procedures/practical/heirs.cpp
  src/procedures/practical/lazy_grid.cpp
  src/procedures/practical/narrow_box.cpp
  src/procedures/practical/race.cpp
  src/procedures/practical/sharpen.cpp
  src/procedures/practical/splitter_in_sample.cpp
  src/procedures/practical/spot_check.cpp
  src/procedures/practical/survey.cpp
  src/procedures/practical/top_sample.cpp
  src/procedures/practical/value_order.cpp
  src/procedures/practical/weighted_walk.cpp
  src/procedures/sampling.cpp
  src/runtime/arena.cpp
  src/runtime/budget.cpp
  src/runtime/parallel.cpp
  src/runtime/tally.cpp
  src/settings.cpp
  src/simd/kernels.cpp)
add_library(sublis::core ALIAS sublis_core)
sublis_configure(sublis_core)
target_include_directories(sublis_core
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
target_link_libraries(sublis_core PRIVATE Threads::Threads)
sublis_use_highway(sublis_core)
# These include themselves once for each instruction set.
set_source_files_properties(src/exact/patience.cpp src/simd/kernels.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

sublis_add_tests(core_tests
  SOURCES
    tests/bets_test.cpp
    tests/bound_test.cpp
    tests/certify_test.cpp
    tests/classifier_test.cpp
    tests/classify_test.cpp
    tests/default_answer_test.cpp
    tests/design_test.cpp
    tests/diagnosis_test.cpp
    tests/distance_test.cpp
    tests/effort_test.cpp
    tests/estimate_test.cpp
    tests/exact_test.cpp
    tests/grid_test.cpp
    tests/interval_test.cpp
    tests/lemmas_test.cpp
    tests/order_test.cpp
    tests/paper_preset_test.cpp
    tests/parallel_test.cpp
    tests/parameter_test.cpp
    tests/protocol_test.cpp
    tests/pseudocode_test.cpp
    tests/simd_test.cpp
    tests/splitter_test.cpp
    tests/thrift_test.cpp
  LIBRARIES sublis::core)
if(TARGET core_tests)
  target_include_directories(core_tests PRIVATE src)
  sublis_use_highway(core_tests)
endif()
