find_package(Boost 1.74 REQUIRED COMPONENTS unit_test_framework)

add_library(zflow_test_main OBJECT main.cpp)
target_link_libraries(zflow_test_main PUBLIC Boost::unit_test_framework)
target_compile_definitions(zflow_test_main PUBLIC BOOST_TEST_DYN_LINK)
zflow_configure(zflow_test_main)

# One test program a library; it may include that library's private headers.
# Boost.Test's headers cost more than the tests, so each program is compiled as one unit:
# keep each file's helpers inside its BOOST_AUTO_TEST_SUITE, which is a namespace.
function(zflow_add_tests name)
  add_executable(test_${name} ${ARGN})
  zflow_configure(test_${name})
  set_target_properties(test_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(test_${name} PRIVATE -O1)
  target_link_libraries(test_${name} PRIVATE zflow_test_main)
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(test_${name} PRIVATE ZFLOW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  if(TARGET zflow::${name})
    target_link_libraries(test_${name} PRIVATE zflow::${name})
    target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/libs/${name}/src)
  endif()
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

foreach(library IN LISTS libraries)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${library}/CMakeLists.txt)
    add_subdirectory(${library})
  endif()
endforeach()
if(TARGET zflow_validation)
  add_subdirectory(validation)
endif()
