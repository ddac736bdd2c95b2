# utf8proc is linked in and hidden, so that GEOS stays the only library that libroadlabel loads.
# Where no static utf8proc is installed, the shared one serves.
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(UTF8PROC_LIBRARY NAMES libutf8proc.a utf8proc_static utf8proc REQUIRED)

# Each file becomes an array of bytes, and a row of RL_<kind>S under its name.
set(built_in "")
function(build_in kind pattern)
  file(GLOB files CONFIGURE_DEPENDS ${pattern})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(rows "")
  foreach(file IN LISTS files)
    get_filename_component(code "${file}" NAME_WE)
    file(READ "${file}" hex HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
    string(APPEND built_in "static const unsigned char ${kind}_${code}[] = {${bytes}0};\n")
    string(APPEND rows "    {\"${code}\", ${kind}_${code}},\n")
  endforeach()
  list(LENGTH files count)
  string(APPEND built_in "const rl_built_in RL_${kind}S[] = {\n${rows}};\n"
         "const int32_t RL_${kind}_COUNT = ${count};\n")
  set(built_in "${built_in}" PARENT_SCOPE)
endfunction()
build_in(LANGUAGE dictionaries/*.txt)
build_in(CLASS_TABLE class_tables/*.csv)
file(CONFIGURE OUTPUT built_in.c @ONLY CONTENT [[
#include "core/names/built_in.h"
@built_in@
_Static_assert(sizeof RL_LANGUAGES / sizeof *RL_LANGUAGES <= RL_MAX_LANGUAGES,
               "too many dictionaries");
]])

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(rl_names STATIC ${sources} "${CMAKE_CURRENT_BINARY_DIR}/built_in.c")
target_include_directories(rl_names SYSTEM PRIVATE "${UTF8PROC_INCLUDE_DIR}")
target_link_libraries(rl_names PUBLIC rl_helpers PRIVATE "${UTF8PROC_LIBRARY}")
if(UTF8PROC_LIBRARY MATCHES "(\\.a|_static\\.lib)$")
  target_compile_definitions(rl_names PRIVATE UTF8PROC_STATIC)
  if(UNIX AND NOT APPLE)
    target_link_options(rl_names INTERFACE "LINKER:--exclude-libs,libutf8proc.a")
  endif()
endif()
