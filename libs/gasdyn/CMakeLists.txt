zflow_add_library(gasdyn src/boundaries.cpp src/c_method.cpp src/checks.cpp src/contour.cpp
  src/field.cpp src/fluxes.cpp src/gas.cpp src/layout.cpp src/primitives.cpp src/riemann.cpp
  src/spatial_scheme.cpp)
zflow_use_highway(zflow_gasdyn)
# The kernels are written with operators, for the compiler to fuse.
target_compile_options(zflow_gasdyn PRIVATE -ffp-contract=fast)
target_link_libraries(zflow_gasdyn PUBLIC zflow::core
  PRIVATE OpenMP::OpenMP_CXX $<BUILD_INTERFACE:Boost::headers>)
