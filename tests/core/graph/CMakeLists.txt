add_library(rl_test_graphs STATIC graphs.c exhaustive.c solving.c)
target_link_libraries(rl_test_graphs PUBLIC rl_test_support)

foreach(name IN ITEMS cyclic trees solve gadgets verify)
  rl_add_c_test(graph_${name} SOURCES test_${name}.c LIBRARIES rl_test_graphs)
endforeach()
rl_add_c_test(graph_threads SOURCES test_solve_threads.c LIBRARIES rl_test_graphs rl_helpers
              LABELS threads)
rl_add_python_test(graph_solve_command test_solve_command.py LABELS command)

if(NOT ROADLABEL_CORE_ONLY)
  include("${PROJECT_SOURCE_DIR}/plugin/cli/solve.cmake")
  rl_add_c_test(graph_graph_file SOURCES test_graph_file.c LIBRARIES rl_solve_command)
endif()
