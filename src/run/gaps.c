#include "run/gaps.h"

#include <math.h>

#include "radiation/observer/coverage.h"

/* The share of a flux above which a poor black body matters. */
static const double most_thin = 0.1;

static tj_gap_kind kind_of(const tj_gaps *gaps, const tj_coverage *coverage, tj_light light) {
    const double reach = gaps->binned ? pow(10, 0.5 / gaps->config->bins_per_decade) : 1;
    if (light.time < coverage->binned_until) {
        return TJ_GAP_EARLY;
    }
    if (light.time * reach > coverage->until) {
        return TJ_GAP_LATE;
    }
    if (light.thermal_early > coverage->most_missed * light.flux) {
        return TJ_GAP_THERMAL;
    }
    light.blurred = 0;
    return tj_is_covered(coverage, light.time / reach, light.time * reach, &light) ? TJ_GAP_BLURRED
                                                                                   : TJ_GAP_EARLY;
}

static void extend(tj_gap *gap, double time) {
    gap->first = gap->count > 0 ? fmin(gap->first, time) : time;
    gap->last = fmax(gap->last, time);
    gap->count++;
}

void tj_gaps_add(tj_gaps *gaps, const tj_coverage *coverage, const tj_light *light) {
    if (light->covered) {
        gaps->covered++;
        if (light->thermal_thin > most_thin * light->flux) {
            extend(&gaps->thin, light->time);
        }
        return;
    }
    gaps->left_out++;
    extend(&gaps->of[kind_of(gaps, coverage, *light)], light->time);
}

static void warn_of(const tj_gap *gap, const char *cause, tj_notes *notes) {
    if (gap->count > 0 && gap->first < gap->last) {
        tj_warn(notes, "between %.3g s and %.3g s, %s", gap->first, gap->last, cause);
    } else if (gap->count > 0) {
        tj_warn(notes, "at %.3g s, %s", gap->first, cause);
    }
}

void tj_gaps_warn_of_thin(const tj_gaps *gaps, tj_notes *notes) {
    warn_of(&gaps->thin,
            "over a tenth of a flux is thermal light from transparent ejecta, for which a black "
            "body is a poor guide; see the column thermal_mjy",
            notes);
}

void tj_gaps_give_causes(const tj_gaps *gaps, tj_notes *notes) {
    static const char *const causes[] = {
        [TJ_GAP_LATE] = "the run ends too soon; resume it with a later time.end",
        [TJ_GAP_EARLY] = "the run lacks light from before its start; start it earlier, or raise "
                         "radiation.most_missed",
        [TJ_GAP_BLURRED] = "the run cannot tell when the light arrives; run with more tracks, or "
                           "smaller refine.crossing_min and radiation.sample_interval",
        [TJ_GAP_THERMAL] = "the thermal light is from before the first time of its transport, and "
                           "is only a guess; raise radiation.most_missed to keep it"};
    for (int kind = 0; kind < TJ_GAP_KINDS; kind++) {
        const char *binned =
            kind == TJ_GAP_EARLY && !gaps->with_sums ? tj_binned_gap_cause(gaps->history) : NULL;
        warn_of(&gaps->of[kind], binned ? binned : causes[kind], notes);
    }
}

void tj_gaps_explain(const tj_gaps *gaps, tj_notes *notes) {
    if (gaps->covered == 0) {
        tj_warn(notes, "no time is covered, so there are no rows");
    } else if (gaps->left_out > 0) {
        tj_warn(notes, "%d of the %d points are not covered, and have no row", gaps->left_out,
                gaps->left_out + gaps->covered);
    }
    tj_gaps_give_causes(gaps, notes);
}
