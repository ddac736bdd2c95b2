rl_add_python_test(python_wrapper test_wrapper.py)
rl_add_python_test(python_features test_features.py)
rl_add_python_test(python_library test_library.py)
rl_add_python_test(python_docs test_docs.py)
rl_add_python_test(python_files test_files.py)
rl_add_python_test(python_dask test_dask.py)
rl_add_python_test(python_geopandas test_geopandas.py)
rl_add_python_test(python_matplotlib test_matplotlib.py)

# It compiles the project three times, and reads ELF files.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT ROADLABEL_SANITIZE)
  rl_add_python_test(python_pip test_pip.py)
  set_tests_properties(python_pip PROPERTIES COST 90)
endif()
