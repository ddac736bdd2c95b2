include(solve.cmake)

add_executable(roadlabel_cli arguments.c console.c help.c main.c summary.c timings.c)
target_link_libraries(roadlabel_cli PRIVATE roadlabel_ogr rl_helpers rl_solve_command PkgConfig::YAJL)
set_target_properties(roadlabel_cli PROPERTIES OUTPUT_NAME roadlabel)
