# FetchContent from a git URL. The repository is made here, as the source tree may not be one.
include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)
find_program(git git)
if(NOT git)
  message("Skipped: no git")
  return()
endif()

foreach(part CMakeLists.txt cmake libs third_party)
  file(COPY ${SOURCE}/${part} DESTINATION ${WORK}/zflow)
endforeach()
# A git hook that runs the tests would otherwise point these commands at its own repository.
foreach(variable GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE)
  unset(ENV{${variable}})
endforeach()
run(${git} -C zflow init --quiet --initial-branch=main)
run(${git} -C zflow add --all)
run(${git} -C zflow -c user.name=test -c user.email= -c commit.gpgsign=false
  commit --quiet --message=Sources)

foreach(example sheet shock_tube coupled)
  configure_example(${SOURCE}/apps/examples ${example} -DZFLOW_GIT_URL=file://${WORK}/zflow
    ${solvers_only})
endforeach()
# One library is compiled: the rest of the suite has compiled them all in the same way.
build_and_run(shock_tube)
if(EXISTS ${WORK}/shock_tube/_deps/zflow-build/libs/interface OR
   EXISTS ${WORK}/sheet/_deps/zflow-build/libs/gasdyn)
  message(FATAL_ERROR "a library that was not asked for has been configured")
endif()
file(REMOVE_RECURSE ${WORK})
