/* Words, and "did you mean". */
#ifndef TJ_INPUT_SPELLING_H
#define TJ_INPUT_SPELLING_H

#include <stdbool.h>
#include <stddef.h>

/* Whether the first `size` bytes of `text` are one of the `words`, which lie between spaces,
 * whatever their letter case. */
bool tj_is_among(const char *text, size_t size, const char *words);

/* The insertions, deletions, replacements and swaps of neighbours that turn one word into the
 * other, whatever their letter case. Only the first 64 bytes of each count. */
int tj_edit_distance(const char *a, const char *b);

/* The closest of the names offered so far. Start from `tj_guess guess = {.word = ...}`. */
typedef struct {
    const char *word;
    const char *best; /* NULL while no name is close enough to suggest */
    int distance;
} tj_guess;

void tj_guess_offer(tj_guess *guess, const char *name);

/* For a "section.name": also suggests a key that has the right name in another section. */
void tj_guess_offer_key(tj_guess *guess, const char *key);

#endif
