# The libFuzzer targets. Every build compiles them, so that they cannot rot; only the one that
# ./dev fuzz configures links and runs them.
set(ROADLABEL_FUZZ_SECONDS 15 CACHE STRING "How long each fuzzer runs")

# fuzz_NAME.c, which starts from the files in NAME_seeds/ if there is such a folder. What it finds
# stays in the build folder: the corpus for the next run, and any input that fails.
function(rl_add_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  if(NOT ROADLABEL_SANITIZE MATCHES "fuzzer")
    add_library(fuzz_${name} OBJECT fuzz_${name}.c ${arg_SOURCES})
    target_link_libraries(fuzz_${name} PRIVATE ${arg_LIBRARIES})
    return()
  endif()
  add_executable(fuzz_${name} fuzz_${name}.c ${arg_SOURCES})
  target_link_libraries(fuzz_${name} PRIVATE ${arg_LIBRARIES})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/${name}_corpus")
  file(GLOB seeds "${name}_seeds")
  add_test(NAME fuzz_${name}
           COMMAND fuzz_${name} -max_total_time=${ROADLABEL_FUZZ_SECONDS} -timeout=300 -seed=1
                   -verbosity=0 -print_final_stats=1 ${name}_corpus ${seeds})
  math(EXPR timeout "${ROADLABEL_FUZZ_SECONDS} + 600")
  set_tests_properties(fuzz_${name} PROPERTIES TIMEOUT ${timeout})
  rl_label_test(fuzz_${name} fuzz_${name} fuzz)
endfunction()

rl_add_fuzzer(graph LIBRARIES rl_solve_command)
rl_add_fuzzer(lines LIBRARIES rl_core
              SOURCES ../core/placement/belonging.c ../core/placement/faults.c
                      ../core/placement/printed.c)
