# The target rl_web_parts: what the sources in this folder need. It embeds the page and the style's
# layers, as bytes since compilers limit the length of a string literal.
pkg_check_modules(RL_WEB REQUIRED IMPORTED_TARGET GLOBAL freetype2>=24) # FreeType 2.11

function(rl_web_generate folder)
  set(header "/* Made by web.cmake. */\n")
  file(GLOB paths CONFIGURE_DEPENDS "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/templates/*")
  foreach(path IN LISTS paths)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
    cmake_path(GET path STEM name)
    string(TOUPPER "${name}" name)
    file(READ "${path}" bytes HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
    string(APPEND header "static const unsigned char ${name}_TEMPLATE[] = {${bytes}0};\n")
  endforeach()
  file(CONFIGURE OUTPUT "${folder}/web_templates.h" CONTENT "@header@" @ONLY)
endfunction()

rl_web_generate("${PROJECT_BINARY_DIR}/web")

add_library(rl_web_parts INTERFACE)
target_include_directories(rl_web_parts SYSTEM INTERFACE "${PROJECT_BINARY_DIR}/web")
target_link_libraries(rl_web_parts INTERFACE PkgConfig::RL_WEB)
