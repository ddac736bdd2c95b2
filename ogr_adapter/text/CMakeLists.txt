pkg_check_modules(RL_TEXT REQUIRED IMPORTED_TARGET GLOBAL harfbuzz fribidi>=1.0 fontconfig
                  cairo>=1.16 cairo-ft)

# It calls libroadlabel's public functions. Whatever links it supplies those.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(rl_text STATIC ${sources})
target_link_libraries(rl_text PUBLIC rl_helpers PkgConfig::RL_TEXT)
