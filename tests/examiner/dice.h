/* The random choices that make a program. They are recorded, so that a program can be shrunk by editing
 * them and generating again: whatever the rolls are, the result is well typed. A roll of 0 is the simplest.
 */
#ifndef PURSE_TESTS_EXAMINER_DICE_H
#define PURSE_TESTS_EXAMINER_DICE_H

#include <glib.h>
#include <stdbool.h>

/* The rolls that made one piece of a program. */
typedef struct {
    guint start, end;
} Stretch;

typedef struct {
    GRand *random;     /* for rolls beyond those recorded; without it they are 0 */
    GArray *rolls;     /* of guint */
    GArray *stretches; /* a piece comes before the pieces in it */
    guint next;
} Dice;

Dice *dice_new(guint32 seed);
void dice_free(Dice *dice);

/* Dice that repeat these, but with the rolls of `inner` in the place of those of `outer`.
 * An empty `inner` stands for a single 0. */
Dice *dice_edited(const Dice *dice, Stretch outer, Stretch inner);

/* Whether `dice` have made fewer rolls than `other`, or as many but smaller ones. */
bool dice_are_simpler(const Dice *dice, const Dice *other);

/* A number below `sides`. */
guint roll(Dice *dice, guint sides);

/* Forgets the last roll. Recorded dice roll 0 in its place. */
void dice_take_back(Dice *dice);

/* True once in `times`. */
bool one_in(Dice *dice, guint times);

#define ROLL_ITEM(dice, array) ((array)[roll((dice), G_N_ELEMENTS(array))])

guint stretch_begin(Dice *dice);
void stretch_end(Dice *dice, guint stretch);

#endif
