zflow_add_tests(coupling baroclinic.cpp interpolation.cpp paper.cpp stream_function.cpp subgrid.cpp
  subgrid_parts.cpp)
