# What the readers need besides GDAL.
pkg_check_modules(RL_READ REQUIRED IMPORTED_TARGET GLOBAL proj uchardet libutf8proc)
set(RL_READ_LIBRARIES PkgConfig::RL_READ)
