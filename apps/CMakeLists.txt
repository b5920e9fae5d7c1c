add_subdirectory(zflow)
add_subdirectory(validate)
add_subdirectory(examples)
add_subdirectory(bench)
