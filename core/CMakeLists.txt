find_package(Threads REQUIRED)

add_library(sublis_core STATIC
  src/algorithms/binary_search.cpp
  src/algorithms/distance.cpp
  src/algorithms/exact_algorithm.cpp
  src/algorithms/few_values.cpp
  src/algorithms/guest.cpp
  src/algorithms/ladder.cpp
  src/algorithms/naive_sample.cpp
  src/algorithms/protocol.cpp
  src/algorithms/proximity.cpp
  src/algorithms/registry.cpp
  src/algorithms/repeats.cpp
  src/algorithms/stream_polylog.cpp
  src/algorithms/stream_sqrt.cpp
  src/algorithms/variants.cpp
  src/algorithms/zoom.cpp
  src/audit/advice.cpp
  src/audit/known_chain.cpp
  src/audit/lemmas.cpp
  src/audit/losses.cpp
  src/audit/painter.cpp
  src/audit/trace.cpp
  src/bounds/allowance.cpp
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
  src/certificates/certify.cpp
  src/certificates/interval.cpp
  src/certificates/narrowing.cpp
  src/chains/heaviest_chain.cpp
  src/chains/longest_chain.cpp
  src/chains/staircase.cpp
  src/chains/value_order.cpp
  src/classifier.cpp
  src/estimate.cpp
  src/exact/exact.cpp
  src/exact/patience.cpp
  src/exact/pile_tops.cpp
  src/oracle.cpp
  src/orders/untied.cpp
  src/parameter.cpp
  src/presets/cost_model.cpp
  src/presets/forecast.cpp
  src/presets/literal_preset.cpp
  src/presets/paper_preset.cpp
  src/presets/parameters.cpp
  src/presets/practical_preset.cpp
  src/presets/rungs.cpp
  src/presets/theorems.cpp
  src/presets/variant_parameters.cpp
  src/procedures/main/classifier.cpp
  src/procedures/narrow_box.cpp
  src/procedures/paper/approx_lis.cpp
  src/procedures/paper/build_grid.cpp
  src/procedures/paper/classify.cpp
  src/procedures/paper/find_splitter.cpp
  src/procedures/paper/grid_chain.cpp
  src/procedures/paper/longest_path.cpp
  src/procedures/paper/terminal_box.cpp
  src/procedures/paper/test_safe.cpp
  src/procedures/practical/contest/care.cpp
  src/procedures/practical/contest/contest.cpp
  src/procedures/practical/contest/duels.cpp
  src/procedures/practical/contest/evidence.cpp
  src/procedures/practical/contest/race.cpp
  src/procedures/practical/departures.cpp
  src/procedures/practical/grid/chain_boxes.cpp
  src/procedures/practical/grid/free_cuts.cpp
  src/procedures/practical/grid/lazy_grid.cpp
  src/procedures/practical/grid/sharpen.cpp
  src/procedures/practical/lines/chain_check.cpp
  src/procedures/practical/lines/grid_sample.cpp
  src/procedures/practical/lines/spot_check.cpp
  src/procedures/practical/splitter/heirs.cpp
  src/procedures/practical/splitter/splitter_in_sample.cpp
  src/procedures/practical/splitter/survey.cpp
  src/procedures/practical/walks/good_share.cpp
  src/procedures/practical/walks/top_sample.cpp
  src/procedures/practical/walks/weighted_walk.cpp
  src/procedures/sampling.cpp
  src/runtime/arena.cpp
  src/runtime/budget.cpp
  src/runtime/parallel.cpp
  src/runtime/tally.cpp
  src/settings.cpp
  src/simd/kernels.cpp
  src/zoom/long_sample.cpp
  src/zoom/parts.cpp
  src/zoom/zoom_tree.cpp)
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
    tests/budget_test.cpp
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
    tests/narrowing_test.cpp
    tests/order_test.cpp
    tests/paper_preset_test.cpp
    tests/parallel_test.cpp
    tests/parameter_test.cpp
    tests/protocol_test.cpp
    tests/pseudocode_test.cpp
    tests/rivals_test.cpp
    tests/simd_test.cpp
    tests/splitter_test.cpp
    tests/thrift_test.cpp
    tests/zoom_test.cpp
  LIBRARIES sublis_core)
if(TARGET core_tests)
  target_include_directories(core_tests PRIVATE src)
  sublis_use_highway(core_tests)
endif()
