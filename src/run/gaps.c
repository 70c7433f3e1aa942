#include "run/gaps.h"

#include <math.h>

#include "radiation/observer/coverage.h"

static tj_gap_kind kind_of(const tj_gaps *gaps, const tj_coverage *coverage, tj_light light) {
    const double reach = gaps->binned ? pow(10, 0.5 / gaps->config->bins_per_decade) : 1;
    if (light.time < coverage->binned_until) {
        return TJ_GAP_EARLY;
    }
    if (light.time * reach > coverage->until) {
        return TJ_GAP_LATE;
    }
    light.blurred = 0;
    return tj_is_covered(coverage, light.time / reach, light.time * reach, &light) ? TJ_GAP_BLURRED
                                                                                   : TJ_GAP_EARLY;
}

void tj_gaps_add(tj_gaps *gaps, const tj_coverage *coverage, const tj_light *light) {
    if (light->covered) {
        gaps->covered++;
        return;
    }
    gaps->left_out++;
    tj_gap *gap = &gaps->of[kind_of(gaps, coverage, *light)];
    gap->first = gap->count > 0 ? fmin(gap->first, light->time) : light->time;
    gap->last = fmax(gap->last, light->time);
    gap->count++;
}

void tj_gaps_give_causes(const tj_gaps *gaps, tj_notes *notes) {
    static const char *const causes[] = {
        [TJ_GAP_LATE] = "the run ends too soon; resume it with a later time.end",
        [TJ_GAP_EARLY] = "the run lacks light from before its start; start it earlier, or raise "
                         "radiation.most_missed",
        [TJ_GAP_BLURRED] = "the run cannot tell when the light arrives; run with more tracks, or "
                           "smaller refine.crossing_min and radiation.sample_interval"};
    for (int kind = 0; kind < TJ_GAP_KINDS; kind++) {
        const tj_gap *gap = &gaps->of[kind];
        const char *binned =
            kind == TJ_GAP_EARLY && !gaps->with_sums ? tj_binned_gap_cause(gaps->history) : NULL;
        const char *cause = binned ? binned : causes[kind];
        if (gap->count > 0 && gap->first < gap->last) {
            tj_warn(notes, "between %.3g s and %.3g s, %s", gap->first, gap->last, cause);
        } else if (gap->count > 0) {
            tj_warn(notes, "at %.3g s, %s", gap->first, cause);
        }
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
