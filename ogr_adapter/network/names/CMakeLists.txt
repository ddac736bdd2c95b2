add_library(rl_names INTERFACE)
