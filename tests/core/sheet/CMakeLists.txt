foreach(name frames pins previous steady)
  rl_add_c_test(sheet_${name} SOURCES test_${name}.c LIBRARIES rl_sketch)
endforeach()
