# Style sheets and scripts are compiled in, so that a report needs no file beside it.
foreach(asset page.css)
  string(MAKE_C_IDENTIFIER ${asset} variable)
  file(READ assets/${asset} ${variable})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS assets/${asset})
endforeach()
configure_file(src/assets.hpp.in generated/assets.hpp @ONLY)

zflow_add_library(output src/files.cpp src/html.cpp src/plot.cpp src/scale.cpp src/text.cpp
  src/thin.cpp src/tips.cpp)
target_include_directories(zflow_output PRIVATE internal ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(zflow_output PUBLIC zflow::core PRIVATE $<BUILD_INTERFACE:Boost::headers>)
# Text handling gains nothing from -O3, which takes longer and draws false warnings from GCC 12.
target_compile_options(zflow_output PRIVATE $<$<CONFIG:Release>:-O2>)

# For this project's own programs: the library with the headers in internal/, which are not
# installed and may change.
add_library(zflow_output_internal INTERFACE)
target_include_directories(zflow_output_internal INTERFACE internal)
target_link_libraries(zflow_output_internal INTERFACE zflow::output)
