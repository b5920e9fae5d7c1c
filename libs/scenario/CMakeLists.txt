set(sources
  cell_averages csv_layout csv_rows csv_table data_files defaults entries formula initial_gas
  key_list keys layering limits model problem resolve scales scenario schedule shape shape_checks
  simulation snapshots spline text text_file values)
list(TRANSFORM sources REPLACE ".+" "src/\\0.cpp")
zflow_add_library(scenario ${sources})
target_link_libraries(zflow_scenario
  PUBLIC zflow::coupling
  PRIVATE muparser::muparser tomlplusplus::tomlplusplus $<BUILD_INTERFACE:Boost::headers>
          $<BUILD_INTERFACE:fccp::header> $<BUILD_INTERFACE:kissfft::header>)
# GCC 12 warns wrongly about "literal" + std::string (its bug 105329).
target_compile_options(zflow_scenario PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
