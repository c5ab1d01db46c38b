/* Each variable is the difference of two columns, which gives its absolute value a price. */
#include "infer/fit/linear_program.h"

#include "smt/scratch.h"

#include <Clp_C_Interface.h>
#include <float.h>

enum { MOST_PIVOTS = 5000, OPTIMAL = 0, INFEASIBLE = 1 };

static const double TOLERANCE = 1e-9;

struct LinearProgram {
    Clp_Simplex *model;
    size_t count;
    double *lowest, *highest, *costs; /* by column */

    /* The rows that the model does not have yet. */
    GArray *row_lowest, *row_highest, *starts, *columns, *elements;
};

static void delete_model(void *model)
{
    Clp_deleteModel(model);
}

static void start_rows(LinearProgram *lp)
{
    GArray *arrays[] = {lp->row_lowest, lp->row_highest, lp->starts, lp->columns, lp->elements};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_set_size(arrays[i], 0);
    g_array_append_vals(lp->starts, &(CoinBigIndex){0}, 1);
}

LinearProgram *lp_new(size_t count)
{
    LinearProgram *lp = NEW(LinearProgram);
    *lp = (LinearProgram){
        .model = arena_adopt(terms_arena(), Clp_newModel(), delete_model),
        .count = count,
        .lowest = NEW_ARRAY(double, 2 * count),
        .highest = NEW_ARRAY(double, 2 * count),
        .costs = NEW_ARRAY(double, 2 * count),
        .row_lowest = array_new(sizeof(double)),
        .row_highest = array_new(sizeof(double)),
        .starts = array_new(sizeof(CoinBigIndex)),
        .columns = array_new(sizeof(int)),
        .elements = array_new(sizeof(double)),
    };
    Clp_setLogLevel(lp->model, 0);
    Clp_scaling(lp->model, 0);
    Clp_setPrimalTolerance(lp->model, TOLERANCE);
    Clp_setDualTolerance(lp->model, TOLERANCE);
    Clp_setMaximumIterations(lp->model, MOST_PIVOTS);
    Clp_loadProblem(lp->model, (int)(2 * count), 0, NEW_ARRAY(CoinBigIndex, 2 * count + 1), NULL, NULL, NULL,
                    NULL, NULL, NULL, NULL);
    start_rows(lp);
    return lp;
}

void lp_set_range(LinearProgram *lp, size_t variable, double lowest, double highest)
{
    lp->lowest[2 * variable] = MAX(lowest, 0);
    lp->highest[2 * variable] = MAX(highest, 0);
    lp->lowest[2 * variable + 1] = MAX(-highest, 0);
    lp->highest[2 * variable + 1] = MAX(-lowest, 0);
}

void lp_require(LinearProgram *lp, const double *row)
{
    for (int j = 0; j < (int)lp->count; j++)
        if (row[j] != 0) {
            g_array_append_vals(lp->columns, ((int[]){2 * j, 2 * j + 1}), 2);
            g_array_append_vals(lp->elements, ((double[]){row[j], -row[j]}), 2);
        }
    g_array_append_vals(lp->starts, &(CoinBigIndex){(CoinBigIndex)lp->columns->len}, 1);
    g_array_append_vals(lp->row_lowest, &(double){-row[lp->count]}, 1);
    g_array_append_vals(lp->row_highest, &(double){DBL_MAX}, 1);
}

void lp_set_costs(LinearProgram *lp, const double *slopes, const double *penalties)
{
    for (size_t j = 0; j < lp->count; j++) {
        lp->costs[2 * j] = penalties[j] + slopes[j];
        lp->costs[2 * j + 1] = penalties[j] - slopes[j];
    }
}

bool lp_solve(LinearProgram *lp, double *values)
{
    if (lp->row_lowest->len > 0)
        Clp_addRows(lp->model, (int)lp->row_lowest->len, (double *)lp->row_lowest->data,
                    (double *)lp->row_highest->data, (CoinBigIndex *)lp->starts->data,
                    (int *)lp->columns->data, (double *)lp->elements->data);
    start_rows(lp);
    Clp_chgColumnLower(lp->model, lp->lowest);
    Clp_chgColumnUpper(lp->model, lp->highest);
    Clp_chgObjCoefficients(lp->model, lp->costs);
    Clp_dual(lp->model, 0);
    if (Clp_status(lp->model) != OPTIMAL && Clp_status(lp->model) != INFEASIBLE)
        Clp_primal(lp->model, 0);
    if (Clp_status(lp->model) != OPTIMAL)
        return false;
    const double *columns = Clp_getColSolution(lp->model);
    for (size_t j = 0; j < lp->count; j++)
        values[j] = columns[2 * j] - columns[2 * j + 1];
    return true;
}
