# What the readers need besides GDAL.
pkg_check_modules(RL_READ REQUIRED IMPORTED_TARGET GLOBAL proj uchardet libutf8proc)
set(RL_READ_LIBRARIES PkgConfig::RL_READ)
# GDAL's VSIStatBufL is struct stat64, which glibc declares only on request.
set_property(TARGET PkgConfig::RL_READ APPEND PROPERTY INTERFACE_COMPILE_DEFINITIONS
             _LARGEFILE64_SOURCE)
