# find_package(roadlabel) gives roadlabel::roadlabel. With COMPONENTS ogr it also gives
# roadlabel::ogr, which needs GDAL's development files.
include("${CMAKE_CURRENT_LIST_DIR}/roadlabel_targets.cmake")

if("ogr" IN_LIST roadlabel_FIND_COMPONENTS)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND AND NOT TARGET PkgConfig::GDAL)
    pkg_check_modules(GDAL QUIET IMPORTED_TARGET gdal)
  endif()
  if(TARGET PkgConfig::GDAL)
    include("${CMAKE_CURRENT_LIST_DIR}/roadlabel_ogr_targets.cmake")
    set(roadlabel_ogr_FOUND TRUE)
  endif()
endif()

foreach(roadlabel_part IN LISTS roadlabel_FIND_COMPONENTS)
  if(roadlabel_FIND_REQUIRED_${roadlabel_part} AND NOT roadlabel_${roadlabel_part}_FOUND)
    set(roadlabel_FOUND FALSE)
    set(roadlabel_NOT_FOUND_MESSAGE
        "No component ${roadlabel_part}. The only one is ogr, which needs pkg-config to find GDAL.")
  endif()
endforeach()
