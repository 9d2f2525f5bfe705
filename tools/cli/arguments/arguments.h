/* Command lines and --help, from tables of options. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/system/support.h"

/* What an option takes, and the type of the member that it sets. */
typedef enum {
    OPTION_FLAG,    /* bool */
    OPTION_TEXT,    /* const char * */
    OPTION_PAIR,    /* const char *[2] */
    OPTION_INTEGER, /* int, from 1 to `largest` */
    OPTION_SECONDS, /* double, finite and not negative */
    OPTION_CHOICE   /* int: the word's position in `values`, which is written "a|b|c" */
} option_kind;

typedef struct {
    const char *name;   /* with its dashes */
    const char *values; /* as --help shows them */
    const char *help;
    size_t offset; /* of the member in the group's settings */
    option_kind kind;
    int largest;
} option;

typedef struct {
    const char *title;
    const option *options; /* up to one with no name */
    void *settings;
} option_group;

typedef struct {
    const char *name;           /* of the subcommand */
    const char *introduction;   /* --help before the options */
    const char *examples;       /* --help after them */
    const option_group *groups; /* up to one with no title */
} command_syntax;

typedef enum { ARGUMENTS_PARSED, ARGUMENTS_ANSWERED, ARGUMENTS_WRONG } arguments_status;

/* Sets the options, and moves the operands to the front of `arguments`, leaving their number in *count.
 * It answers --help and --version, and explains what is wrong. */
arguments_status parse_arguments(const command_syntax *syntax, int *count, char **arguments);

/* Complains, points to the subcommand's --help (NULL: the program's), and returns false. */
bool usage_error(const char *command, const char *format, ...) PRINTF_LIKE(2);

/* How far `typed` is from `word`, for a hint; INT_MAX when it is no likely slip. */
int slip_distance(const char *typed, const char *word);

void print_version(void);

#endif
