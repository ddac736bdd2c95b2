# These read ELF files and call the tools of a Linux system.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT ROADLABEL_SANITIZE)
  foreach(name IN ITEMS clone deb exports prefix)
    rl_add_python_test(install_${name} test_${name}.py)
  endforeach()
  set_tests_properties(install_clone PROPERTIES COST 100) # the longest, so it starts first
endif()
