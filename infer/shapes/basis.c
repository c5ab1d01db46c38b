#include "infer/shapes/basis.h"

#include "infer/sketch/terms.h"
#include "infer/sketch/translation.h"

enum { MOST_TERMS_OF_A_SITE = 150, MOST_IN_SQUARES = 10, MOST_IN_CUBES = 6, MOST_SCALES = 3 };

typedef enum {
    ROLE_SIZE,
    ROLE_SLOW,
    ROLE_CONDITION,
    ROLE_POWER,
    ROLE_CHANCE,
    ROLE_RECIPROCAL,
    ROLE_COUNT
} FactorRole;

static const struct {
    FactorRole role;
    unsigned growth;
    double complexity;
} TRAITS[] = {
    [FACTOR_HINGE] = {ROLE_SIZE, 4, 1},
    [FACTOR_MINIMUM] = {ROLE_SIZE, 4, 2.5},
    [FACTOR_PLAIN] = {ROLE_SIZE, 4, 1.5},
    [FACTOR_INDICATOR] = {ROLE_CONDITION, 0, 1.6},
    [FACTOR_LOGARITHM] = {ROLE_SLOW, 2, 1.5},
    [FACTOR_HARMONIC] = {ROLE_SLOW, 2, 1.5},
    [FACTOR_POWER] = {ROLE_POWER, 20, 3},
    [FACTOR_CHANCE] = {ROLE_CHANCE, 1, 0.6},
    [FACTOR_RECIPROCAL] = {ROLE_RECIPROCAL, 1, 0.5},
};

typedef struct {
    Basis *basis;
    OpenSite *site;
    SiteBasis *own;
    GArray *by_role[ROLE_COUNT]; /* of indices, the nearest factors first */
    GArray *scales;              /* of BaseTerm */
} BasisBuilder;

static BaseTerm times(BaseTerm term, unsigned index)
{
    const BaseFactor *factor = site_factor(term.site, index);
    const bool is_shifted =
        sort_is_number(factor->inner->sort) && rational_sign(linear_of(factor->inner).constant) != 0;
    term.factors[term.count++] = index;
    term.growth += TRAITS[factor->kind].growth;
    term.complexity += TRAITS[factor->kind].complexity + 0.1 * symbols_of(factor->inner)->len +
                       0.03 * is_shifted + 0.01 * factor->distance + 0.2 * factor->is_rare;
    return term;
}

/* What a loop or a callee only hands back is as well kept in the frame. */
static bool is_of_use(const BaseTerm *term)
{
    const SiteKind kind = term->site->kind;
    bool changes = term->count == 0 || kind == SITE_REQUIRES || kind == SITE_PREDICATE ||
                   (kind == SITE_INVARIANT && !term->site->is_own_exit);
    for (unsigned i = 0; i < term->count; i++)
        changes |= site_term_changes(term->site, site_factor(term->site, term->factors[i])->inner);
    return changes;
}

static void add_term(BasisBuilder *builder, BaseTerm term)
{
    for (guint i = 0; is_of_use(&term) && i < builder->scales->len; i++) {
        const BaseTerm *scale = &g_array_index(builder->scales, BaseTerm, i);
        BaseTerm scaled = term;
        for (unsigned j = 0; j < scale->count; j++)
            scaled = times(scaled, scale->factors[j]);
        if (builder->basis->terms->len - builder->own->first >= MOST_TERMS_OF_A_SITE)
            return;
        g_array_append_val(builder->basis->terms, scaled);
        for (unsigned j = 0; j < scaled.count; j++)
            builder->own->factor_terms->pdata[scaled.factors[j]] =
                (void *)factor_term(site_factor(term.site, scaled.factors[j]));
    }
}

static unsigned factor_at(const BasisBuilder *builder, FactorRole role, guint i)
{
    return g_array_index(builder->by_role[role], unsigned, i);
}

static guint count_of(const BasisBuilder *builder, FactorRole role, guint most)
{
    return MIN(builder->by_role[role]->len, most);
}

static void add_multiples(BasisBuilder *builder, BaseTerm term, FactorRole role, guint most)
{
    for (guint i = 0; i < count_of(builder, role, most); i++)
        add_term(builder, times(term, factor_at(builder, role, i)));
}

static void find_scales(BasisBuilder *builder, BaseTerm one)
{
    g_array_append_val(builder->scales, one);
    for (guint i = 0; i <= count_of(builder, ROLE_RECIPROCAL, MOST_SCALES); i++) {
        const BaseTerm quotient = i == 0 ? one : times(one, factor_at(builder, ROLE_RECIPROCAL, i - 1));
        if (i > 0)
            g_array_append_val(builder->scales, quotient);
        for (guint j = 0; j < count_of(builder, ROLE_CHANCE, 2); j++) {
            const BaseTerm scale = times(quotient, factor_at(builder, ROLE_CHANCE, j));
            if (i == 0 || (i == 1 && site_factor(one.site, scale.factors[0])->inner !=
                                         site_factor(one.site, scale.factors[1])->inner))
                g_array_append_val(builder->scales, scale);
        }
    }
}

