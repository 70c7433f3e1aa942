/* A uniform ball of dust that falls from rest in Newtonian gravity. It stays uniform, and its
 * radius is R cos^2(b) at the time (b + sin(b) cos(b)) sqrt(R^3 / 2 M). */
#ifndef REF_FREE_FALL_H
#define REF_FREE_FALL_H

/* Times are in units of sqrt(R^3 / M), and sizes in units of R. */
double ref_free_fall_time(double size);

/* NaN once the ball has collapsed. */
double ref_free_fall_size(double time);

#endif
