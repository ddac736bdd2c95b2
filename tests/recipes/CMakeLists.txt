rl_add_python_test(recipes test_recipes.py)
rl_add_python_test(maplibre test_maplibre.py)

# The browser test's npm packages go into the build folder. Only MapLibre's bundle is used, not what
# it was built from, so there is nothing more for a lock file to pin.
foreach(file IN ITEMS package.json look.mjs)
  configure_file(browser/${file} browser/${file} COPYONLY)
endforeach()
add_test(NAME npm_packages WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/browser"
         COMMAND npm install --ignore-scripts --no-audit --no-fund --no-package-lock --prefer-offline)
set_tests_properties(npm_packages PROPERTIES FIXTURES_SETUP npm_packages)
set_tests_properties(maplibre PROPERTIES FIXTURES_REQUIRED npm_packages)
