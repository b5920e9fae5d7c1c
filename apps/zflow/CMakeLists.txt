option(ZFLOW_USE_MPI "Spread a sweep over the ranks of mpirun, if MPI is found" ON)

zflow_add_program(zflow arguments.cpp check.cpp compare.cpp main.cpp progress.cpp ranks.cpp
  resume.cpp run.cpp signals.cpp solve.cpp sweep.cpp sweep_plan.cpp terminal.cpp)
find_package(Threads REQUIRED)
target_link_libraries(zflow PRIVATE zflow_output_internal Boost::program_options Threads::Threads)
target_compile_options(zflow PRIVATE $<$<CONFIG:Release>:-O1>)

if(ZFLOW_USE_MPI)
  find_package(MPI COMPONENTS C)
endif()
if(ZFLOW_USE_MPI AND MPI_C_FOUND)
  target_link_libraries(zflow PRIVATE MPI::MPI_C)
  set_property(SOURCE ranks.cpp PROPERTY COMPILE_DEFINITIONS
    ZFLOW_HAS_MPI OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()
