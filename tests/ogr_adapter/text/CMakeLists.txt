rl_add_c_test(text_fonts SOURCES test_fonts.c LIBRARIES rl_text rl_core)
rl_add_c_test(text_preview SOURCES test_preview.c LIBRARIES rl_text rl_core)
rl_add_c_test(text_threads SOURCES test_threads.c LIBRARIES rl_text rl_core LABELS threads)

add_executable(measure_names measure.c)
target_link_libraries(measure_names PRIVATE rl_text roadlabel)
add_dependencies(tests_python measure_names)
rl_add_python_test(text_widths test_widths.py)
rl_add_python_test(text_sample_town test_sample_town.py)
