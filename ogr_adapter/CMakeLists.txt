pkg_check_modules(GDAL REQUIRED IMPORTED_TARGET GLOBAL gdal>=3.6)
# In C, glibc hides the type behind VSIStatBufL without this.
target_compile_definitions(PkgConfig::GDAL INTERFACE _LARGEFILE64_SOURCE)
pkg_check_modules(RL_WRITE REQUIRED IMPORTED_TARGET GLOBAL sqlite3 yajl>=2 icu-i18n icu-uc)
include(read/libraries.cmake)
include(web/web.cmake)
add_subdirectory(text)

file(GLOB sources CONFIGURE_DEPENDS *.c read/*.c style/*.c tiles/*.c web/*.c write/*.c)

# The library's objects, for tests of its inside. They need libroadlabel or its objects too.
add_library(rl_adapter OBJECT ${sources})
target_compile_definitions(rl_adapter PRIVATE RL_BUILDING)
target_link_libraries(rl_adapter PUBLIC rl_text rl_web_parts rl_helpers PkgConfig::GDAL
                                   PkgConfig::RL_WRITE ${RL_READ_LIBRARIES})

add_library(roadlabel_ogr SHARED)
target_link_libraries(roadlabel_ogr PUBLIC roadlabel PkgConfig::GDAL PRIVATE rl_adapter)
set_target_properties(roadlabel_ogr PROPERTIES VERSION 1.1.0 SOVERSION 1)
