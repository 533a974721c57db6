cmake_minimum_required(VERSION 3.22)
project(sublis VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Estimate the longest increasing subsequence in sublinear time")

option(SUBLIS_BUILD_HARNESS "Build the sublis program" ${PROJECT_IS_TOP_LEVEL})
option(SUBLIS_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(SUBLIS_INSTALL "Add the rules for cmake --install" ${PROJECT_IS_TOP_LEVEL})
option(SUBLIS_BUILD_BENCHMARKS "Build the benchmarks, which need the harness" OFF)
option(SUBLIS_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
set(SUBLIS_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
endif()

include(cmake/Optional.cmake)
include(cmake/Targets.cmake)

if(SUBLIS_BUILD_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
  include(GoogleTest)
endif()

add_subdirectory(core)
add_subdirectory(generators)
if(SUBLIS_BUILD_HARNESS)
  add_subdirectory(experiments)
endif()

if(SUBLIS_BUILD_TESTS)
  # Gives scripts/lint their flags. scripts/test-package builds and runs them as a user would.
  add_library(sublis_examples OBJECT EXCLUDE_FROM_ALL
    docs/examples/classify.cpp docs/examples/estimate.cpp docs/examples/instance.cpp)
  sublis_configure(sublis_examples)
  set_target_properties(sublis_examples PROPERTIES UNITY_BUILD OFF)
  target_link_libraries(sublis_examples PRIVATE sublis::generators)
endif()

if(SUBLIS_INSTALL)
  include(cmake/Install.cmake)
  if(SUBLIS_BUILD_HARNESS AND PROJECT_IS_TOP_LEVEL)
    include(cmake/DebianPackage.cmake)
  endif()
endif()
