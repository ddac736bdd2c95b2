/* Text formats as Windows and spreadsheets save them. */
#ifndef RL_READ_TEXT_FILE_H
#define RL_READ_TEXT_FILE_H

#include <stdbool.h>

#include "ogr_adapter/read/staging.h"

/* If the file is UTF-16, or a table with lines above its header, points `*path` at a plain copy. */
rl_status rl_text_file_mend(rl_staging *staging, bool is_table, const char **path, rl_error *error);

/* Whether the text starts as the WKT or hexadecimal WKB of a geometry does. */
bool rl_text_is_geometry(const char *text);

#endif
