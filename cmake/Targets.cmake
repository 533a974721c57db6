# Settings that every target of the project shares.

function(sublis_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  # Fused multiply-add rounds differently, and a seed must give the same result on every machine.
  target_compile_options(${target} PRIVATE -ffp-contract=off -Wall -Wextra -Wshadow -Wconversion
                                           -Wno-sign-conversion -Wno-missing-field-initializers)
  # No object names the checkout, so a compiler cache serves every copy of it.
  target_compile_options(${target} PRIVATE "-ffile-prefix-map=${PROJECT_SOURCE_DIR}/=")
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND target MATCHES "^sublis_(core|generators)$")
    # In position-independent code, GCC otherwise inlines no plain function that other files can call.
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 warns falsely about "literal" + std::string.
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    # Clang 19 warns of a call inside the std::stable_sort of GCC 12's library.
    target_compile_options(${target} PRIVATE -Wno-deprecated-declarations)
  endif()
  if(SUBLIS_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(SUBLIS_SANITIZE)
    sublis_sanitize(${target})
  endif()
endfunction()

function(sublis_sanitize target)
  # -g1 is enough for file and line in a report.
  target_compile_options(${target} PRIVATE -fsanitize=${SUBLIS_SANITIZE} -fno-sanitize-recover=all
                                           -fno-omit-frame-pointer -g1)
  target_link_options(${target} PUBLIC -fsanitize=${SUBLIS_SANITIZE})
  # Catches an index past the end of a span, or of a vector's size, in memory that is valid.
  target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
  # Optimising instrumented code is slow, and pays only where the tests spend their time.
  if(target MATCHES "^sublis_(core|generators)$")
    target_compile_options(${target} PRIVATE -O1)
  endif()
endfunction()

# sublis_add_tests(NAME SOURCES file... LIBRARIES target...)
function(sublis_add_tests name)
  if(NOT SUBLIS_BUILD_TESTS)
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  sublis_configure(${name})
  # The time goes into the libraries under test, so optimising the tests only slows the build.
  target_compile_options(${name} PRIVATE -O0)
  # The linker keeps the first copy of an inline function, which must be a library's optimised one.
  foreach(library IN LISTS arg_LIBRARIES)
    target_link_options(${name} PRIVATE $<TARGET_OBJECTS:${library}>)
  endforeach()
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST PROPERTIES LABELS ${name})
endfunction()
