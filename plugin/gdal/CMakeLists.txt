# GDAL silently passes over a file with a lib prefix.
add_library(roadlabel_gdal MODULE driver.c shim.cpp)
target_compile_definitions(roadlabel_gdal PRIVATE RL_BUILDING)
target_link_libraries(roadlabel_gdal PRIVATE roadlabel_ogr rl_helpers)
set_target_properties(roadlabel_gdal PROPERTIES PREFIX "" OUTPUT_NAME ogr_ROADLABEL
                      VISIBILITY_INLINES_HIDDEN ON
                      LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/gdalplugins")
