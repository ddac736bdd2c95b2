rl_add_c_test(options SOURCES test_options.c LIBRARIES rl_sketch)
