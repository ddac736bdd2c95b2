# The language level, warnings, sanitizers and output folders of every target.
option(ROADLABEL_WERROR "Treat warnings as errors" OFF)
set(ROADLABEL_SANITIZE "" CACHE STRING "Sanitizers to build with, as in address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

# Internal headers are included by their path from the root, and public ones by their name.
include_directories("${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/core/include"
                    "${PROJECT_SOURCE_DIR}/ogr_adapter/include")
add_compile_definitions(RL_VERSION="${PROJECT_VERSION}")

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  # Fused multiply-adds would make results differ between processors.
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off -fno-math-errno
                      $<$<COMPILE_LANGUAGE:C>:-Wmissing-prototypes>)
  if(ROADLABEL_WERROR)
    add_compile_options(-Werror)
  endif()
  if(ROADLABEL_SANITIZE)
    add_compile_options(-fsanitize=${ROADLABEL_SANITIZE} -fno-sanitize-recover=all
                        -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${ROADLABEL_SANITIZE})
  endif()
endif()

if(MINGW)
  set(CMAKE_SHARED_LIBRARY_PREFIX "") # roadlabel.dll, as other compilers name it
  # mingw-w64's own printf follows C99, but GCC checks formats against Microsoft's.
  add_compile_definitions(__USE_MINGW_ANSI_STDIO=1)
  add_compile_options(-Wno-format)
  include(CheckSymbolExists)
  check_symbol_exists(timespec_get time.h HAVE_TIMESPEC_GET)
  if(NOT HAVE_TIMESPEC_GET)
    add_compile_options("SHELL:-include \"${CMAKE_CURRENT_LIST_DIR}/windows/timespec_get.h\"")
  endif()
endif()

# Adds each folder below the current one that has a CMakeLists.txt.
function(rl_add_subdirectories)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder "${list}" DIRECTORY)
    add_subdirectory("${folder}")
  endforeach()
endfunction()
