/* The run's figures, as JSON and as a notice. They hold no times, so they repeat. */
#ifndef RL_WRITE_REPORT_H
#define RL_WRITE_REPORT_H

#include "ogr_adapter/run.h"

/* The text lives in the run's arena. */
rl_status rl_report_text(rl_run *run, const char **text);

/* Says how many features were skipped, by reason, if any were. */
rl_status rl_report_skipped(rl_run *run);

#endif
