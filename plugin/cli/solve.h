/* The `roadlabel solve` subcommand. */
#ifndef RL_CLI_SOLVE_H
#define RL_CLI_SOLVE_H

/* argv[0] is "solve". Gives the exit status: 0 done, 1 failed, 2 wrong usage. */
int rl_solve_command(int argc, char **argv);

#endif
