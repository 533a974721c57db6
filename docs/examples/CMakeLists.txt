cmake_minimum_required(VERSION 3.22)
project(example LANGUAGES CXX)

if(SUBLIS_URL)
  include(FetchContent)
  FetchContent_Declare(sublis GIT_REPOSITORY "${SUBLIS_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(sublis)
else()
  find_package(sublis 0.1 REQUIRED)
endif()

add_executable(estimate estimate.cpp)
target_link_libraries(estimate PRIVATE sublis::core)

add_executable(classify classify.cpp)
target_link_libraries(classify PRIVATE sublis::core)

add_executable(instance instance.cpp)
target_link_libraries(instance PRIVATE sublis::generators)
