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
enum { SCRIPT, PICTURE, MESSAGES, BINARY, STREAMS };

static void close_if_open(FILE *file) {
    if (file != NULL) {
        fclose(file);
    }
}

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

static tj_status render(const tj_gnuplot *plot, FILE *picture, tj_error *error) {
    FILE *messages = tmpfile();
    if (messages == NULL || fseek(plot->script, 0, SEEK_SET) != 0 ||
        fseek(plot->binary, 0, SEEK_SET) != 0 || ferror(plot->script) || ferror(plot->binary)) {
        const int cause = errno;
        close_if_open(messages);
        return tj_error_add(error, TJ_FAILED, "cannot write a temporary file for gnuplot: %s",
                            strerror(cause));
    }
    pid_t child = 0;
    const int failure = spawn((FILE *[]){plot->script, picture, messages, plot->binary}, &child);
    tj_status status = failure == 0 ? wait_for(child, messages, plot->path, error)
                                    : tj_error_add(error, TJ_FAILED,
                                                   "cannot start gnuplot (Debian: gnuplot-nox): %s",
                                                   strerror(failure));
    if (status == TJ_OK && !is_whole(picture)) {
        status = tj_error_add(error, TJ_FAILED, "gnuplot did not write all of %s", plot->path);
    }
    fclose(messages);
    return status;
}

void tj_gnuplot_cancel(tj_gnuplot *plot) {
    close_if_open(plot->script);
    close_if_open(plot->binary);
    *plot = (tj_gnuplot){0};
}

bool tj_gnuplot_available(void) {
    tj_error error = {0};
    tj_gnuplot plot;
    if (tj_gnuplot_begin(&plot, "", 8, 8, &error) != TJ_OK) {
        return false;
    }
    fputs("clear\n", plot.script);
    FILE *picture = tmpfile();
    const bool available = picture != NULL && render(&plot, picture, &error) == TJ_OK;
    close_if_open(picture);
    tj_gnuplot_cancel(&plot);
    return available;
}

tj_status tj_gnuplot_begin(tj_gnuplot *plot, const char *path, int width, int height,
                           tj_error *error) {
    *plot = (tj_gnuplot){.path = path, .width = width, .height = height};
    plot->script = tmpfile();
    plot->binary = tmpfile();
    if (plot->script == NULL || plot->binary == NULL) {
        tj_error_add(error, TJ_FAILED, "cannot make a temporary file: %s", strerror(errno));
        tj_gnuplot_cancel(plot);
        return TJ_FAILED;
    }
    fprintf(plot->script, "width = %d; height = %d; binary_file = '/dev/fd/%d'\n%s", width, height,
            BINARY, style_script);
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
