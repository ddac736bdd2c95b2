rl_add_python_test(python_wrapper test_wrapper.py)
rl_add_python_test(python_library test_library.py)
rl_add_python_test(python_docs test_docs.py)
