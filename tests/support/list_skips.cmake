# Prints the tests that run.py has noted as skipped in FOLDER. ctest calls it when it is done.
file(GLOB notes "${FOLDER}/*.txt")
if(notes)
  message("\nSkipped:")
  execute_process(COMMAND "${CMAKE_COMMAND}" -E cat ${notes})
endif()
