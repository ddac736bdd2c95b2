add_library(rl_sketch STATIC belonging.c faults.c old_town.c printed.c random_town.c sketch.c)
target_link_libraries(rl_sketch PUBLIC rl_core rl_test_support)

foreach(name bound check choice conflicts distances fit limits properties regions shapes steering
             streets)
  rl_add_c_test(placement_${name} SOURCES test_${name}.c LIBRARIES rl_sketch)
endforeach()
rl_add_c_test(placement_threads SOURCES test_threads.c LIBRARIES rl_sketch LABELS threads)

rl_add_python_test(placement_caps test_caps.py)
rl_add_python_test(placement_cities test_cities.py)
