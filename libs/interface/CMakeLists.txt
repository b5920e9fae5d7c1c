zflow_add_library(interface
  src/anderson.cpp src/chebyshev.cpp src/checks.cpp src/cluster_tree.cpp src/defaults.cpp
  src/diagnostics.cpp src/direct_sum.cpp src/equations.cpp src/fast_plan.cpp src/fast_sum.cpp
  src/fourier.cpp src/geometry.cpp src/meeting_schedule.cpp src/pair_kernels.cpp src/particles.cpp
  src/redistribution.cpp src/shapes.cpp src/sheet.cpp src/time_step.cpp src/velocity_sum.cpp
  src/z_model.cpp)
zflow_use_highway(zflow_interface)
target_link_libraries(zflow_interface
  PUBLIC zflow::core
  PRIVATE OpenMP::OpenMP_CXX $<BUILD_INTERFACE:kissfft::header>)

# Otherwise each complex product of a transform tests for NaN. Nothing there branches on a value.
set_source_files_properties(src/fourier.cpp PROPERTIES COMPILE_OPTIONS -ffinite-math-only)
