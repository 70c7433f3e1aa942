#include "input/options.h"

#include <string.h>

static const tj_option *find_option(const tj_option *options, const char *name, size_t length) {
    for (const tj_option *option = options; option && option->name; option++) {
        if (strlen(option->name) == length && strncmp(option->name, name, length) == 0) {
            return option;
        }
    }
    return NULL;
}

/* The entry that takes the next value of an option; NULL if it has several, and all are full. */
static const tj_option *free_entry(const tj_option *first) {
    const size_t length = strlen(first->name);
    const tj_option *entry = first;
    if (find_option(first + 1, first->name, length)) {
        while (entry && *entry->value) {
            entry = find_option(entry + 1, first->name, length);
        }
    }
    return entry;
}

/* Reads the option at `**next`, and moves on to its value if that is a separate argument. */
static tj_status take_option(const char ***next, const tj_option *options, tj_error *error) {
    const char *argument = **next;
    const size_t length = strcspn(argument, "=");
    const char *value = argument[length] ? argument + length + 1 : NULL;
    const tj_option *option = find_option(options, argument, length);
    if (!option) {
        return tj_error_add(error, TJ_BAD_INPUT, "unknown option '%s'; try --help", argument);
    }
    if (option->flag) {
        *option->flag = true;
        return value ? tj_error_add(error, TJ_BAD_INPUT, "%s takes no value", option->name) : TJ_OK;
    }
    if (!value && (*next)[1] && strncmp((*next)[1], "--", 2) != 0) {
        value = *++*next;
    }
    if (!value || !*value) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s needs a value", option->name);
    }
    const tj_option *entry = free_entry(option);
    if (!entry) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s is given too many times", option->name);
    }
    *entry->value = value;
    return TJ_OK;
}

tj_status tj_take_options_from(const char **arguments, tj_option_menu menu, void *context,
                               tj_error *error) {
    tj_status status = TJ_OK;
    const char **kept = arguments;
    bool ended = false;
    for (const char **next = arguments; *next; next++) {
        ended = ended || strcmp(*next, "--") == 0;
        const tj_option *options = ended ? NULL : menu(context, *next);
        if (!find_option(options, *next, strcspn(*next, "="))) {
            *kept++ = *next;
        } else if (take_option(&next, options, error) != TJ_OK) {
            status = TJ_BAD_INPUT;
        }
    }
    *kept = NULL;
    return status;
}

tj_status tj_take_options(const char **arguments, const tj_option *options, tj_error *error) {
    tj_status status = TJ_OK;
    const char **kept = arguments;
    bool ended = false;
    for (const char **next = arguments; *next; next++) {
        if (ended || (*next)[0] != '-' || (*next)[1] == '\0') {
            *kept++ = *next;
        } else if (strcmp(*next, "--") == 0) {
            ended = true;
        } else if (take_option(&next, options, error) != TJ_OK) {
            status = TJ_BAD_INPUT;
        }
    }
    *kept = NULL;
    return status;
}
