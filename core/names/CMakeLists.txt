# utf8proc is linked in and hidden, so that GEOS stays the only library that libroadlabel loads.
# Where no static utf8proc is installed, the shared one serves.
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(UTF8PROC_LIBRARY NAMES libutf8proc.a utf8proc_static utf8proc REQUIRED)

# Each dictionaries/CODE.txt becomes an array of bytes, and a language of --language.
file(GLOB dictionaries CONFIGURE_DEPENDS dictionaries/*.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${dictionaries})
list(LENGTH dictionaries count)
set(arrays "")
set(rows "")
foreach(dictionary IN LISTS dictionaries)
  get_filename_component(code "${dictionary}" NAME_WE)
  file(READ "${dictionary}" hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(APPEND arrays "static const unsigned char text_${code}[] = {${bytes}0};\n")
  string(APPEND rows "    {\"${code}\", text_${code}},\n")
endforeach()
file(CONFIGURE OUTPUT languages.c @ONLY CONTENT [[
#include "core/names/dictionary.h"
@arrays@
const rl_language RL_LANGUAGES[] = {
@rows@};
const int32_t RL_LANGUAGE_COUNT = @count@;
_Static_assert(@count@ <= RL_MAX_LANGUAGES, "too many dictionaries");
]])

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(rl_names STATIC ${sources} "${CMAKE_CURRENT_BINARY_DIR}/languages.c")
target_include_directories(rl_names SYSTEM PRIVATE "${UTF8PROC_INCLUDE_DIR}")
target_link_libraries(rl_names PUBLIC rl_helpers PRIVATE "${UTF8PROC_LIBRARY}")
if(UTF8PROC_LIBRARY MATCHES "(\\.a|_static\\.lib)$")
  target_compile_definitions(rl_names PRIVATE UTF8PROC_STATIC)
  if(UNIX AND NOT APPLE)
    target_link_options(rl_names INTERFACE "LINKER:--exclude-libs,libutf8proc.a")
  endif()
endif()
