# The man page and the bash completion, written at each build from the table of commands.

add_executable(sublis_write_manual completion_table.cpp main.cpp man_page.cpp)
sublis_configure(sublis_write_manual)
target_compile_options(sublis_write_manual PRIVATE -O0)
target_link_libraries(sublis_write_manual PRIVATE sublis_cli)
set_target_properties(sublis_write_manual
  PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

set(completion "${CMAKE_CURRENT_SOURCE_DIR}/completion.bash")
add_custom_command(OUTPUT sublis.1 sublis.bash
  COMMAND sublis_write_manual sublis.1 table.bash
  COMMAND "${CMAKE_COMMAND}" -E cat "${completion}" table.bash > sublis.bash
  BYPRODUCTS table.bash
  DEPENDS sublis_write_manual "${completion}"
  VERBATIM)
add_custom_target(sublis_manual ALL DEPENDS sublis.1 sublis.bash)
