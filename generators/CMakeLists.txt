find_package(ICU REQUIRED COMPONENTS i18n uc)
find_package(LibArchive REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_library(SUBLIS_LIBCSV csv REQUIRED)
find_library(SUBLIS_LIBMAGIC magic REQUIRED)
find_path(SUBLIS_RAPIDJSON rapidjson/reader.h REQUIRED)

add_library(sublis_generators STATIC
  src/composites/bounds.cpp
  src/composites/concat.cpp
  src/composites/inflate.cpp
  src/composites/mirror.cpp
  src/composites/mosaic.cpp
  src/composites/noise.cpp
  src/composites/parts.cpp
  src/composites/weave.cpp
  src/families/block_decreasing.cpp
  src/families/family.cpp
  src/families/file.cpp
  src/families/interleaved.cpp
  src/families/jitter.cpp
  src/families/late_arrivals.cpp
  src/families/monotone.cpp
  src/families/multiscale.cpp
  src/families/paper_pair.cpp
  src/families/planted.cpp
  src/families/random_permutation.cpp
  src/families/random_values.cpp
  src/families/sawtooth.cpp
  src/families/shadowed.cpp
  src/families/swapped_pairs.cpp
  src/families/two_runs.cpp
  src/files/binary.cpp
  src/files/foreign.cpp
  src/files/gunzip.cpp
  src/files/input_files.cpp
  src/files/npy.cpp
  src/files/read.cpp
  src/files/unpack.cpp
  src/files/write.cpp
  src/instance.cpp
  src/registry.cpp
  src/storage/bytes.cpp
  src/storage/input_file.cpp
  src/storage/loaded.cpp
  src/storage/mapping.cpp
  src/storage/number.cpp
  src/storage/output.cpp
  src/storage/pager.cpp
  src/text/cell.cpp
  src/text/clock.cpp
  src/text/column.cpp
  src/text/dates.cpp
  src/text/delimiter.cpp
  src/text/header.cpp
  src/text/json.cpp
  src/text/keys.cpp
  src/text/layout.cpp
  src/text/lines.cpp
  src/text/list.cpp
  src/text/names.cpp
  src/text/numbers.cpp
  src/text/row_kinds.cpp
  src/text/rows.cpp
  src/text/survey.cpp
  src/text/table.cpp
  src/text/text_array.cpp
  src/text/top.cpp
  src/text/unicode.cpp
  src/text/walk_ahead.cpp
  src/text/ways.cpp)
add_library(sublis::generators ALIAS sublis_generators)
sublis_configure(sublis_generators)
target_include_directories(sublis_generators
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
target_include_directories(sublis_generators SYSTEM PRIVATE ${SUBLIS_RAPIDJSON})
target_link_libraries(sublis_generators
  PUBLIC sublis::core
  PRIVATE ICU::i18n ICU::uc LibArchive::LibArchive Threads::Threads ZLIB::ZLIB
          ${SUBLIS_LIBCSV} ${SUBLIS_LIBMAGIC})

sublis_add_tests(generators_tests
  SOURCES
    tests/binary_files_test.cpp
    tests/composites_test.cpp
    tests/families_test.cpp
    tests/instance_test.cpp
    tests/long_files_test.cpp
    tests/nesting_test.cpp
    tests/packed_files_test.cpp
    tests/random_families_test.cpp
    tests/random_nestings_test.cpp
    tests/text_json_test.cpp
    tests/text_tables_test.cpp
    tests/text_values_test.cpp
  LIBRARIES sublis_core sublis_generators)
if(TARGET generators_tests)
  target_include_directories(generators_tests PRIVATE src)
  target_link_libraries(generators_tests PRIVATE LibArchive::LibArchive)
endif()

option(SUBLIS_BUILD_FUZZERS "Build libFuzzer targets for the file readers (needs Clang)" OFF)
if(SUBLIS_BUILD_FUZZERS)
  target_compile_options(sublis_generators PRIVATE -fsanitize=fuzzer-no-link)
  target_link_options(sublis_generators INTERFACE -fsanitize=fuzzer-no-link)
  foreach(fuzzer fuzz_text fuzz_npy)
    add_executable(${fuzzer} fuzz/read_fuzzer.cpp)
    sublis_configure(${fuzzer})
    target_include_directories(${fuzzer} PRIVATE src)
    target_link_libraries(${fuzzer} PRIVATE sublis::generators)
    target_compile_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
    target_link_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
  endforeach()
  target_compile_definitions(fuzz_npy PRIVATE SUBLIS_FUZZ_NPY)
endif()