static int by_distance(const void *a, const void *b, void *site)
{
    const BaseFactor *first = site_factor(site, *(const unsigned *)a),
                     *second = site_factor(site, *(const unsigned *)b);
    return first->is_rare != second->is_rare ? first->is_rare - second->is_rare
                                             : (int)first->distance - (int)second->distance;
}

static void sort_factors(BasisBuilder *builder)
{
    const OpenSite *site = builder->site;
    for (size_t role = 0; role < ROLE_COUNT; role++)
        builder->by_role[role] = array_new(sizeof(unsigned));
    for (unsigned i = 0; i < site->factors->len; i++)
        if (!site_factor(site, i)->is_rare || builder->basis->shape->has_pieces)
            g_array_append_val(builder->by_role[TRAITS[site_factor(site, i)->kind].role], i);
    for (size_t role = 0; role < ROLE_COUNT; role++)
        g_array_sort_with_data(builder->by_role[role], by_distance, builder->site);
}

/* A flag or a constructor is a number that is 0 or 1, and not a piece. */
static bool is_flag(const BaseFactor *indicator)
{
    return subterms_of(indicator->inner, TERM_AT_MOST_ZERO)->len +
               subterms_of(indicator->inner, TERM_IS_ZERO)->len ==
           0;
}

static void add_products(BasisBuilder *builder, BaseTerm one)
{
    const PotentialShape *shape = builder->basis->shape;
    for (guint i = 0; shape->has_powers && i < count_of(builder, ROLE_POWER, MOST_IN_CUBES); i++) {
        const BaseTerm power = times(one, factor_at(builder, ROLE_POWER, i));
        add_term(builder, power);
        add_multiples(builder, power, ROLE_SIZE, MOST_IN_CUBES);
    }
    for (guint i = 0; shape->degree >= 2 && i < count_of(builder, ROLE_SIZE, MOST_IN_SQUARES); i++) {
        const BaseTerm size = times(one, factor_at(builder, ROLE_SIZE, i));
        add_multiples(builder, size, ROLE_SIZE, i + 1);
        add_multiples(builder, size, ROLE_SLOW, MOST_IN_CUBES);
    }
    for (guint i = 0; shape->degree >= 3 && i < count_of(builder, ROLE_SIZE, MOST_IN_CUBES); i++)
        for (guint j = 0; j <= i; j++)
            add_multiples(
                builder,
                times(times(one, factor_at(builder, ROLE_SIZE, i)), factor_at(builder, ROLE_SIZE, j)),
                ROLE_SIZE, j + 1);
    for (guint i = 0; i < count_of(builder, ROLE_CONDITION, MOST_IN_CUBES); i++) {
        const unsigned condition = factor_at(builder, ROLE_CONDITION, i);
        if (shape->has_pieces || (shape->degree >= 2 && is_flag(site_factor(one.site, condition))))
            add_multiples(builder, times(one, condition), ROLE_SIZE, MOST_IN_SQUARES);
    }
}

static void add_site(Basis *basis, OpenSite *site)
{
    SiteBasis *own = NEW(SiteBasis);
    *own = (SiteBasis){basis->terms->len, basis->terms->len, pointers_new()};
    g_ptr_array_set_size(own->factor_terms, (gint)site->factors->len);
    BasisBuilder builder = {basis, site, own, .scales = array_new(sizeof(BaseTerm))};
    const BaseTerm one = {site, .complexity = 1};
    sort_factors(&builder);
    find_scales(&builder, one);
    add_term(&builder, one);
    add_multiples(&builder, one, ROLE_SIZE, G_MAXUINT);
    add_multiples(&builder, one, ROLE_SLOW, G_MAXUINT);
    add_multiples(&builder, one, ROLE_CONDITION, G_MAXUINT);
    add_products(&builder, one);
    own->end = basis->terms->len;
    g_hash_table_insert(basis->sites, site, own);
}

Basis *basis_new(const Sketch *sketch, const PotentialShape *shape)
{
    Basis *basis = NEW(Basis);
    *basis = (Basis){shape, array_new(sizeof(BaseTerm)), pointer_map_new()};
    for (guint i = 0; i < sketch->sites->len; i++)
        if (((OpenSite *)sketch->sites->pdata[i])->takes_potential)
            add_site(basis, sketch->sites->pdata[i]);
    return basis;
}

void set_potentials(const Sketch *sketch, const Basis *basis, const Rational *coefficients)
{
    for (guint i = 0; i < sketch->sites->len; i++)
        ((OpenSite *)sketch->sites->pdata[i])->potential = term_int(0);
    for (guint j = 0; j < basis->terms->len; j++) {
        const BaseTerm *term = base_term(basis, j);
        Term *product = term_rational(coefficients[j]);
        for (unsigned i = 0; i < term->count; i++)
            product = term_mul(product, factor_term(site_factor(term->site, term->factors[i])));
        term->site->potential = term_add(term->site->potential, product);
    }
}
