# Tests carry labels, by which ./dev picks those to run again under a sanitizer:
#   c        a Check program
#   python   a unittest file
#   command  a Python test that reaches our code only through the command
#   threads  a test that runs our code on several threads
#   fuzz     a libFuzzer target

pkg_check_modules(CHECK IMPORTED_TARGET GLOBAL check)
if(NOT CHECK_FOUND)
  # The product builds without it, but ctest must not pass for having nothing to run.
  message(STATUS "The tests are left out: they need the Check library")
  add_test(NAME needs_the_check_library COMMAND "${CMAKE_COMMAND}" -E false)
  return()
endif()

add_library(rl_test_support STATIC support/main.c support/failing_allocator.c)
target_link_libraries(rl_test_support PUBLIC PkgConfig::CHECK rl_solvers)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_compile_definitions(rl_test_support PRIVATE RL_WRAP_ALLOCATOR)
  # The linker applies --wrap to shared libraries' references too, and then refuses hidden wrappers.
  set_target_properties(rl_test_support PROPERTIES C_VISIBILITY_PRESET default)
  target_link_options(rl_test_support INTERFACE "LINKER:--undefined=__wrap_malloc"
                      "LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc")
endif()

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests/bin")

# tests_LABEL builds what the tests of that label run.
foreach(label IN ITEMS c python command threads fuzz)
  add_custom_target(tests_${label})
endforeach()

# A status of their own keeps a report from passing for the failure that a test expects.
set(sanitizer_options
    ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1
    "TSAN_OPTIONS=suppressions='${CMAKE_CURRENT_SOURCE_DIR}/support/thread_sanitizer.supp'")

function(rl_label_test name target)
  set_tests_properties(${name} PROPERTIES LABELS "${ARGN}")
  set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT ${sanitizer_options})
  foreach(label IN LISTS ARGN)
    add_dependencies(tests_${label} ${target})
  endforeach()
endfunction()

# A Check program. One of its sources defines rl_test_add (support/test.h).
function(rl_add_c_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;LABELS")
  add_executable(test_${name} ${arg_SOURCES})
  target_link_libraries(test_${name} PRIVATE ${arg_LIBRARIES} rl_test_support)
  add_test(NAME ${name} COMMAND test_${name})
  rl_label_test(${name} test_${name} c ${arg_LABELS})
endfunction()

# ctest shows a unittest file as skipped if all its tests are, and lists single skips at its end.
set(skips "${PROJECT_BINARY_DIR}/tests/skipped")
set(list_skips "${CMAKE_CURRENT_SOURCE_DIR}/support/list_skips.cmake")
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/CTestCustom.cmake" @ONLY CONTENT [=[
set(CTEST_CUSTOM_PRE_TEST [["@CMAKE_COMMAND@" -E rm -rf "@skips@"]])
set(CTEST_CUSTOM_POST_TEST [["@CMAKE_COMMAND@" "-DFOLDER=@skips@" -P "@list_skips@"]])
]=])

# A unittest file. It can import tests.support and the wrapper.
function(rl_add_python_test name file)
  if(ROADLABEL_CORE_ONLY)
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "LABELS")
  add_test(NAME ${name} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
           COMMAND "${ROADLABEL_PYTHON}" -B -m tests.support.run "${skips}/${name}.txt"
                   "${CMAKE_CURRENT_SOURCE_DIR}/${file}")
  set(environment "ROADLABEL_BUILD=${PROJECT_BINARY_DIR}" QT_QPA_PLATFORM=offscreen
                  "ROADLABEL_SANITIZE=${ROADLABEL_SANITIZE}"
                  "PYTHONPATH=${PROJECT_SOURCE_DIR}:${PROJECT_SOURCE_DIR}/plugin/python")
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" SKIP_RETURN_CODE 77)
  rl_label_test(${name} roadlabel_cli python ${arg_LABELS})
endfunction()

if(ROADLABEL_CORE_ONLY)
  add_subdirectory(core)
  add_subdirectory(windows)
else()
  rl_add_subdirectories()
endif()
