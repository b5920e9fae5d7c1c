zflow_add_library(interface
  src/checks.cpp src/defaults.cpp src/diagnostics.cpp src/direct_sum.cpp src/equations.cpp
  src/fourier.cpp src/geometry.cpp src/pair_kernels.cpp src/particles.cpp src/redistribution.cpp
  src/shapes.cpp src/sheet.cpp src/time_step.cpp src/velocity_sum.cpp src/z_model.cpp)
zflow_use_highway(zflow_interface)
target_link_libraries(zflow_interface
  PUBLIC zflow::core
  PRIVATE OpenMP::OpenMP_CXX $<BUILD_INTERFACE:kissfft::header>)
