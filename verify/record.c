#include "verify/record.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/file.h"

enum { CACHE, TEMPORARY, PLACES };
enum { TEXT_SIZE = 128 };

typedef struct {
    char text[TEXT_SIZE];
} short_text;

/* A relative path would make the record depend on the working folder, so it counts as unset. */
static const char *folder_in_environment(const char *variable) {
    const char *folder = getenv(variable);
    return folder != NULL && folder[0] == '/' ? folder : NULL;
}

/* Empty if there is no such place. */
static tj_path parent_of(int place) {
    if (place == TEMPORARY) {
        const char *temporary = folder_in_environment("TMPDIR");
        return tj_path_in(temporary != NULL ? temporary : "/tmp", ".");
    }
    const char *cache = folder_in_environment("XDG_CACHE_HOME");
    const char *home = folder_in_environment("HOME");
    if (cache != NULL) {
        tj_path path = {""};
        if (strlen(cache) < sizeof path.text) {
            memcpy(path.text, cache, strlen(cache));
        }
        return path;
    }
    return home != NULL ? tj_path_in(home, ".cache") : (tj_path){""};
}

/* Anyone can make a folder in /tmp, so one there counts only if it is the user's alone. */
static bool is_private(const char *folder) {
    struct stat status;
    return lstat(folder, &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
           (status.st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

static short_text subject_of(tj_build_id build, const char *part) {
    short_text subject = {""};
    (void)snprintf(subject.text, sizeof subject.text, "%s%s%s", build.text, part != NULL ? "-" : "",
                   part != NULL ? part : "");
    return subject;
}

/* The record's file in one place, or an empty path if that place cannot be used. */
static tj_path record_path(int place, tj_build_id build, const char *part, bool make_folder) {
    const tj_path parent = parent_of(place);
    if (!build.known || parent.text[0] == '\0') {
        return (tj_path){""};
    }
    short_text name = {"tetrajet"};
    if (place == TEMPORARY) {
        (void)snprintf(name.text, sizeof name.text, "tetrajet-%lu", (unsigned long)geteuid());
    }
    const tj_path folder = tj_path_in(parent.text, name.text);
    if (make_folder) {
        (void)mkdir(parent.text, S_IRWXU);
        (void)mkdir(folder.text, S_IRWXU);
    }
    if (folder.text[0] == '\0' || (place == TEMPORARY && !is_private(folder.text))) {
        return (tj_path){""};
    }
    (void)snprintf(name.text, sizeof name.text, "gate-%.64s", subject_of(build, part).text);
    return tj_path_in(folder.text, name.text);
}

/* The id is inside as well, so that a renamed, empty or half-written file is no record. */
static short_text record_text(tj_build_id build, const char *part) {
    short_text record = {""};
    (void)snprintf(record.text, sizeof record.text,
                   "tetrajet gate record, format 1\n%.64s passed\n", subject_of(build, part).text);
    return record;
}

bool tj_pass_on_record(tj_build_id build, const char *part) {
    const short_text expected = record_text(build, part);
    for (int place = 0; place < PLACES; place++) {
        FILE *in = fopen(record_path(place, build, part, false).text, "r");
        if (in != NULL) {
            char found[TEXT_SIZE];
            const size_t length = fread(found, 1, sizeof found, in);
            (void)fclose(in);
            if (length == strlen(expected.text) && memcmp(found, expected.text, length) == 0) {
                return true;
            }
        }
    }
    return false;
}

bool tj_pass_record(tj_build_id build, const char *part) {
    bool recorded = tj_pass_on_record(build, part);
    for (int place = 0; place < PLACES && !recorded; place++) {
        FILE *out = fopen(record_path(place, build, part, true).text, "w");
        if (out != NULL) {
            const bool written = fputs(record_text(build, part).text, out) >= 0;
            recorded = fclose(out) == 0 && written;
        }
    }
    return recorded;
}

void tj_pass_revoke(tj_build_id build, const char *part) {
    for (int place = 0; place < PLACES; place++) {
        (void)unlink(record_path(place, build, part, false).text);
    }
}
