#include "input/spelling.h"

#include <stdbool.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_WORD = 64 };

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static bool same_letter(const char *a, const char *b) {
    return strncasecmp(a, b, 1) == 0;
}

int tj_edit_distance(const char *a, const char *b) {
    const int rows = (int)strnlen(a, LONGEST_WORD);
    const int columns = (int)strnlen(b, LONGEST_WORD);
    int cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (int i = 0; i <= LONGEST_WORD; i++) {
        cost[i][0] = cost[0][i] = i;
    }
    for (int i = 1; i <= rows; i++) {
        for (int j = 1; j <= columns; j++) {
            cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + !same_letter(&a[i - 1], &b[j - 1]));
            if (i > 1 && j > 1 && same_letter(&a[i - 1], &b[j - 2]) &&
                same_letter(&a[i - 2], &b[j - 1])) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

/* A third of a word may be wrong, and always one letter. */
static int allowance(const char *word) {
    return (int)strnlen(word, LONGEST_WORD) / 3 + 1;
}

static void consider(tj_guess *guess, const char *name, int distance) {
    if (!guess->best || distance < guess->distance) {
        guess->best = name;
        guess->distance = distance;
    }
}

void tj_guess_offer(tj_guess *guess, const char *name) {
    const int distance = tj_edit_distance(guess->word, name);
    if (distance <= allowance(guess->word)) {
        consider(guess, name, distance);
    }
}

static const char *without_section(const char *key) {
    const char *dot = strrchr(key, '.');
    return dot ? dot + 1 : key;
}

void tj_guess_offer_key(tj_guess *guess, const char *key) {
    enum { WRONG_SECTION = 2 };
    const char *name = without_section(guess->word);
    const int whole = tj_edit_distance(guess->word, key);
    const int part = tj_edit_distance(name, without_section(key));
    if (whole <= allowance(name)) {
        consider(guess, key, whole);
    }
    if (part < allowance(name)) {
        consider(guess, key, part + WRONG_SECTION);
    }
}

bool tj_is_among(const char *text, size_t size, const char *words) {
    for (const char *word = words; *word; word += strspn(word, " ")) {
        const size_t length = strcspn(word, " ");
        if (length == size && strncasecmp(word, text, size) == 0) {
            return true;
        }
        word += length;
    }
    return false;
}
