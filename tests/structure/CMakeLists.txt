# These call the compiler and nm on the build, which sanitizers do not change.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT ROADLABEL_SANITIZE)
  foreach(name IN ITEMS calls headers skips)
    rl_add_python_test(structure_${name} test_${name}.py)
  endforeach()
endif()
