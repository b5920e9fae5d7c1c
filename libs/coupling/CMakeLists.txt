zflow_add_library(coupling src/interpolation.cpp src/multiscale.cpp src/subgrid.cpp)
# The paper's strategies.
target_sources(zflow_coupling PRIVATE src/baroclinic.cpp src/paper.cpp src/sheet_flow.cpp
  src/stream_function.cpp src/stream_kernel.cpp src/stream_sums.cpp)
zflow_use_highway(zflow_coupling)
target_link_libraries(zflow_coupling PUBLIC zflow::gasdyn zflow::interface
  PRIVATE OpenMP::OpenMP_CXX)
