rl_add_c_test(write_library SOURCES test_library.c fixture.c
              LIBRARIES roadlabel_ogr Threads::Threads LABELS threads)
rl_add_c_test(write_secrets SOURCES test_secrets.c)

# The linker's --wrap reaches only code that is linked statically.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  rl_add_c_test(write_interruptions SOURCES test_interruptions.c fixture.c
                LIBRARIES rl_adapter roadlabel)
  target_link_options(test_write_interruptions PRIVATE "LINKER:--wrap=VSIRename")
endif()

rl_add_python_test(write_formats test_formats.py LABELS command)
rl_add_python_test(write_targets test_targets.py LABELS command)
rl_add_python_test(write_failures test_failures.py LABELS command)
rl_add_python_test(write_locale test_locale.py)
rl_add_python_test(write_postgis test_postgis.py LABELS command)
rl_add_python_test(write_text test_text.py LABELS command)
rl_add_python_test(write_index test_index.py LABELS command)
