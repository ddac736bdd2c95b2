/* The report's main figures, in a few lines for people. */
#ifndef RL_CLI_SUMMARY_H
#define RL_CLI_SUMMARY_H

#include "roadlabel.h"

/* Prints to standard error. `report` is the JSON of a run with these options. */
void rl_summary_print(const char *report, const rl_options *options);

#endif
