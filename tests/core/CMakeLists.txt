zflow_add_tests(core rk3.cpp saved_state.cpp)
