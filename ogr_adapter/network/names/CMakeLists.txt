# utf8proc is linked in and hidden, so that GEOS stays the only library that libroadlabel loads.
# Where no static utf8proc is installed, the shared one serves.
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(UTF8PROC_LIBRARY NAMES libutf8proc.a utf8proc_static utf8proc REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(rl_names STATIC ${sources})
target_include_directories(rl_names SYSTEM PRIVATE "${UTF8PROC_INCLUDE_DIR}")
target_link_libraries(rl_names PUBLIC rl_core PRIVATE "${UTF8PROC_LIBRARY}")
if(UTF8PROC_LIBRARY MATCHES "(\\.a|_static\\.lib)$")
  target_compile_definitions(rl_names PRIVATE UTF8PROC_STATIC)
  if(UNIX AND NOT APPLE)
    target_link_options(rl_names INTERFACE "LINKER:--exclude-libs,libutf8proc.a")
  endif()
endif()
