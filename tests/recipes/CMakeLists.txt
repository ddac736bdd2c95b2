rl_add_python_test(recipes test_recipes.py)
