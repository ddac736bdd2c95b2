cmake_minimum_required(VERSION 3.22)
project(roadlabel VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Places street names so that as many road sections as possible are identified")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(CTest)
include(GNUInstallDirs)
include(CompilerSettings)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

add_subdirectory(core)
add_subdirectory(ogr_adapter)
add_subdirectory(plugin)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
