find_package(benchmark REQUIRED)

add_executable(sublis_bench main.cpp peers.cpp rounds.cpp shapes.cpp tables.cpp)
sublis_configure(sublis_bench)
target_link_libraries(sublis_bench PRIVATE sublis_experiments benchmark::benchmark fmt::fmt)

add_library(sublis_c_entries MODULE c_entries.cpp)
sublis_configure(sublis_c_entries)
target_link_libraries(sublis_c_entries PRIVATE sublis::generators)
