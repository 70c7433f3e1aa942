#include "plots/gnuplot.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/base64.h"
#include "base/escape.h"

static const char style_script[] = {
#include "plots/style.gp.inc"
};

extern char **environ;

/* The child's file descriptors, in order. They are all files, so neither side can block. */
enum { SCRIPT, PICTURE, MESSAGES, STREAMS };

static int spawn(FILE *const streams[STREAMS], pid_t *child) {
    char program[] = "gnuplot";
    char option[] = "--default-settings";
    char input[] = "/dev/stdin";
    char *const arguments[] = {program, option, input, NULL};
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure != 0) {
        return failure;
    }
    for (int i = 0; i < STREAMS && failure == 0; i++) {
        failure = posix_spawn_file_actions_adddup2(&actions, fileno(streams[i]), i);
    }
    if (failure == 0) {
        failure = posix_spawnp(child, program, &actions, NULL, arguments, environ);
    }
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static tj_status report_messages(FILE *messages, const char *path, tj_error *error) {
    enum { TAIL = 600 };
    char text[TAIL + 1] = "";
    if (fseek(messages, -TAIL, SEEK_END) == 0 || fseek(messages, 0, SEEK_SET) == 0) {
        text[fread(text, 1, TAIL, messages)] = '\0';
    }
    return tj_error_add(error, TJ_FAILED, "gnuplot could not draw %s: %s", path, text);
}

static tj_status wait_for(pid_t child, FILE *messages, const char *path, tj_error *error) {
    int result = -1;
    while (waitpid(child, &result, 0) < 0 && errno == EINTR) {
    }
    return result == 0 ? TJ_OK : report_messages(messages, path, error);
}

/* gnuplot does not report a failed write, so the picture is checked for the PNG end marker. */
static bool is_whole(FILE *picture) {
    static const char end[] = "IEND\xAE\x42\x60\x82";
    char tail[sizeof end - 1];
    return fseek(picture, -(long)sizeof tail, SEEK_END) == 0 &&
           fread(tail, sizeof tail, 1, picture) == 1 && memcmp(tail, end, sizeof tail) == 0;
}

static tj_status rewind_inputs(const tj_gnuplot *plot, tj_error *error) {
    const tj_status status = tj_temporary_rewind(&plot->script_file, error);
    return status == TJ_OK ? tj_temporary_rewind(&plot->binary_file, error) : status;
}

static tj_status run(const tj_gnuplot *plot, FILE *picture, FILE *messages, tj_error *error) {
    pid_t child = 0;
    const int failure = spawn((FILE *[]){plot->script, picture, messages}, &child);
    if (failure != 0) {
        return tj_error_add(error, TJ_FAILED, "cannot start gnuplot (Debian: gnuplot-nox): %s",
                            strerror(failure));
    }
    return wait_for(child, messages, plot->path, error);
}

static tj_status render(const tj_gnuplot *plot, FILE *picture, tj_error *error) {
    tj_temporary messages;
    if (rewind_inputs(plot, error) != TJ_OK || tj_temporary_open(&messages, error) != TJ_OK) {
        return TJ_FAILED;
    }
    tj_status status = run(plot, picture, messages.stream, error);
    if (status == TJ_OK && !is_whole(picture)) {
        status = tj_error_add(error, TJ_FAILED, "gnuplot did not write all of %s", plot->path);
    }
    tj_temporary_close(&messages);
    return status;
}

void tj_gnuplot_cancel(tj_gnuplot *plot) {
    tj_temporary_close(&plot->script_file);
    tj_temporary_close(&plot->binary_file);
    *plot = (tj_gnuplot){0};
}

bool tj_gnuplot_available(void) {
    tj_error error = {0};
    tj_gnuplot plot;
    if (tj_gnuplot_begin(&plot, "", 8, 8, &error) != TJ_OK) {
        return true;
    }
    fputs("clear\n", plot.script);
    FILE *nowhere = fopen("/dev/null", "w");
    const bool at_fault = nowhere != NULL && rewind_inputs(&plot, &error) == TJ_OK &&
                          run(&plot, nowhere, nowhere, &error) != TJ_OK;
    if (nowhere != NULL) {
        fclose(nowhere);
    }
    tj_gnuplot_cancel(&plot);
    return !at_fault;
}

