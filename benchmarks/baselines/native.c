/* Workload "paper" of docs/performance.md as one fused SIMD loop: the speed to beat on one core.
 * gcc -O3 -march=native -mprefer-vector-width=512 -ffast-math native.c -lm && ./a.out USES SNR_DB */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Vectors wider than the processor's would slow this baseline threefold. */
#ifdef __AVX512F__
enum { LANES = 16 };
#else
enum { LANES = 8 };
#endif
enum { TX = 7, RX = 4, WORDS = 8 };
typedef float vf __attribute__((vector_size(4 * LANES)));
typedef int32_t vi __attribute__((vector_size(4 * LANES)));
typedef uint32_t vu __attribute__((vector_size(4 * LANES)));

static const char *BOOK[WORDS] = {"0000001", "0011100", "0100110", "0111011", "1001111", "1010010", "1101000", "1110101"};

typedef struct { vu a, b, c, d; } Rng; /* xoshiro128++, one stream a lane */

static inline vu next(Rng *g) {
    vu sum = g->a + g->d, out = (sum << 7 | sum >> 25) + g->a, t = g->b << 9;
    g->c ^= g->a, g->d ^= g->b, g->b ^= g->c, g->a ^= g->d, g->c ^= t, g->d = g->d << 11 | g->d >> 21;
    return out;
}
static inline vf pick(vi mask, vf yes, vf no) { return (vf)((mask & (vi)yes) | (~mask & (vi)no)); }
static inline vf magnitude(vf x) { return (vf)((vi)x & 0x7fffffff); }
static inline vf flip(vf x, vu sign) { return (vf)((vu)x ^ (sign & 0x80000000u)); }

/* One CN(0,1) sample a lane, by Box-Muller with polynomial log, sine and cosine. */
static inline void gaussian(Rng *g, vf *re, vf *im) {
    vu first = next(g), second = next(g);
    vf u = (__builtin_convertvector((vi)(first >> 1), vf) + 0.5f) * 0x1p-31f;
    vi exponent = ((vi)u - 0x3f3504f3) >> 23;
    vf m = (vf)((vi)u - (exponent << 23)), s = (m - 1) / (m + 1), s2 = s * s;
    vf radius = magnitude(__builtin_convertvector(exponent, vf) * 0.69314718f + 2 * s * (1 + s2 * (1.f / 3 + s2 * (.2f + s2 * (1.f / 7)))));
    for (int i = 0; i < LANES; i++) radius[i] = sqrtf(radius[i]);
    vf a = __builtin_convertvector((vi)(second << 2), vf) * (0x1p-31f * 0.78539816f), a2 = a * a;
    vf sine = a * (1 + a2 * (-1.f / 6 + a2 * (1.f / 120 - a2 * (1.f / 5040))));
    vf cosine = 1 + a2 * (-.5f + a2 * (1.f / 24 + a2 * (-1.f / 720 + a2 * (1.f / 40320))));
    vi swap = (vi)(second << 1) < 0;
    *re = flip(radius * pick(swap, sine, cosine), second);
    *im = flip(radius * pick(swap, cosine, sine), second);
}

/* The symmetric square root of [c^|i-j|], by gradient steps on X*X = A. */
static void correlation_root(int n, double c, float out[TX][TX]) {
    double x[TX][TX] = {0}, step[TX][TX];
    for (int round = 0; round < 500; round++) {
        for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) {
            step[i][j] = pow(c, abs(i - j));
            for (int k = 0; k < n; k++) step[i][j] -= x[i][k] * x[k][j];
        }
        for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) out[i][j] = x[i][j] += 0.2 * step[i][j];
    }
}

