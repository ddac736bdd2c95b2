# Writes the man page OUTPUT from what PROGRAM prints for --help, so that the two cannot differ.

# Turns the help of the command, or of the subcommand given after `result`, into roff. In a help
# text a heading ends in a colon, and two spaces set in an option or a line to keep as it is.
function(help_as_roff result)
  execute_process(COMMAND "${PROGRAM}" ${ARGN} --help OUTPUT_VARIABLE text
                  COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" text "${text}")
  string(REGEX REPLACE "^Usage: " "" text "${text}")
  string(REPLACE "\n  or:  " "\n.br\n" text "${text}")
  string(REGEX REPLACE "\n  (-[^ \n]+( [^ \n]+)*)[ \n]+" "\n.TP\n.B \\1\n" text "${text}")
  string(REPEAT " " 20 deep)
  string(REGEX REPLACE "\n${deep} *([a-z-]+: )" "\n.br\n\\1" text "${text}")
  string(REGEX REPLACE "\n${deep} *" "\n\\\\&" text "${text}")
  string(REGEX REPLACE "\n\n([A-Z][A-Za-z ]*):\n" "\n.SS \\1\n" text "${text}")
  string(REGEX REPLACE "\n  ([^\n]*)" "\n.nf\n\\1\n.fi" text "${text}")
  string(REGEX REPLACE "\n\n(\\.TP)" "\n\\1" text "${text}")
  string(REPLACE "\n\n" "\n.PP\n" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(STRIP "${text}" text)
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

help_as_roff(labelling)
string(REGEX REPLACE "^(([^\n]*\n\\.br\n)*[^\n]*)\n\\.PP\n(.*)"
       ".SH SYNOPSIS\n\\1\n.SH DESCRIPTION\n\\3" labelling "${labelling}")
help_as_roff(solving solve)
configure_file("${CMAKE_CURRENT_LIST_DIR}/roadlabel.1.in" "${OUTPUT}" @ONLY)
file(TOUCH "${OUTPUT}")
