/* The texts of --help and --version. */
#ifndef RL_CLI_HELP_H
#define RL_CLI_HELP_H

#define RL_USAGE "Usage: roadlabel [options] INPUT OUTPUT\n"

/* Both print to standard output. */
void rl_help_print(void);
void rl_help_print_version(void);

#endif
