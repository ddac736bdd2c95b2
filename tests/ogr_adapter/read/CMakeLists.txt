foreach(topic IN ITEMS containers crs docs encodings fields geometry layers postgis sheets)
  rl_add_python_test(read_${topic} test_${topic}.py LABELS command)
endforeach()

rl_add_c_test(read_reader SOURCES test_reader.c reading.c LIBRARIES rl_adapter rl_core)
rl_add_c_test(read_threads SOURCES test_threads.c reading.c LIBRARIES rl_adapter rl_core
              LABELS threads)
