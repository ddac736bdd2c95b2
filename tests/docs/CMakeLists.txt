rl_add_python_test(docs_links test_links.py)
rl_add_python_test(docs_pages test_pages.py)
