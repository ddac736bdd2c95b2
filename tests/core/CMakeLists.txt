rl_add_subdirectories()
