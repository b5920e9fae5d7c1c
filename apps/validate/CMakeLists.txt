zflow_add_program(zflow-validate main.cpp)
target_link_libraries(zflow-validate PRIVATE zflow_validation Boost::program_options)
