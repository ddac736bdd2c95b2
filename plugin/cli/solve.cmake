# rl_solve_command: `roadlabel solve` and its graph files.
if(NOT TARGET rl_solve_command)
  pkg_check_modules(YAJL REQUIRED IMPORTED_TARGET GLOBAL yajl>=2)
  file(GLOB solve_sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/solve*.c")
  add_library(rl_solve_command STATIC ${solve_sources})
  target_link_libraries(rl_solve_command PUBLIC rl_helpers rl_solvers PRIVATE PkgConfig::YAJL)
endif()
