/* Random numbers that depend on their arguments alone, so that no thread, rank or resume sees
 * another sequence. */
#ifndef TJ_BASE_DRAW_H
#define TJ_BASE_DRAW_H

/* Even in [0, 1). Different purposes, or different a and b, give unrelated numbers. */
double tj_draw(int seed, int purpose, double a, double b);

#endif
