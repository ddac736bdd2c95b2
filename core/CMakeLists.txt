# libroadlabel, from the bottom up. The static libraries serve tests and the other targets too.
pkg_check_modules(GEOS REQUIRED IMPORTED_TARGET GLOBAL geos>=3.10)

# Helpers that libroadlabel does not export. Whatever else needs them links its own copy.
set(helpers base/threads.c base/values.c options/access.c)
list(TRANSFORM helpers PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")

# The solvers, which need libm alone.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS base/*.c graph/*.c packing/*.c)
list(REMOVE_ITEM sources ${helpers})
add_library(rl_solvers STATIC ${sources})
if(UNIX)
  target_link_libraries(rl_solvers PUBLIC m)
endif()

add_library(rl_helpers STATIC ${helpers})
target_link_libraries(rl_helpers PUBLIC rl_solvers Threads::Threads)

add_subdirectory(names)

# The library's objects, which hold its public functions.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/core/(base|graph|packing|names)/[a-z0-9_/]+\\.c$")
list(REMOVE_ITEM sources ${helpers})
add_library(rl_core OBJECT ${sources})
target_compile_definitions(rl_core PRIVATE RL_BUILDING)
target_link_libraries(rl_core PUBLIC rl_names rl_helpers PkgConfig::GEOS)
include(style/templates.cmake)

add_library(roadlabel SHARED)
target_link_libraries(roadlabel PRIVATE rl_core)
set_target_properties(roadlabel PROPERTIES VERSION 1.1.0 SOVERSION 1)
