# Adds the DLL, and the licence of the mingw-w64 runtime that it holds, to the QGIS plugin's ZIP.
# cmake -DZIP=... -DDLL=... -DRUNTIME_LICENSE=... -P add_to_zip.cmake
set(folder "${ZIP}.unpacked")
file(REMOVE_RECURSE "${folder}")
file(ARCHIVE_EXTRACT INPUT "${ZIP}" DESTINATION "${folder}")
file(COPY "${DLL}" DESTINATION "${folder}/roadlabel")
file(COPY_FILE "${RUNTIME_LICENSE}" "${folder}/roadlabel/LICENSE-mingw-w64")
execute_process(COMMAND "${CMAKE_COMMAND}" -E tar cf "${ZIP}" --format=zip roadlabel
                WORKING_DIRECTORY "${folder}" COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE_RECURSE "${folder}")
