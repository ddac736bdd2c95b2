pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET GLOBAL check)

add_library(rl_test_support STATIC support/main.c support/failing_allocator.c)
target_link_libraries(rl_test_support PUBLIC PkgConfig::CHECK rl_core)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_compile_definitions(rl_test_support PRIVATE RL_WRAP_ALLOCATOR)
  target_link_options(rl_test_support INTERFACE "LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc")
endif()

# A Check program, labelled "c". One of its sources defines rl_test_add (support/test.h).
function(rl_add_c_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(test_${name} ${arg_SOURCES})
  target_link_libraries(test_${name} PRIVATE ${arg_LIBRARIES} rl_test_support)
  set_target_properties(test_${name} PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests/bin")
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES LABELS c)
endfunction()

# GDAL's and QGIS's bindings belong to the system's Python, which need not be first on the PATH.
find_program(ROADLABEL_PYTHON python3 HINTS /usr/bin)

# A unittest file, labelled "python". It can import tests.support and the wrapper.
function(rl_add_python_test name file)
  add_test(NAME ${name} COMMAND "${ROADLABEL_PYTHON}" -B -m unittest "${CMAKE_CURRENT_SOURCE_DIR}/${file}"
           WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  set(environment "ROADLABEL_BUILD=${PROJECT_BINARY_DIR}" QT_QPA_PLATFORM=offscreen
                  "PYTHONPATH=${PROJECT_SOURCE_DIR}:${PROJECT_SOURCE_DIR}/plugin/python")
  set_tests_properties(${name} PROPERTIES LABELS python ENVIRONMENT "${environment}")
endfunction()

rl_add_subdirectories()
