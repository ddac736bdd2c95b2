rl_add_c_test(style SOURCES test_style.c LIBRARIES rl_core)
rl_add_python_test(style_in_qgis test_in_qgis.py)
