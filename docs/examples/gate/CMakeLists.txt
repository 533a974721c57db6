cmake_minimum_required(VERSION 3.22)
project(gate LANGUAGES NONE)
enable_testing()

find_program(SUBLIS sublis REQUIRED)
set(BASELINE "" CACHE PATH "A result folder of claims.json to compare with")

# --fresh, since records of an earlier build of sublis are refused.
add_test(NAME claims
  COMMAND "${SUBLIS}" check "${PROJECT_SOURCE_DIR}/claims.json" --out results --fresh --junit claims.xml)
set_tests_properties(claims PROPERTIES FIXTURES_SETUP sweep)

if(BASELINE)
  add_test(NAME no_regression
    COMMAND "${SUBLIS}" compare "${BASELINE}" results --junit compare.xml)
  set_tests_properties(no_regression PROPERTIES FIXTURES_REQUIRED sweep)
endif()
