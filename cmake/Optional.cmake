# sublis can do without Highway. It is used if its option is on and it is also found.

option(SUBLIS_USE_HIGHWAY "Use Highway's vector instructions, if it is found" ON)

if(SUBLIS_USE_HIGHWAY)
  find_package(hwy 1.0 QUIET)
endif()
if(SUBLIS_USE_HIGHWAY AND hwy_FOUND)
  set(SUBLIS_HAS_HIGHWAY ON)
else()
  set(SUBLIS_HAS_HIGHWAY OFF)
  message(NOTICE "sublis: building without Highway. The results are the same, but come more slowly.")
endif()

# If the build has Highway, links it and defines SUBLIS_HIGHWAY.
function(sublis_use_highway target)
  if(SUBLIS_HAS_HIGHWAY)
    target_link_libraries(${target} PRIVATE hwy::hwy)
    target_compile_definitions(${target} PRIVATE SUBLIS_HIGHWAY)
  endif()
endfunction()
