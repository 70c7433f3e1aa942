#include "fit/host.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "input/photometry.h"

/* A flux applies to data this near in ln(frequency). Tables differ by a few percent over a filter's
 * frequency, and neighbouring filters by more than twice this. */
static const double nearness = 0.06;

/* The part of the faintest detection at which a free flux starts. */
static const double first_guess = 0.1;

static char *trimmed(char *text) {
    text += strspn(text, " \t");
    for (size_t end = strlen(text); end > 0 && isspace((unsigned char)text[end - 1]); end--) {
        text[end - 1] = '\0';
    }
    return text;
}

static void name(tj_host *host, const char *where) {
    size_t size = (size_t)snprintf(host->key, sizeof host->key, "host.");
    for (; *where && size + 1 < sizeof host->key; where++) {
        if (isgraph((unsigned char)*where) && !strchr("\"\\<>&", *where)) {
            host->key[size++] = *where;
        }
    }
    host->key[size] = '\0';
}

static tj_status read_entry(tj_host *host, char *entry, tj_error *error) {
    char *flux = strchr(entry, '=');
    if (flux) {
        *flux++ = '\0';
    }
    const char *where = trimmed(entry);
    tj_error why = {0};
    *host = (tj_host){.free = !flux};
    name(host, where);
    if (tj_frequency_parse(where, &host->frequency, &why) != TJ_OK ||
        (flux && tj_flux_parse(trimmed(flux), where, &host->flux, &why) != TJ_OK)) {
        return tj_error_add(error, TJ_BAD_INPUT, "--host %s: %s", where, why.text);
    }
    return host->flux >= 0
               ? TJ_OK
               : tj_error_add(error, TJ_BAD_INPUT, "--host %s: the flux is negative", where);
}

static int nearest_host(const tj_hosts *hosts, const tj_datum *datum) {
    int found = 0;
    double least = nearness;
    for (int h = 0; h < hosts->count && datum->kind != TJ_OFFSET; h++) {
        const double frequency = hosts->at[h].frequency;
        const bool within = frequency >= datum->band.low && frequency <= datum->band.high;
        const double gap = within ? 0 : fabs(log(datum->frequency / frequency));
        found = gap < least ? h + 1 : found;
        least = fmin(least, gap);
    }
    return found;
}

/* Sets what the data that include this host say of it, and counts them. */
static int weigh(tj_host *host, int number, const tj_fit_data *data) {
    int count = 0;
    double faintest = HUGE_VAL;
    host->noise = HUGE_VAL;
    for (const tj_datum *datum = data->datum; datum < data->datum + data->count; datum++) {
        if (datum->host == number) {
            count++;
            faintest = fmin(faintest, fmax(datum->value, 0));
            host->noise = fmin(host->noise, datum->upper);
            host->limit = fmax(host->limit, fmax(datum->value, 0) + TJ_LIMIT_SIGMAS * datum->upper);
        }
    }
    host->flux = host->free ? first_guess * faintest : host->flux;
    return count;
}

tj_status tj_hosts_read(tj_hosts *hosts, const char *list, tj_fit_data *data, tj_notes *notes,
                        tj_error *error) {
    *hosts = (tj_hosts){0};
    while (*list) {
        char entry[128];
        const size_t size = strcspn(list, ",");
        (void)snprintf(entry, sizeof entry, "%.*s", (int)size, list);
        list += size + (list[size] == ',');
        if (hosts->count == TJ_HOSTS) {
            return tj_error_add(error, TJ_BAD_INPUT, "--host takes at most %d frequencies",
                                TJ_HOSTS);
        }
        if (read_entry(&hosts->at[hosts->count++], entry, error) != TJ_OK) {
            return TJ_BAD_INPUT;
        }
    }
    for (int i = 0; i < data->count; i++) {
        data->datum[i].host = nearest_host(hosts, &data->datum[i]);
    }
    for (int h = 0; h < hosts->count; h++) {
        tj_host *host = &hosts->at[h];
        const int count = weigh(host, h + 1, data);
        if (count == 0) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "--host: no flux is within %.0f%% of %s, at %.4g Hz, or an earlier "
                                "entry has taken them all",
                                100 * nearness, host->key + strlen("host."), host->frequency);
        }
        tj_note(notes, "%s is added to the model of %d flux%s", host->key, count,
                count > 1 ? "es" : "");
    }
    return TJ_OK;
}
