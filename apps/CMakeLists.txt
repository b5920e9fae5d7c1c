if(TARGET zflow_validation)
  add_subdirectory(validate)
endif()
add_subdirectory(zflow)
