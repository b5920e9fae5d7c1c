zflow_add_tests(coupling baroclinic.cpp paper.cpp stream_function.cpp)
