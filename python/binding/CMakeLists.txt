find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.9 CONFIG REQUIRED)

Python_add_library(sublis_native MODULE WITH_SOABI arrays.cpp convert.cpp interpreter.cpp
                   module.cpp)
sublis_configure(sublis_native)
target_compile_definitions(sublis_native PRIVATE SUBLIS_VERSION="${PROJECT_VERSION}")
target_link_libraries(sublis_native PRIVATE sublis::generators pybind11::headers)
# It shows no symbol but its entry point, so it gets on with any other copy of the library.
target_link_options(sublis_native PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(sublis_native PROPERTIES
  OUTPUT_NAME _native
  CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY "${python_folder}/sublis")
