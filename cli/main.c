/* Finds the command, runs it, and prints its errors. The program never calls setlocale, so it
 * reads and writes numbers alike in every locale. */
#include "base/build_id.h"
#include "cli/command.h"
#include "parallel/comm.h"
#include "parallel/comm_launcher.h"

#include <errno.h>
#include <fcntl.h>
#include <gsl/gsl_errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const tj_command *const commands[] = {
#define COMMAND(name) &tj_##name##_command,
#include "cli/commands.def"
#undef COMMAND
    NULL,
};

static void print_overview(FILE *out) {
    fputs("usage: tetrajet COMMAND [ARGUMENT ...]\n\n"
          "General relativistic hydrodynamics on a moving mesh.\n\ncommands:\n",
          out);
    for (const tj_command *const *command = commands; *command; command++) {
        fprintf(out, "  %-10s %s\n", (*command)->name, (*command)->summary);
    }
    fputs("\n`tetrajet COMMAND --help` describes a command, and `tetrajet --version` this build.\n"
          "Threads follow OMP_NUM_THREADS. Exit status: 0 done, 1 a check or the run failed,\n"
          "2 bad input, 3 stopped early and resumable.\n",
          out);
}

static void print_help(const tj_command *command) {
    printf("usage: tetrajet %s %s\n\n%s\n", command->name, command->usage, command->summary);
    if (command->help) {
        const size_t length = strlen(command->help);
        printf("\n%s%s", command->help, length && command->help[length - 1] == '\n' ? "" : "\n");
    }
}

static void print_version(void) {
    printf("tetrajet %s\nbuild %s\n%s\n", tj_version(), tj_build_id_read().text, tj_build_flags());
    tj_comm_describe(stdout);
}

static bool is_help(const char *argument) {
    return strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0;
}

static bool asks_for_help(const char *const *arguments) {
    for (; *arguments && strcmp(*arguments, "--") != 0; arguments++) {
        if (is_help(*arguments)) {
            return true;
        }
    }
    return false;
}

static tj_status dispatch(const char **arguments, tj_error *error) {
    if (!arguments[0]) {
        print_overview(stderr);
        return TJ_BAD_INPUT;
    }
    if (strcmp(arguments[0], "--version") == 0) {
        print_version();
        return TJ_OK;
    }
    const bool help_first = is_help(arguments[0]) || strcmp(arguments[0], "help") == 0;
    const char *name = arguments[help_first ? 1 : 0];
    if (!name) {
        print_overview(stdout);
        return TJ_OK;
    }
    for (const tj_command *const *command = commands; *command; command++) {
        if (strcmp((*command)->name, name) != 0) {
            continue;
        }
        if (help_first || asks_for_help(arguments + 1)) {
            print_help(*command);
            return TJ_OK;
        }
        return (*command)->run(arguments + 1, error);
    }
    return tj_error_add(error, TJ_BAD_INPUT, "unknown command '%s'; try `tetrajet --help`", name);
}

static void print_errors(const tj_error *error) {
    for (const char *line = error->text; *line;) {
        const size_t length = strcspn(line, "\n");
        fprintf(stderr, "tetrajet: %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

/* The command that has work to do; NULL if the arguments only ask for text, or name none. */
static const tj_command *command_to_run(const char *const *arguments) {
    for (const tj_command *const *command = commands; arguments[0] && *command; command++) {
        if (strcmp((*command)->name, arguments[0]) == 0 && !asks_for_help(arguments + 1)) {
            return *command;
        }
    }
    return NULL;
}

/* Whatever is not parallel is left to the first process. It needs no MPI, which may be slow to
 * start or unable to, unless MPI alone can tell which process that is. */
static tj_status run_on_ranks(const char **arguments, tj_error *error) {
    const tj_command *command = command_to_run(arguments);
    if (command && (command->parallel || tj_launcher_forced())) {
        const tj_status status = tj_comm_start(error);
        return status == TJ_OK && (command->parallel || tj_comm_leads(tj_comm_world()))
                   ? dispatch(arguments, error)
                   : status;
    }
    const long rank = tj_launcher_rank();
    if (command && rank == 1) {
        fprintf(stderr,
                "tetrajet: only the first of the launcher's processes runs `%s`. If each is meant "
                "to, set " TJ_ALONE_VARIABLE "=1\n",
                command->name);
    }
    return rank == 0 ? dispatch(arguments, error) : TJ_OK;
}

/* The next file to be opened would take the number of a closed stream, and with it the messages.
 * Each stand-in is opened the wrong way round, so that using the stream still fails. */
static bool reserve_standard_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0 &&
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) != stream) {
            return false;
        }
    }
    return true;
}

int main(int argc, char **argv) {
    if (!reserve_standard_streams()) {
        perror("tetrajet: a standard stream is closed, and /dev/null cannot take its place");
        return TJ_FAILED;
    }
    /* A limit on file size then fails a write, as a full disk does, and the command cleans up. */
    (void)signal(SIGXFSZ, SIG_IGN);
    tj_build_id_pin();
    gsl_set_error_handler_off();
    tj_error error = {0};
    const char **arguments = (const char **)argv + (argc > 0);
    tj_status status = run_on_ranks(arguments, &error);
    const tj_comm world = tj_comm_world();
    if (fflush(stdout) != 0 || ferror(stdout)) {
        status = tj_error_add(&error, TJ_FAILED, "cannot write the output: %s", strerror(errno));
    }
    status = tj_comm_await(world, status, &error);
    if (tj_comm_leads(world)) {
        print_errors(&error);
    }
    tj_comm_finish();
    return (int)status;
}
