# The libraries that sublis can do without. Each has an option, and is used if it is also found.

option(SUBLIS_USE_HIGHWAY "Use Highway's vector instructions, if it is found" ON)
option(SUBLIS_USE_LIBARCHIVE "Read gzip, zip and the like through libarchive, if it is found" ON)

if(SUBLIS_USE_HIGHWAY)
  find_package(hwy 1.0 QUIET)
endif()
if(SUBLIS_USE_HIGHWAY AND hwy_FOUND)
  set(SUBLIS_HAS_HIGHWAY ON)
else()
  set(SUBLIS_HAS_HIGHWAY OFF)
  message(NOTICE "sublis: building without Highway. The results are the same, but come more slowly.")
endif()

if(SUBLIS_USE_LIBARCHIVE)
  find_package(LibArchive QUIET)
endif()
if(SUBLIS_USE_LIBARCHIVE AND LibArchive_FOUND)
  set(SUBLIS_HAS_LIBARCHIVE ON)
else()
  set(SUBLIS_HAS_LIBARCHIVE OFF)
  message(NOTICE "sublis: building without libarchive. Compressed array files will be refused.")
endif()

# sublis_use(TARGET HIGHWAY|LIBARCHIVE library): if the build has it, links it and defines
# SUBLIS_HIGHWAY or SUBLIS_LIBARCHIVE.
function(sublis_use target name library)
  if(SUBLIS_HAS_${name})
    target_link_libraries(${target} PRIVATE ${library})
    target_compile_definitions(${target} PRIVATE SUBLIS_${name})
  endif()
endfunction()
