include_guard(GLOBAL)
include("${PROJECT_SOURCE_DIR}/core/style/templates.cmake")
file(TOUCH "${PROJECT_BINARY_DIR}/style/labels.qml" "${PROJECT_BINARY_DIR}/style/sections.qml")

pkg_check_modules(STYLE_GDAL REQUIRED IMPORTED_TARGET GLOBAL gdal)
add_library(rl_style STATIC "${CMAKE_CURRENT_LIST_DIR}/style.c")
target_link_libraries(rl_style PUBLIC rl_helpers PRIVATE PkgConfig::STYLE_GDAL)
