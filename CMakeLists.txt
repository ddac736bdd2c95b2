cmake_minimum_required(VERSION 3.22)
project(roadlabel VERSION 0.2.0 LANGUAGES C CXX
        DESCRIPTION "Places street names so that as many road sections as possible are identified")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(CTest)
include(GNUInstallDirs)
include(CompilerSettings)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
# GDAL's and QGIS's bindings belong to the system's Python, which need not be first on the PATH.
find_program(ROADLABEL_PYTHON python3 HINTS /usr/bin)

add_subdirectory(core)
option(ROADLABEL_CORE_ONLY "Build only libroadlabel and its C tests, which need no GDAL" OFF)
if(NOT ROADLABEL_CORE_ONLY)
  add_subdirectory(ogr_adapter)
  add_subdirectory(plugin)
  include(Install)
  include(Packaging)
endif()
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
