rl_add_python_test(tiles_seams test_seams.py LABELS command threads)
rl_add_python_test(tiles_files test_files.py LABELS command)
rl_add_python_test(tiles_docs test_docs.py)
