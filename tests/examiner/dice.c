#include "tests/examiner/dice.h"

static Dice *dice_with(GRand *random)
{
    Dice *dice = g_new(Dice, 1);
    *dice =
        (Dice){random, g_array_new(false, true, sizeof(guint)), g_array_new(false, true, sizeof(Stretch)), 0};
    return dice;
}

Dice *dice_new(guint32 seed)
{
    return dice_with(g_rand_new_with_seed(seed));
}

void dice_free(Dice *dice)
{
    g_clear_pointer(&dice->random, g_rand_free);
    g_array_unref(dice->rolls);
    g_array_unref(dice->stretches);
    g_free(dice);
}

static guint *roll_at(const Dice *dice, guint index)
{
    return &g_array_index(dice->rolls, guint, index);
}

Dice *dice_edited(const Dice *dice, Stretch outer, Stretch inner)
{
    Dice *edited = dice_with(NULL);
    g_array_append_vals(edited->rolls, roll_at(dice, 0), outer.start);
    g_array_append_vals(edited->rolls, roll_at(dice, inner.start), inner.end - inner.start);
    if (inner.start == inner.end)
        g_array_set_size(edited->rolls, outer.start + 1);
    g_array_append_vals(edited->rolls, roll_at(dice, outer.end), dice->next - outer.end);
    return edited;
}

bool dice_are_simpler(const Dice *dice, const Dice *other)
{
    if (dice->next != other->next)
        return dice->next < other->next;
    for (guint i = 0; i < dice->next; i++)
        if (*roll_at(dice, i) != *roll_at(other, i))
            return *roll_at(dice, i) < *roll_at(other, i);
    return false;
}

static guint draw(Dice *dice)
{
    return dice->random ? g_rand_int(dice->random) : 0;
}

guint roll(Dice *dice, guint sides)
{
    if (dice->next == dice->rolls->len) {
        guint fresh = draw(dice);
        g_array_append_val(dice->rolls, fresh);
    }
    return *roll_at(dice, dice->next++) %= sides;
}

void dice_take_back(Dice *dice)
{
    *roll_at(dice, --dice->next) = draw(dice);
}

bool one_in(Dice *dice, guint times)
{
    return roll(dice, times) == times - 1;
}

guint stretch_begin(Dice *dice)
{
    Stretch stretch = {dice->next, dice->next};
    g_array_append_val(dice->stretches, stretch);
    return dice->stretches->len - 1;
}

void stretch_end(Dice *dice, guint stretch)
{
    g_array_index(dice->stretches, Stretch, stretch).end = dice->next;
}
