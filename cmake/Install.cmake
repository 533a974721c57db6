# What `cmake --install` copies. No installed file names the prefix, so it can be moved.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

foreach(library core generators)
  set_target_properties(sublis_${library} PROPERTIES EXPORT_NAME ${library})
  install(TARGETS sublis_${library} EXPORT sublis
          INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
  install(DIRECTORY ${library}/include/sublis TYPE INCLUDE)
endforeach()

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/sublis")
set(version_file "${PROJECT_BINARY_DIR}/cmake/sublis-config-version.cmake")
# A released API keeps working, so any later version will do.
write_basic_package_version_file("${version_file}" COMPATIBILITY AnyNewerVersion)
install(EXPORT sublis NAMESPACE sublis:: FILE sublis-targets.cmake DESTINATION "${package_folder}")
set(config_file "${PROJECT_BINARY_DIR}/cmake/sublis-config.cmake")
configure_file(cmake/sublis-config.cmake.in "${config_file}" @ONLY)
install(FILES "${config_file}" "${version_file}" DESTINATION "${package_folder}")

if(SUBLIS_BUILD_HARNESS)
  # Keeps the way to libraries outside the system's folders, as on a cluster with modules.
  set_target_properties(sublis PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS sublis)

  # `report` seeks the Python package from the program, whatever CMAKE_INSTALL_DATADIR is.
  cmake_path(SET python_folder NORMALIZE "${CMAKE_INSTALL_BINDIR}/../share/sublis/python")
  install(DIRECTORY python/sublis DESTINATION "${python_folder}"
          PATTERN __pycache__ EXCLUDE PATTERN *.so EXCLUDE)
  install(DIRECTORY configs DESTINATION "${CMAKE_INSTALL_DATADIR}/sublis")
  install(DIRECTORY docs TYPE DOC)
  install(FILES CHANGELOG.md CITATION.cff TYPE DOC)

  get_target_property(manual_folder sublis_manual BINARY_DIR)
  install(FILES "${manual_folder}/sublis.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES "${manual_folder}/sublis.bash" RENAME sublis
          DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
endif()
