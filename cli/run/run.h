/* purse run */
#ifndef PURSE_CLI_RUN_RUN_H
#define PURSE_CLI_RUN_RUN_H

int command_run(int argc, char **argv);

#endif
