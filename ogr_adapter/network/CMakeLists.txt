pkg_check_modules(GEOS REQUIRED IMPORTED_TARGET GLOBAL geos>=3.10)

# Helpers that libroadlabel does not export. Whatever else needs them links its own copy.
set(helpers option_access.c threads.c values.c)
add_library(rl_helpers STATIC ${helpers})
target_link_libraries(rl_helpers PUBLIC rl_core Threads::Threads)

add_subdirectory(names)

file(GLOB sources CONFIGURE_DEPENDS *.c geometry/*.c roads/*.c tracks/*.c labels/*.c)
list(TRANSFORM helpers PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
list(REMOVE_ITEM sources ${helpers})
add_library(rl_network OBJECT ${sources})
target_compile_definitions(rl_network PRIVATE RL_BUILDING)
target_link_libraries(rl_network PUBLIC rl_names rl_helpers PkgConfig::GEOS)

add_library(roadlabel SHARED)
target_link_libraries(roadlabel PRIVATE rl_network)
set_target_properties(roadlabel PROPERTIES VERSION 1.0.0 SOVERSION 1)
