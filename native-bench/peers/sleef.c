/* SLEEF's AVX2 functions over arrays, in the form that `samtpso stress --native` takes. */
#include <immintrin.h>
#include <sleef.h>
#include <stddef.h>

#define OVER_ARRAY(name, function)                                   \
    void name(const double *x, double *y, size_t n) {                \
        size_t i = 0;                                                \
        for (; i + 4 <= n; i += 4)                                   \
            _mm256_storeu_pd(y + i, function(_mm256_loadu_pd(x + i))); \
        for (; i < n; i++)                                           \
            y[i] = function(_mm256_set1_pd(x[i]))[0];                \
    }

OVER_ARRAY(sleef_exp, Sleef_expd4_u10avx2)
OVER_ARRAY(sleef_log, Sleef_logd4_u10avx2)
OVER_ARRAY(sleef_sin, Sleef_sind4_u10avx2)
OVER_ARRAY(sleef_sinpi, Sleef_sinpid4_u05avx2)
