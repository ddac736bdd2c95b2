# Puts the two QML templates together from the parts in templates/, and embeds them in the target
# rl_style. The QGIS plugin ships the same two files.
#
# [[name]] in a part stands for that file, with XML's escapes if it is a QGIS expression (.exp).
# {{name}} is filled in when a style is written: see style.c.
include_guard(GLOBAL)

function(rl_style_assemble name result)
  set(path "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/templates/${name}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
  file(READ "${path}" text)
  string(STRIP "${text}" text)
  if(name MATCHES "\\.exp$")
    string(REPLACE "&" "&amp;" text "${text}")
    string(REPLACE "<" "&lt;" text "${text}")
    string(REPLACE "\"" "&quot;" text "${text}")
    string(REPLACE "\n" "&#10;" text "${text}")
  endif()
  while(text MATCHES "\\[\\[([a-z_]+\\.[a-z]+)\\]\\]")
    set(part "${CMAKE_MATCH_1}")
    rl_style_assemble("${part}" inner)
    string(REPLACE "[[${part}]]" "${inner}" text "${text}")
  endwhile()
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

function(rl_style_generate folder)
  set(header "/* Made by style.cmake. */\n")
  foreach(layer labels sections)
    rl_style_assemble(${layer}.qml text)
    file(CONFIGURE OUTPUT "${folder}/${layer}.qml" CONTENT "@text@\n" @ONLY)
    # As bytes, since compilers limit the length of a string literal.
    file(READ "${folder}/${layer}.qml" bytes HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
    string(TOUPPER "${layer}" upper)
    string(APPEND header "static const unsigned char ${upper}_TEMPLATE[] = {${bytes}0};\n")
  endforeach()
  file(CONFIGURE OUTPUT "${folder}/style_templates.h" CONTENT "@header@" @ONLY)
endfunction()

rl_style_generate("${PROJECT_BINARY_DIR}/style")

pkg_check_modules(STYLE_GDAL REQUIRED IMPORTED_TARGET GLOBAL gdal)
add_library(rl_style STATIC "${CMAKE_CURRENT_LIST_DIR}/style.c")
target_include_directories(rl_style SYSTEM PRIVATE "${PROJECT_BINARY_DIR}/style")
target_link_libraries(rl_style PUBLIC rl_helpers PRIVATE PkgConfig::STYLE_GDAL)
