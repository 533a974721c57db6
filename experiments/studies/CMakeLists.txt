# The experiments that look inside the procedures, or tie a parameter to n, which no config can.

add_executable(sublis_studies exponent.cpp lemmas.cpp main.cpp)
sublis_configure(sublis_studies)
target_compile_options(sublis_studies PRIVATE -O0)
target_link_libraries(sublis_studies PRIVATE sublis_experiments)
