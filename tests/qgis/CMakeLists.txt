include("${PROJECT_SOURCE_DIR}/ogr_adapter/io/style.cmake")
rl_add_c_test(style SOURCES test_style.c LIBRARIES rl_style roadlabel)
