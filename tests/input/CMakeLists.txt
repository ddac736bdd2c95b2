foreach(topic IN ITEMS containers crs docs encodings fields geometry)
  rl_add_python_test(input_${topic} test_${topic}.py LABELS command)
endforeach()

rl_add_c_test(input_reader SOURCES test_reader.c reading.c LIBRARIES rl_io rl_network)
rl_add_c_test(input_threads SOURCES test_threads.c reading.c LIBRARIES rl_io rl_network
              LABELS threads)
