rl_add_c_test(output_library SOURCES test_library.c fixture.c
              LIBRARIES roadlabel_ogr Threads::Threads LABELS threads)

# The linker's --wrap reaches only code that is linked statically.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  rl_add_c_test(output_interruptions SOURCES test_interruptions.c fixture.c
                LIBRARIES rl_io roadlabel)
  target_link_options(test_output_interruptions PRIVATE "LINKER:--wrap=VSIRename")
endif()

rl_add_python_test(output_formats test_formats.py LABELS command)
rl_add_python_test(output_targets test_targets.py LABELS command)
rl_add_python_test(output_failures test_failures.py LABELS command)
rl_add_python_test(output_locale test_locale.py)
