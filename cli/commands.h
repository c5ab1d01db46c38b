/* Each takes its own name as `argv[0]`, runs on a deep stack, and returns the exit status. */
#ifndef PURSE_CLI_COMMANDS_H
#define PURSE_CLI_COMMANDS_H

int command_verify(int argc, char **argv);
int command_infer(int argc, char **argv);
int command_vc(int argc, char **argv);
int command_bench(int argc, char **argv);

#endif
