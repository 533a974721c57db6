# `cpack` packs all that is installed into one .deb.

set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The sublis project" CACHE STRING "The Maintainer field of the .deb")
set(CPACK_PACKAGE_DESCRIPTION
    "The algorithms of Saks and Seshadhri as a C++ library, and a program that runs
them on array files, sweeps experiments, checks claims and draws reports.")
# Whatever the packager's umask.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# dpkg-shlibdeps finds the program's libraries. It cannot see what `report` and find_package need.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "python3 (>= 3.10), python3-matplotlib, python3-numpy")
if(SUBLIS_HAS_HIGHWAY)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libhwy-dev")
endif()
string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS
       ", libarchive-dev, libcsv-dev, libicu-dev, libmagic-dev, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, cmake, g++, slurm-client")

include(CPack)
