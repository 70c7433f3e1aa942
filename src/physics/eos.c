#include "physics/eos.h"

double tj_eos_theta(tj_eos eos, double heat) {
    if (eos.kind == TJ_EOS_IDEAL) {
        return heat * (eos.gamma - 1) / eos.gamma;
    }
    /* Both are quadratics in Theta. Each root is written so that it does not cancel. */
    if (eos.kind == TJ_EOS_TM) {
        const double h = 1 + heat;
        return 2 * heat * (2 + heat) / (5 * h + sqrt(9 * h * h + 16));
    }
    const double b = 5 - 3 * heat;
    const double root = sqrt(b * b + 96 * heat);
    return b > 0 ? 4 * heat / (b + root) : (root - b) / 24;
}

double tj_eos_isentrope(tj_eos eos, double theta) {
    if (eos.kind == TJ_EOS_IDEAL) {
        return pow(theta, 1 / (eos.gamma - 1));
    }
    if (eos.kind == TJ_EOS_TM) {
        return pow(theta * (1.5 * theta + sqrt(2.25 * theta * theta + 1)), 1.5);
    }
    return pow(theta * (3 * theta + 2), 1.5) * exp(-3 / (3 * theta + 2));
}
