# zflow as another project meets it: installed, packaged or fetched.
foreach(way installed fetched debian)
  add_test(NAME packaging_${way} COMMAND ${CMAKE_COMMAND}
    -DSOURCE=${PROJECT_SOURCE_DIR} -DBUILD=${PROJECT_BINARY_DIR}
    -DWORK=${CMAKE_CURRENT_BINARY_DIR}/${way} -DCOMPILER=${CMAKE_CXX_COMPILER}
    -DGENERATOR=${CMAKE_GENERATOR} -DCPACK=${CMAKE_CPACK_COMMAND}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/${way}.cmake)
  set_tests_properties(packaging_${way} PROPERTIES SKIP_REGULAR_EXPRESSION "Skipped: no ")
endforeach()
