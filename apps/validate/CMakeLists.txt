zflow_add_program(zflow-validate main.cpp)
target_link_libraries(zflow-validate PRIVATE zflow_validation Boost::program_options)

file(RELATIVE_PATH installed_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/zflow)
target_compile_definitions(zflow-validate PRIVATE
  ZFLOW_INSTALLED_DATA="${installed_data}" ZFLOW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
