#include "input/value.h"

#include "input/number.h"
#include "input/spelling.h"
#include "input/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

size_t tj_value_size(tj_param_type type) {
    static const size_t sizes[] = {
        [TJ_PARAM_REAL] = sizeof(double),       [TJ_PARAM_INT] = sizeof(int),
        [TJ_PARAM_LONG] = sizeof(int64_t),      [TJ_PARAM_BOOL] = sizeof(bool),
        [TJ_PARAM_CHOICE] = sizeof(int),        [TJ_PARAM_TEXT] = sizeof(const char *),
        [TJ_PARAM_PATH] = sizeof(const char *), [TJ_PARAM_LIST] = sizeof(tj_list),
    };
    return sizes[type];
}

const char *tj_param_choice(const tj_param *param, int index) {
    return param->choices ? param->choices[index] : param->choice(index);
}

const char *tj_param_word(const tj_param *param, double value) {
    for (int i = 0; param->type == TJ_PARAM_REAL && param->choices && param->choices[i]; i++) {
        if (value == TJ_WORD(i)) {
            return param->choices[i];
        }
    }
    return NULL;
}

/* An end of an interval, which runs from `start` to the next comma or bracket. NaN if malformed. */
static double range_end(const char *start, tj_dimension dimension) {
    char text[64];
    snprintf(text, sizeof text, "%.*s", (int)strcspn(start, ",])"), start);
    double end = NAN;
    tj_error unused = {0};
    (void)tj_number_parse(text, dimension, &end, &unused);
    return end;
}

static tj_status check_range(const tj_param *param, double value, tj_error *error) {
    const char *range = param->range ? param->range : "(-inf, inf)";
    const double low = range_end(range + 1, param->dimension);
    const double high = range_end(range + strcspn(range, ",") + 1, param->dimension);
    if ((range[0] == '[' ? value >= low : value > low) &&
        (range[strlen(range) - 1] == ']' ? value <= high : value < high)) {
        return TJ_OK;
    }
    if (isinf(value)) {
        return tj_error_add(error, TJ_BAD_INPUT, "must be finite");
    }
    if (param->dimension == TJ_DIM_SPEED && fabs(value) >= 1) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "superluminal: %g c is not below the speed of light", fabs(value));
    }
    return tj_error_add(error, TJ_BAD_INPUT, "%g is outside the allowed range %s", value, range);
}

static tj_status parse_real(const tj_param *param, const char *text, double *value,
                            tj_error *error) {
    const tj_status status = tj_number_parse(text, param->dimension, value, error);
    return status == TJ_OK ? check_range(param, *value, error) : status;
}

