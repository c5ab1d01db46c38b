#include "vcgen/rules/pattern.h"

#include "vcgen/state/step.h"

static Term *first_part(const Pattern *pattern, Term *value)
{
    return pattern->kind == PATTERN_CONS
               ? term_item_within(value, term_int(0))
               : term_field(value, pattern->kind == PATTERN_PAIR ? 0 : pattern->tag, 0);
}

static Term *second_part(const Pattern *pattern, Term *value)
{
    return pattern->kind == PATTERN_CONS ? term_slice(value, term_int(1), term_length(value))
                                         : term_field(value, 0, 1);
}

static Term *fits_at_top(const Pattern *pattern, Term *value)
{
    switch (pattern->kind) {
    case PATTERN_WILDCARD:
    case PATTERN_NAME:
    case PATTERN_PAIR:
        return term_bool(true);
    case PATTERN_BOOL:
        return pattern->truth ? value : term_not(value);
    case PATTERN_NUMBER:
        return term_equal(value, term_number(pattern->number));
    case PATTERN_NIL:
        return term_at_most(term_length(value), term_int(0));
    case PATTERN_CONS:
        return term_less(term_int(0), term_length(value));
    case PATTERN_CONSTRUCT:
        return term_is(value, pattern->tag);
    }
    g_assert_not_reached();
}

Term *pattern_fits(const Pattern *pattern, Term *value)
{
    Term *fits = fits_at_top(pattern, value);
    if (pattern->first && !is_false(fits))
        fits = term_and(fits, pattern_fits(pattern->first, first_part(pattern, value)));
    if (pattern->second && !is_false(fits))
        fits = term_and(fits, pattern_fits(pattern->second, second_part(pattern, value)));
    return fits;
}

void pattern_bind(Path *path, Env *env, const Pattern *pattern, Term *value)
{
    if (pattern->kind == PATTERN_NAME) {
        env_bind(env, pattern->binding, value);
        path_name(path, pattern->binding, value, false);
    }
    if (pattern->first)
        pattern_bind(path, env, pattern->first, first_part(pattern, value));
    if (pattern->second)
        pattern_bind(path, env, pattern->second, second_part(pattern, value));
}

typedef struct {
    Env *env;
    const Expr *match;
    Term *subject;
    size_t arm;
    ArmDecider decide;
    ArmRunner run_arm;
    void *data;
} MatchArms;

static Term *try_arm(Path *path, MatchArms *matching);

static Term *take_or_skip_arm(Path *path, bool fits, void *data)
{
    MatchArms matching = *(MatchArms *)data;
    const Arm *arm = &matching.match->match.arms[matching.arm++];
    if (!fits)
        return try_arm(path, &matching);
    NamedTerm *outer_names = path->names;
    pattern_bind(path, matching.env, arm->pattern, matching.subject);
    Term *value = matching.run_arm(path, arm->body, matching.data);
    path->names = outer_names;
    return value;
}

static Term *try_arm(Path *path, MatchArms *matching)
{
    const Pattern *pattern = matching->match->match.arms[matching->arm].pattern;
    bool is_last = matching->arm + 1 == matching->match->match.count;
    Term *fits = is_last ? term_bool(true) : pattern_fits(pattern, matching->subject);
    if (matching->decide)
        fits = matching->decide(path, fits, matching->data);
    Label label = {.span = matching->match->match.subject->span, .pattern = pattern->span};
    return by_cases(path, fits, &label, take_or_skip_arm, matching);
}

Term *by_arms(Path *path, Env *env, const Expr *match, Term *subject, ArmDecider decide, ArmRunner run_arm,
              void *data)
{
    return try_arm(path, &(MatchArms){env, match, subject, 0, decide, run_arm, data});
}
