rl_add_python_test(tiles test_tiles.py LABELS command)
