# Puts the QML templates together from the parts in templates/, and embeds them in rl_core.
#
# [[name]] in a part stands for that file, with XML's escapes if it is a QGIS expression (.exp).
# {{name}} is filled in when a style is written: see template.h.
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
  set(header "/* Made by templates.cmake. */\n")
  set(rows "")
  foreach(kind labels sections leaders grid)
    rl_style_assemble(${kind}.qml text)
    # As bytes, since compilers limit the length of a string literal.
    string(HEX "${text}\n" bytes)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
    string(APPEND header "static const unsigned char template_${kind}[] = {${bytes}0};\n")
    string(APPEND rows "{\"${kind}\", template_${kind}},")
  endforeach()
  string(APPEND header "static const struct { const char *kind; const unsigned char *text; } "
                       "TEMPLATES[] = {${rows}};\n")
  file(CONFIGURE OUTPUT "${folder}/style_templates.h" CONTENT "@header@" @ONLY)
endfunction()

rl_style_generate("${PROJECT_BINARY_DIR}/style")
target_include_directories(rl_core SYSTEM PRIVATE "${PROJECT_BINARY_DIR}/style")
