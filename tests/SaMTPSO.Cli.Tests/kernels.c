/* The system's exp over an array, and variants with the mistakes that vector code is prone to. */
#include <float.h>
#include <math.h>
#include <stddef.h>
#include <stdlib.h>

void right(const double *x, double *y, size_t n) {
    for (size_t i = 0; i < n; i++)
        y[i] = exp(x[i]);
}

void right_float(const float *x, float *y, size_t n) {
    for (size_t i = 0; i < n; i++)
        y[i] = expf(x[i]);
}

void reads_past_the_end(const double *x, double *y, size_t n) {
    for (size_t i = 0; i < (n + 3) / 4 * 4; i++) {
        double loaded = ((const volatile double *)x)[i];
        if (i < n)
            y[i] = exp(loaded);
    }
}

void needs_alignment(const double *x, double *y, size_t n) {
#ifdef __x86_64__
    if (n >= 2)
        __asm__ volatile("movapd (%0), %%xmm0" : : "r"(x) : "xmm0");
#else
    if (n >= 2 && (size_t)x % 16 != 0)
        abort();
#endif
    right(x, y, n);
}

void flushes_denormals(const double *x, double *y, size_t n) {
    for (size_t i = 0; i < n; i++)
        y[i] = exp(x[i]) < DBL_MIN ? 0 : exp(x[i]);
}

void leaves_flushing_on(const double *x, double *y, size_t n) {
    right(x, y, n);
#ifdef __x86_64__
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
#else
    __asm__ volatile("msr fpcr, %0" : : "r"(1L << 24));
#endif
}

void exits(const double *x, double *y, size_t n) {
    if (n == 3)
        exit(0);
    right(x, y, n);
}
