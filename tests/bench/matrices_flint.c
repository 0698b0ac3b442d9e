/* Times FLINT's products of dense random matrices of polynomials, for matrices.py.
 *
 * Usage: matrices_flint ORDER LENGTH m=MODULUS|bits=BITS
 * Prints a line for each function: its name, then its least CPU time in seconds.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_mat.h>

#define TIME(function, product, factors)                              \
    do {                                                              \
        double best = 1e30, spent = 0;                                \
        while (spent < 1) {                                           \
            clock_t start = clock();                                  \
            function(product, factors[0], factors[1]);                \
            double took = (double)(clock() - start) / CLOCKS_PER_SEC; \
            best = took < best ? took : best;                         \
            spent += took;                                            \
        }                                                             \
        printf("%s %f\n", #function, best);                           \
    } while (0)

static void over_residues(slong order, slong length, ulong modulus, flint_rand_t state)
{
    nmod_poly_mat_t factors[2], product;
    nmod_poly_mat_init(product, order, order, modulus);
    for (int side = 0; side < 2; side++) {
        nmod_poly_mat_init(factors[side], order, order, modulus);
        for (slong place = 0; place < order * order; place++)
            for (slong k = 0; k < length; k++)
                nmod_poly_set_coeff_ui(
                    nmod_poly_mat_entry(factors[side], place / order, place % order), k,
                    n_randint(state, modulus));
    }
    TIME(nmod_poly_mat_mul, product, factors);
    TIME(nmod_poly_mat_mul_KS, product, factors);
    TIME(nmod_poly_mat_mul_interpolate, product, factors);
}

static void over_integers(slong order, slong length, ulong bits, flint_rand_t state)
{
    fmpz_poly_mat_t factors[2], product;
    fmpz_t coefficient;
    fmpz_init(coefficient);
    fmpz_poly_mat_init(product, order, order);
    for (int side = 0; side < 2; side++) {
        fmpz_poly_mat_init(factors[side], order, order);
        for (slong place = 0; place < order * order; place++)
            for (slong k = 0; k < length; k++) {
                fmpz_randbits(coefficient, state, bits);
                fmpz_poly_set_coeff_fmpz(
                    fmpz_poly_mat_entry(factors[side], place / order, place % order), k,
                    coefficient);
            }
    }
    TIME(fmpz_poly_mat_mul, product, factors);
}

int main(int count, char **arguments)
{
    flint_rand_t state;
    flint_randinit(state);
    if (count == 4 && strncmp(arguments[3], "m=", 2) == 0)
        over_residues(atol(arguments[1]), atol(arguments[2]), atol(arguments[3] + 2), state);
    else if (count == 4 && strncmp(arguments[3], "bits=", 5) == 0)
        over_integers(atol(arguments[1]), atol(arguments[2]), atol(arguments[3] + 5), state);
    else {
        fputs("usage: matrices_flint ORDER LENGTH m=MODULUS|bits=BITS\n", stderr);
        return 2;
    }
    return 0;
}
