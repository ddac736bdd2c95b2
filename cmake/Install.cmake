# What cmake --install puts in place. Every file finds the others by a relative path, so the prefix
# can be chosen at install time, and moved afterwards.
include(CMakePackageConfigHelpers)
set(templates "${CMAKE_CURRENT_LIST_DIR}/install")
set(generated "${PROJECT_BINARY_DIR}/install")

# The path from one install folder to another. Either may be given from the prefix.
function(rl_path_between result from to)
  cmake_path(ABSOLUTE_PATH from BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}" NORMALIZE)
  cmake_path(ABSOLUTE_PATH to BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}" NORMALIZE)
  cmake_path(RELATIVE_PATH to BASE_DIRECTORY "${from}" OUTPUT_VARIABLE path)
  set(${result} "${path}" PARENT_SCOPE)
endfunction()

# Lets `target`, when it is loaded from the folder `from`, find libraries in the folder `to`.
function(rl_add_install_rpath target from to)
  rl_path_between(path "${from}" "${to}")
  set(origin "$ORIGIN")
  if(APPLE)
    set(origin "@loader_path")
  endif()
  set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH "${origin}/${path}")
endfunction()

# ---- The command, the libraries and their headers ----

rl_add_install_rpath(roadlabel_cli "${CMAKE_INSTALL_BINDIR}" "${CMAKE_INSTALL_LIBDIR}")
rl_add_install_rpath(roadlabel_ogr "${CMAKE_INSTALL_LIBDIR}" "${CMAKE_INSTALL_LIBDIR}")
# Dependencies outside the system's folders stay reachable.
set_target_properties(roadlabel roadlabel_ogr roadlabel_cli roadlabel_gdal PROPERTIES
                      INSTALL_RPATH_USE_LINK_PATH ON)
set_target_properties(roadlabel_ogr PROPERTIES EXPORT_NAME ogr)
install(TARGETS roadlabel_cli)
foreach(library IN ITEMS roadlabel roadlabel_ogr)
  install(TARGETS ${library} EXPORT ${library} INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
endforeach()

file(GLOB headers CONFIGURE_DEPENDS core/include/*.h ogr_adapter/include/*.h)
install(FILES ${headers} TYPE INCLUDE)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs/ TYPE DOC)
install(DIRECTORY core/names/class_tables DESTINATION "${CMAKE_INSTALL_DATADIR}/roadlabel"
        FILES_MATCHING PATTERN *.csv)

# ---- For CMake and pkg-config ----

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/roadlabel")
foreach(library IN ITEMS roadlabel roadlabel_ogr)
  install(EXPORT ${library} NAMESPACE roadlabel:: DESTINATION "${package_folder}"
          FILE ${library}_targets.cmake)
endforeach()
# Releases only add to the interface, so a newer one always serves.
write_basic_package_version_file("${generated}/roadlabel-config-version.cmake"
                                 COMPATIBILITY AnyNewerVersion)
install(FILES "${templates}/roadlabel-config.cmake" "${generated}/roadlabel-config-version.cmake"
        DESTINATION "${package_folder}")

rl_path_between(pc_to_headers "${CMAKE_INSTALL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_INCLUDEDIR}")
foreach(library IN ITEMS roadlabel roadlabel_ogr)
  configure_file("${templates}/${library}.pc.in" "${generated}/${library}.pc" @ONLY)
  install(FILES "${generated}/${library}.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endforeach()

# ---- The man page ----

if(UNIX AND NOT CMAKE_CROSSCOMPILING)
  add_custom_command(
    OUTPUT "${generated}/roadlabel.1"
    COMMAND "${CMAKE_COMMAND}" "-DPROGRAM=$<TARGET_FILE:roadlabel_cli>"
            "-DVERSION=${PROJECT_VERSION}" "-DOUTPUT=${generated}/roadlabel.1"
            -P "${templates}/man_page.cmake"
    DEPENDS roadlabel_cli "${templates}/man_page.cmake" "${templates}/roadlabel.1.in"
    VERBATIM)
  add_custom_target(roadlabel_man_page ALL DEPENDS "${generated}/roadlabel.1")
  install(FILES "${generated}/roadlabel.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
endif()

# ---- The GDAL driver ----

# GDAL looks in one folder, gdalplugins beside its library. The driver takes the same place below
# our prefix, which is that very folder when the prefixes agree.
find_library(ROADLABEL_GDAL_LIBRARY gdal HINTS ${GDAL_LIBRARY_DIRS} REQUIRED)
mark_as_advanced(ROADLABEL_GDAL_LIBRARY)
cmake_path(REPLACE_FILENAME ROADLABEL_GDAL_LIBRARY gdalplugins OUTPUT_VARIABLE gdal_searches)
pkg_get_variable(gdal_prefix gdal prefix)
rl_path_between(driver_folder "${gdal_prefix}" "${gdal_searches}")
if(driver_folder MATCHES "^\\.\\.")
  set(driver_folder "${CMAKE_INSTALL_LIBDIR}/gdalplugins")
endif()
set(ROADLABEL_DRIVER_DIR "${driver_folder}" CACHE STRING "Where the GDAL driver is installed")
install(TARGETS roadlabel_gdal DESTINATION "${ROADLABEL_DRIVER_DIR}")
rl_add_install_rpath(roadlabel_gdal "${ROADLABEL_DRIVER_DIR}" "${CMAKE_INSTALL_LIBDIR}")
# For the link that install/driver.cmake.in makes: the loader does not resolve it.
cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_LIBDIR BASE_DIRECTORY /usr/local OUTPUT_VARIABLE local_libdir)
rl_add_install_rpath(roadlabel_gdal "${gdal_searches}" "${local_libdir}")

# ---- What depends on the prefix that is given at install time ----

set(ROADLABEL_PYTHON_DIR "" CACHE STRING
    "Where the Python package is installed; by default where Python looks below the prefix")
set(library_folder "${CMAKE_INSTALL_LIBDIR}")
set(library_file "$<TARGET_SONAME_FILE_NAME:roadlabel>")
if(WIN32)
  set(library_folder "${CMAKE_INSTALL_BINDIR}")
  set(library_file "$<TARGET_FILE_NAME:roadlabel>")
endif()
foreach(script IN ITEMS driver python)
  file(READ "${templates}/${script}.cmake.in" code)
  string(CONFIGURE "${code}" code @ONLY)
  install(CODE "${code}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${templates}/${script}.cmake.in")
endforeach()
