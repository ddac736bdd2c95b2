rl_add_python_test(command test_command.py LABELS command)
rl_add_python_test(command_docs test_docs.py)
