rl_add_c_test(style SOURCES test_style.c LIBRARIES rl_core)
