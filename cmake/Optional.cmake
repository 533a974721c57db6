# The libraries that sublis can do without. Each has an option, and is used if it is also found.

option(SUBLIS_USE_HIGHWAY "Use Highway's vector instructions, if it is found" ON)
option(SUBLIS_USE_ARCHIVES "Read gzip, zip and the like, if libarchive and zlib are found" ON)

if(SUBLIS_USE_HIGHWAY)
  find_package(hwy 1.0 QUIET)
endif()
if(SUBLIS_USE_HIGHWAY AND hwy_FOUND)
  set(SUBLIS_HAS_HIGHWAY ON)
else()
  set(SUBLIS_HAS_HIGHWAY OFF)
  message(NOTICE "sublis: building without Highway. The results are the same, but come more slowly.")
endif()

if(SUBLIS_USE_ARCHIVES)
  find_package(LibArchive QUIET)
  find_package(ZLIB QUIET)
endif()
if(SUBLIS_USE_ARCHIVES AND LibArchive_FOUND AND ZLIB_FOUND)
  set(SUBLIS_HAS_ARCHIVES ON)
else()
  set(SUBLIS_HAS_ARCHIVES OFF)
  message(NOTICE "sublis: building without libarchive and zlib. Compressed array files will be refused.")
endif()

# sublis_use(TARGET HIGHWAY|ARCHIVES library...): if the build has them, links them and defines
# SUBLIS_HIGHWAY or SUBLIS_ARCHIVES.
function(sublis_use target name)
  if(SUBLIS_HAS_${name})
    target_link_libraries(${target} PRIVATE ${ARGN})
    target_compile_definitions(${target} PRIVATE SUBLIS_${name})
  endif()
endfunction()
