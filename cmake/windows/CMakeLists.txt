# What libroadlabel and its tests need on Windows, built from the source trees in SOURCES.
# utf8proc is linked into libroadlabel. GEOS and Check serve only to link and to test: in QGIS the
# library uses the geos_c.dll that QGIS ships.
cmake_minimum_required(VERSION 3.22)
project(roadlabel_windows_dependencies C CXX)

set(CMAKE_POLICY_DEFAULT_CMP0077 NEW) # lets the next line reach the options of the subprojects
set(BUILD_SHARED_LIBS OFF)
foreach(package IN ITEMS check geos utf8proc)
  file(GLOB list "${SOURCES}/${package}-*/CMakeLists.txt")
  get_filename_component(folder "${list}" DIRECTORY)
  add_subdirectory("${folder}" ${package} EXCLUDE_FROM_ALL)
  set(${package}_source "${folder}")
  string(REGEX REPLACE ".*-" "" ${package}_version "${folder}")
endforeach()

function(install_pkg_config package libraries)
  file(CONFIGURE OUTPUT ${package}.pc CONTENT [[
Name: ${package}
Description: ${package} for Windows
Version: ${${package}_version}
Cflags: -I${CMAKE_INSTALL_PREFIX}/include
Libs: -L${CMAKE_INSTALL_PREFIX}/lib ${libraries}
]])
  install(FILES "${PROJECT_BINARY_DIR}/${package}.pc" DESTINATION lib/pkgconfig)
endfunction()

# GEOS takes a few minutes even so: unoptimised, and with its common headers compiled once.
target_compile_options(geos PRIVATE -O0 -w)
foreach(header IN ITEMS algorithm iostream map memory set sstream geos/geom/GeometryFactory.h)
  target_precompile_headers(geos PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:<${header}$<ANGLE-R>>")
endforeach()
target_compile_options(geos_c PRIVATE -O0 -w -Wa,-mbig-obj)
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(geos_dll SHARED "${PROJECT_BINARY_DIR}/empty.cpp")
target_link_libraries(geos_dll PRIVATE -Wl,--whole-archive geos_c -Wl,--no-whole-archive)
target_link_options(geos_dll PRIVATE LINKER:--exclude-libs,libgeos.a:libpthread.a)
set_target_properties(geos_dll PROPERTIES PREFIX "" OUTPUT_NAME geos_c)
install(TARGETS geos_dll)
install(FILES "${PROJECT_BINARY_DIR}/geos/capi/geos_c.h" TYPE INCLUDE)
install(FILES "${geos_source}/include/geos/export.h" DESTINATION include/geos)
install_pkg_config(geos -lgeos_c)

set_target_properties(check utf8proc PROPERTIES EXCLUDE_FROM_ALL OFF)
install(FILES "$<TARGET_FILE:check>" "$<TARGET_FILE:utf8proc>" DESTINATION lib)
install(FILES "${PROJECT_BINARY_DIR}/check/src/check.h" "${PROJECT_BINARY_DIR}/check/check_stdint.h"
              "${utf8proc_source}/utf8proc.h" TYPE INCLUDE)
install_pkg_config(check "-lcheck -pthread")