tj_status tj_gnuplot_begin(tj_gnuplot *plot, const char *path, int width, int height,
                           tj_error *error) {
    *plot = (tj_gnuplot){.path = path, .width = width, .height = height};
    if (tj_temporary_open(&plot->script_file, error) != TJ_OK ||
        tj_temporary_open(&plot->binary_file, error) != TJ_OK) {
        tj_gnuplot_cancel(plot);
        return TJ_FAILED;
    }
    plot->script = plot->script_file.stream;
    plot->binary = plot->binary_file.stream;
    /* By name, since on macOS each opening of /dev/fd/N would go on from where the last ended. */
    fputs("binary_file = ", plot->script);
    tj_escape_gnuplot_path(plot->script, plot->binary_file.path.text);
    fprintf(plot->script, "\nwidth = %d; height = %d\n%s", width, height, style_script);
    return TJ_OK;
}

/* The exponent keeps gnuplot from doing integer arithmetic. */
static void put_number(FILE *script, double value) {
    if (isfinite(value)) {
        fprintf(script, " %.14e", value);
    } else {
        fputs(" NaN", script);
    }
}

void tj_gnuplot_number(const tj_gnuplot *plot, const char *name, double value) {
    fprintf(plot->script, "%s =", name);
    put_number(plot->script, value);
    fputc('\n', plot->script);
}

void tj_gnuplot_label(const tj_gnuplot *plot, const char *name, const char *text) {
    fprintf(plot->script, "%s = ", name);
    tj_escape_gnuplot_label(plot->script, text);
    fputc('\n', plot->script);
}

void tj_gnuplot_markup(const tj_gnuplot *plot, const char *name, const char *text) {
    fprintf(plot->script, "%s = ", name);
    tj_escape_gnuplot(plot->script, text);
    fputc('\n', plot->script);
}

void tj_gnuplot_table(const tj_gnuplot *plot, const char *name, size_t rows, int count,
                      const double *const *columns) {
    fprintf(plot->script, "$%s << END\n", name);
    for (size_t row = 0; row < rows; row++) {
        for (int column = 0; column < count; column++) {
            put_number(plot->script, columns[column][row]);
        }
        fputc('\n', plot->script);
    }
    fputs("END\n", plot->script);
}

static tj_status render_to_path(const tj_gnuplot *plot, tj_error *error) {
    char partial[PATH_MAX];
    const int length = snprintf(partial, sizeof partial, "%s.%ld", plot->path, (long)getpid());
    errno = ENAMETOOLONG;
    FILE *picture = length < PATH_MAX ? fopen(partial, "w+b") : NULL;
    if (picture == NULL) {
        return tj_error_add(error, TJ_FAILED, "cannot write %s: %s", plot->path, strerror(errno));
    }
    tj_status status = render(plot, picture, error);
    fclose(picture);
    if (status == TJ_OK && rename(partial, plot->path) != 0) {
        status = tj_error_add(error, TJ_FAILED, "cannot write %s: %s", plot->path, strerror(errno));
    }
    if (status != TJ_OK) {
        remove(partial);
    }
    return status;
}

tj_status tj_gnuplot_finish(tj_gnuplot *plot, const char *script, tj_error *error) {
    fprintf(plot->script, "%s\nunset multiplot\n", script);
    const tj_status status = render_to_path(plot, error);
    tj_gnuplot_cancel(plot);
    return status;
}

tj_status tj_html_embed_png(FILE *page, const char *path, const char *description,
                            tj_error *error) {
    FILE *picture = fopen(path, "rb");
    if (picture == NULL) {
        return tj_error_add(error, TJ_FAILED, "cannot read %s: %s", path, strerror(errno));
    }
    fputs("<img alt=\"", page);
    tj_escape_markup(page, description);
    fputs("\" src=\"data:image/png;base64,", page);
    tj_base64 encoder = {.out = page};
    while (!feof(picture) && !ferror(picture)) {
        char block[BUFSIZ];
        tj_base64_write(&encoder, block, fread(block, 1, sizeof block, picture));
    }
    tj_base64_finish(&encoder);
    fputs("\">\n", page);
    const bool failed = ferror(picture) != 0;
    fclose(picture);
    return failed ? tj_error_add(error, TJ_FAILED, "cannot read %s", path) : TJ_OK;
}
