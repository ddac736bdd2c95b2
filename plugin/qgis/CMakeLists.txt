# roadlabel-qgis.zip: the Python package, with the Processing provider, the manual and
# libroadlabel inside it.
set(wrapper "${PROJECT_SOURCE_DIR}/plugin/python/roadlabel")
file(GLOB wrapper_files CONFIGURE_DEPENDS "${wrapper}/*.py")
file(GLOB provider_files CONFIGURE_DEPENDS qgis_plugin/*.py qgis_plugin/*.svg)
file(GLOB manual_files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/docs/*.md"
     "${PROJECT_SOURCE_DIR}/docs/*.png")
configure_file(metadata.txt.in metadata.txt @ONLY)
set(top_files ${wrapper_files} "${CMAKE_CURRENT_BINARY_DIR}/metadata.txt"
              "${PROJECT_SOURCE_DIR}/LICENSE")

# libroadlabel holds a copy of utf8proc, whose licence must go with it.
find_file(UTF8PROC_LICENSE NAMES copyright LICENSE.md NO_DEFAULT_PATH
          PATHS "${UTF8PROC_INCLUDE_DIR}/.."
          PATH_SUFFIXES share/doc/libutf8proc-dev share/licenses/libutf8proc share/utf8proc .)
if(UTF8PROC_LICENSE)
  configure_file("${UTF8PROC_LICENSE}" LICENSE-utf8proc COPYONLY)
  list(APPEND top_files "${CMAKE_CURRENT_BINARY_DIR}/LICENSE-utf8proc")
else()
  message(STATUS "To pass roadlabel-qgis.zip on, set UTF8PROC_LICENSE to utf8proc's licence file")
endif()

if(WIN32)
  set(library_name "$<TARGET_FILE_NAME:roadlabel>")
else()
  set(library_name "$<TARGET_SONAME_FILE_NAME:roadlabel>")
endif()

set(zip "${PROJECT_BINARY_DIR}/roadlabel-qgis.zip")
add_custom_command(
  OUTPUT "${zip}"
  COMMAND "${CMAKE_COMMAND}" -E rm -rf roadlabel
  COMMAND "${CMAKE_COMMAND}" -E make_directory roadlabel/qgis_plugin roadlabel/docs
  COMMAND "${CMAKE_COMMAND}" -E copy ${top_files} roadlabel
  COMMAND "${CMAKE_COMMAND}" -E copy ${provider_files} roadlabel/qgis_plugin
  COMMAND "${CMAKE_COMMAND}" -E copy "$<TARGET_FILE:roadlabel>" "roadlabel/${library_name}"
  COMMAND "${CMAKE_COMMAND}" -E copy ${manual_files} roadlabel/docs
  COMMAND "${CMAKE_COMMAND}" -E tar cf "${zip}" --format=zip roadlabel
  DEPENDS roadlabel ${top_files} ${provider_files} ${manual_files}
  COMMENT "Packing roadlabel-qgis.zip"
  VERBATIM)
add_custom_target(roadlabel_qgis_zip ALL DEPENDS "${zip}")