int main(int argc, char **argv) {
    long uses = argc > 1 ? atol(argv[1]) : 100000000, errors = 0;
    const float sigma = powf(10, -(argc > 2 ? atof(argv[2]) : 20) / 20), los = sqrtf(5.f / 6), scatter = sqrtf(1.f / 6), unit = 1 / sqrtf(10);
    float f[TX][TX], g[TX][TX], beam[WORDS][TX];
    correlation_root(RX, 0.5, f), correlation_root(TX, 0.5, g);
    for (int c = 0; c < WORDS; c++) {
        int weight = 0;
        for (int m = 0; m < TX; m++) weight += BOOK[c][m] == '1';
        for (int m = 0; m < TX; m++) beam[c][m] = (BOOK[c][m] == '1') / sqrtf(weight);
    }
    Rng rng;
    for (int i = 0; i < LANES; i++) rng.a[i] = mrand48(), rng.b[i] = mrand48(), rng.c[i] = mrand48(), rng.d[i] = mrand48();
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (long done = 0; done < uses; done += LANES) {
        const vf zero = {0};
        vf w[2][RX][TX], half[2][RX][TX], h[2][RX][TX], r[2][RX], x[TX];
        for (int n = 0; n < RX; n++) for (int m = 0; m < TX; m++) {
            gaussian(&rng, &w[0][n][m], &w[1][n][m]);
            w[0][n][m] = w[0][n][m] * scatter + los, w[1][n][m] *= scatter;
        }
        for (int p = 0; p < 2; p++) {
            for (int n = 0; n < RX; n++) for (int m = 0; m < TX; m++) {
                vf sum = zero;
                for (int k = 0; k < TX; k++) sum += w[p][n][k] * g[k][m];
                half[p][n][m] = sum;
            }
            for (int n = 0; n < RX; n++) for (int m = 0; m < TX; m++) {
                vf sum = zero;
                for (int k = 0; k < RX; k++) sum += f[n][k] * half[p][k][m];
                h[p][n][m] = sum;
            }
        }
        vu label = next(&rng) >> 25;
        vf sr = flip(pick((label & 2) != 0, zero + 3 * unit, zero + unit), label << 28);
        vf si = flip(pick((label & 1) != 0, zero + 3 * unit, zero + unit), label << 29);
        for (int m = 0; m < TX; m++) {
            x[m] = zero;
            for (int c = 0; c < WORDS; c++) x[m] = pick(label >> 4 == c, zero + beam[c][m], x[m]);
        }
        for (int n = 0; n < RX; n++) {
            vf tr = zero, ti = zero, ur, ui;
            for (int m = 0; m < TX; m++) tr += h[0][n][m] * x[m], ti += h[1][n][m] * x[m];
            gaussian(&rng, &ur, &ui);
            r[0][n] = tr * sr - ti * si + sigma * ur, r[1][n] = tr * si + ti * sr + sigma * ui;
        }
        vf best = zero + 1e30f;
        vu decided = {0};
        for (int c = 0; c < WORDS; c++) {
            vf energy = zero, zr = zero, zi = zero;
            for (int n = 0; n < RX; n++) {
                vf tr = zero, ti = zero;
                for (int m = 0; m < TX; m++) tr += h[0][n][m] * beam[c][m], ti += h[1][n][m] * beam[c][m];
                energy += tr * tr + ti * ti, zr += tr * r[0][n] + ti * r[1][n], zi += tr * r[1][n] - ti * r[0][n];
            }
            vi outer_r = magnitude(zr) > 2 * unit * energy, outer_i = magnitude(zi) > 2 * unit * energy;
            vf ar = pick(outer_r, zero + 3 * unit, zero + unit), ai = pick(outer_i, zero + 3 * unit, zero + unit);
            vf metric = energy * (ar * ar + ai * ai) - 2 * (ar * magnitude(zr) + ai * magnitude(zi));
            vu guess = (vu)(c << 4 | ((zr < 0) & 8) | ((zi < 0) & 4) | (outer_r & 2) | (outer_i & 1));
            vi better = metric < best;
            best = pick(better, metric, best), decided = (vu)pick(better, (vf)guess, (vf)decided);
        }
        decided ^= label;
        for (int i = 0; i < LANES; i++) errors += __builtin_popcount(decided[i]);
    }
    clock_gettime(CLOCK_MONOTONIC, &end);
    printf("ber %.5g uses_per_second %.4g\n", errors / (7.0 * uses), uses / (end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) * 1e-9));
}