static tj_status parse_integer(const tj_param *param, const char *text, tj_value *value,
                               tj_error *error) {
    const double largest = param->type == TJ_PARAM_INT ? INT_MAX : 1e18;
    double number = 0;
    if (parse_real(param, text, &number, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (number != floor(number)) {
        return tj_error_add(error, TJ_BAD_INPUT, "must be a whole number");
    }
    if (fabs(number) > largest) {
        return tj_error_add(error, TJ_BAD_INPUT, "beyond the limit of %.0f", largest);
    }
    if (param->type == TJ_PARAM_INT) {
        value->integer = (int)number;
    } else {
        value->large = (int64_t)number;
    }
    return TJ_OK;
}

static tj_status parse_flag(const char *text, bool *flag, tj_error *error) {
    static const char *const names[][2] = {
        {"false", "true"}, {"no", "yes"}, {"off", "on"}, {"0", "1"}, {".false.", ".true."}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        *flag = strcasecmp(text, names[i][1]) == 0;
        if (*flag || strcasecmp(text, names[i][0]) == 0) {
            return TJ_OK;
        }
    }
    return tj_error_add(error, TJ_BAD_INPUT, "must be true or false");
}

static tj_status parse_choice(const tj_param *param, const char *text, int *index,
                              tj_error *error) {
    tj_guess guess = {.word = text};
    for (*index = 0; tj_param_choice(param, *index); ++*index) {
        if (strcasecmp(text, tj_param_choice(param, *index)) == 0) {
            return TJ_OK;
        }
        tj_guess_offer(&guess, tj_param_choice(param, *index));
    }
    char names[512] = "";
    FILE *out = fmemopen(names, sizeof names - 1, "w");
    if (out) {
        tj_param_print_allowed(out, param);
        fclose(out);
    }
    return guess.best ? tj_error_add(error, TJ_BAD_INPUT, "not one of %s; did you mean %s?", names,
                                     guess.best)
                      : tj_error_add(error, TJ_BAD_INPUT, "not one of %s", names);
}

static tj_status parse_real_or_word(const tj_param *param, const char *text, double *value,
                                    tj_error *error) {
    if (!param->choices || !isalpha((unsigned char)*text)) {
        return parse_real(param, text, value, error);
    }
    int index = 0;
    const tj_status status = parse_choice(param, text, &index, error);
    *value = TJ_WORD(index);
    return status;
}

static tj_status parse_list(const tj_param *param, char *text, tj_list *list, tj_error *error) {
    const size_t length = strlen(text);
    if (length > 1 && text[0] == '[' && text[length - 1] == ']') {
        text[0] = text[length - 1] = ' ';
    }
    tj_status status = tj_list_parse(text, param->dimension, list, error);
    for (int i = 0; i < list->count && status == TJ_OK; i++) {
        status = check_range(param, list->value[i], error);
    }
    return status;
}

/* Any type but text. These can hold no # or ;, so a comment may follow them without a blank. */
static tj_status parse_plain(const tj_param *param, char *text, tj_value *value, tj_error *error) {
    char *comment = text + strcspn(text, "#;");
    if (param->type == TJ_PARAM_LIST && *comment == ';' &&
        tj_number_scan(tj_skip_blanks(comment + 1), &value->real)) {
        return tj_error_add(error, TJ_BAD_INPUT, "; begins a comment: put commas between numbers");
    }
    *comment = '\0';
    text = tj_trim(text);
    switch (param->type) {
    case TJ_PARAM_REAL:
        return parse_real_or_word(param, text, &value->real, error);
    case TJ_PARAM_BOOL:
        return parse_flag(text, &value->flag, error);
    case TJ_PARAM_CHOICE:
        return parse_choice(param, text, &value->integer, error);
    case TJ_PARAM_LIST:
        return parse_list(param, text, &value->list, error);
    default:
        return parse_integer(param, text, value, error);
    }
}

tj_status tj_value_parse(const tj_param *param, const char *text, void *field, tj_error *error) {
    tj_value value = {.text = text};
    tj_status status = TJ_OK;
    if (param->type == TJ_PARAM_TEXT || param->type == TJ_PARAM_PATH) {
        if (!tj_is_printable(text)) {
            status = tj_error_add(error, TJ_BAD_INPUT, "text must be one line of UTF-8");
        }
    } else {
        char *copy = strdup(text);
        status = copy ? parse_plain(param, copy, &value, error)
                      : tj_error_add(error, TJ_FAILED, "not enough memory");
        free(copy);
    }
    if (status == TJ_OK) {
        memcpy(field, &value, tj_value_size(param->type));
    }
    return status;
}

static void print_quoted(FILE *out, const char *text) {
    fputc('"', out);
    for (; text && *text; text++) {
        if (*text == '"') {
            fputc('"', out);
        }
        fputc(*text, out);
    }
    fputc('"', out);
}

void tj_value_print(FILE *out, const tj_param *param, const void *field) {
    tj_value value;
    memcpy(&value, field, tj_value_size(param->type));
    switch (param->type) {
    case TJ_PARAM_REAL: {
        const char *word = tj_param_word(param, value.real);
        const tj_number_text number = tj_number_format(value.real);
        fputs(word ? word : number.text, out);
        break;
    }
    case TJ_PARAM_INT:
        fprintf(out, "%d", value.integer);
        break;
    case TJ_PARAM_LONG:
        fprintf(out, "%" PRId64, value.large);
        break;
    case TJ_PARAM_BOOL:
        fputs(value.flag ? "true" : "false", out);
        break;
    case TJ_PARAM_CHOICE:
        fputs(tj_param_choice(param, value.integer), out);
        break;
    case TJ_PARAM_TEXT:
    case TJ_PARAM_PATH:
        print_quoted(out, value.text);
        break;
    case TJ_PARAM_LIST:
        for (int i = 0; i < value.list.count; i++) {
            fprintf(out, "%s%s", i > 0 ? ", " : "", tj_number_format(value.list.value[i]).text);
        }
        break;
    }
}

void tj_param_print_allowed(FILE *out, const tj_param *param) {
    static const char *const type_names[] = {
        [TJ_PARAM_REAL] = "number",      [TJ_PARAM_INT] = "integer", [TJ_PARAM_LONG] = "integer",
        [TJ_PARAM_BOOL] = "true, false", [TJ_PARAM_TEXT] = "text",   [TJ_PARAM_PATH] = "path",
        [TJ_PARAM_LIST] = "number"};
    if (param->type == TJ_PARAM_CHOICE) {
        for (int i = 0; tj_param_choice(param, i); i++) {
            fprintf(out, "%s%s", i > 0 ? ", " : "", tj_param_choice(param, i));
        }
        return;
    }
    const char *dimension = tj_dimension_name(param->dimension);
    fprintf(out, "%s%s", param->type == TJ_PARAM_LIST ? "list: " : "",
            *dimension ? dimension : type_names[param->type]);
    if (param->range) {
        fprintf(out, " in %s", param->range);
    }
    for (int i = 0; param->choices && param->choices[i]; i++) {
        fprintf(out, ", %s", param->choices[i]);
    }
}

tj_words tj_value_words(tj_dimension dimension, double value) {
    const char *unit = tj_dimension_familiar_unit(dimension, value);
    tj_error unused = {0};
    double factor = 1;
    tj_words words;
    const bool known = unit && tj_unit_factor(unit, dimension, &factor, &unused) == TJ_OK;
    if (dimension == TJ_DIM_ANGLE) {
        (void)snprintf(words.text, sizeof words.text, "%.5g (%.4g %s)", value, value / factor,
                       unit);
    } else {
        (void)snprintf(words.text, sizeof words.text, "%.5g%s%s", value / factor, known ? " " : "",
                       known ? unit : "");
    }
    return words;
}
