# The Debian package: cmake --build build --target package.
set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git" "^${PROJECT_SOURCE_DIR}/build[^/]*/")
set(CPACK_PACKAGE_CONTACT "The roadlabel contributors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "street name placement for whole maps")
string(JOIN "\n" CPACK_PACKAGE_DESCRIPTION
       "${PROJECT_DESCRIPTION}."
       "The package holds the command, the GDAL driver, the Python package, and the C"
       "libraries with their headers.")
set(CPACK_STRIP_FILES ON)

# The install scripts have to see the real prefix, and not the folder that CPack works in.
set(CPACK_SET_DESTDIR ON)
set(CPACK_INSTALL_PREFIX /usr)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${CMAKE_CURRENT_LIST_DIR}/install/prerm"
                                       "${CMAKE_CURRENT_LIST_DIR}/install/triggers")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core) # the default font
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-noto-core, gdal-bin")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "fonts-noto-cjk, libgdal-dev, python3")
include(CPack)
