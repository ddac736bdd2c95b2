rl_add_c_test(names_clean SOURCES test_clean.c LIBRARIES rl_names)
rl_add_c_test(names_abbreviate SOURCES test_abbreviate.c shorten.c LIBRARIES rl_core)
rl_add_c_test(names_dictionary SOURCES test_dictionary.c shorten.c LIBRARIES rl_core)
rl_add_python_test(names_manual test_manual.py LABELS command)
