add_library(rl_test_problems STATIC problems.c)
target_link_libraries(rl_test_problems PUBLIC rl_test_support)

rl_add_c_test(packing_solve SOURCES test_solve.c LIBRARIES rl_test_problems)
rl_add_c_test(packing_methods SOURCES test_methods.c LIBRARIES rl_test_problems)
rl_add_c_test(packing_job SOURCES test_job.c LIBRARIES rl_test_problems rl_helpers LABELS threads)
rl_add_c_test(packing_large SOURCES test_large.c LIBRARIES rl_test_problems rl_helpers LABELS threads)
