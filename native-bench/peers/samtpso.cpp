// SaMTPSO-S1 in C++, as a yardstick for the C# core. It gets every advantage that the core has: structure of arrays, one
// particle a lane, a register-blocked rotation, three weights from one draw, and the triple-angle form of Weierstrass.
// Its loops are vectorised by the compiler, and its sines and cosines come from glibc's vector library (-ffast-math).
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <random>

#include "tasks.hpp"

#ifdef __AVX512F__
constexpr int lanes = 8;
#else
constexpr int lanes = 4;
#endif
typedef double Vector __attribute__((vector_size(8 * lanes), aligned(8)));

constexpr int learning_period = 10;
constexpr double pull = 1.1, base_probability = 0.001;

// Row d of a buffer holds coordinate d of every particle, padded to whole vectors.
struct Swarm {
    int count, stride;
    std::vector<double> x, v, pbest, value, best_value, source, gbest, probability;
    std::vector<uint64_t> state;
    std::vector<int> memory;
    double gbest_value = 1e300;
    bool focus = false;

    Swarm(int particles, int dimension, int tasks, std::mt19937_64& seeder)
        : count(particles), stride((particles + lanes - 1) / lanes * lanes), x(stride * dimension), v(x.size()), value(stride),
          best_value(stride, 1e300), source(stride), gbest(dimension), probability(tasks, 1.0 / tasks), state(4 * stride),
          memory(learning_period * 2 * tasks) {
        for (uint64_t& word : state) word = seeder();
        for (double& coordinate : x) coordinate = std::generate_canonical<double, 53>(seeder);
        pbest = x;
    }
};

static inline double weight(uint64_t bits, int lowest) {
    uint64_t mantissa = (bits >> lowest & 0x1FFFFF) << 31 | 0x3FF0000000000000;
    return pull * __builtin_bit_cast(double, mantissa) - pull;
}

static void move(Swarm& swarm, const std::vector<Swarm>& all, double w, double below, double above, std::vector<double>& guides) {
    const int n = swarm.stride;
    uint64_t *s0 = swarm.state.data(), *s1 = s0 + n, *s2 = s1 + n, *s3 = s2 + n;
    double *guide = guides.data(), *source = swarm.source.data();
    for (size_t d = 0; d < swarm.gbest.size(); d++) {
        double *x = &swarm.x[d * n], *v = &swarm.v[d * n], *pbest = &swarm.pbest[d * n];
        const double own = swarm.gbest[d], first = all[0].gbest[d], last = all.back().gbest[d];
        if (all.size() <= 2) {
#pragma omp simd
            for (int i = 0; i < n; i++) guide[i] = source[i] > 0 ? last : first;
        } else {
            for (int i = 0; i < n; i++) guide[i] = all[int(source[i])].gbest[d];
        }
#pragma omp simd
        for (int i = 0; i < n; i++) {
            uint64_t a = s0[i], b = s1[i], c = s2[i] ^ a, e = s3[i] ^ b, bits = a + s3[i];
            s0[i] = a ^ e, s1[i] = b ^ c, s2[i] = c ^ b << 17, s3[i] = e << 45 | e >> 19;
            v[i] = w * v[i] + weight(bits, 43) * (pbest[i] - x[i]) + weight(bits, 21) * (own - x[i]) + weight(bits, 0) * (guide[i] - x[i]);
            double moved = x[i] + v[i];
            x[i] = moved < 0 ? below : moved > 1 ? above : moved;
        }
    }
}

template <int rows, int vectors>
static inline void rotate_block(const double* matrix, int dimension, const double* y, double* z, int stride) {
    Vector sum[rows][vectors] = {};
    for (int j = 0; j < dimension; j++)
        for (int r = 0; r < rows; r++)
            for (int c = 0; c < vectors; c++) sum[r][c] += matrix[r * dimension + j] * *(const Vector*)(y + j * stride + c * lanes);
    for (int r = 0; r < rows; r++)
        for (int c = 0; c < vectors; c++) *(Vector*)(z + r * stride + c * lanes) = sum[r][c];
}

template <int vectors>
static void rotate_columns(const Task& task, const double* y, double* z, int stride) {
    const int n = task.dimension;
    int row = 0;
    for (; row + 5 <= n; row += 5) rotate_block<5, vectors>(&task.matrix[row * n], n, y, z + row * stride, stride);
    for (; row < n; row++) rotate_block<1, vectors>(&task.matrix[row * n], n, y, z + row * stride, stride);
}

static inline double weierstrass_chain(double z) {
    double sine = std::sin(M_PI * (z - std::nearbyint(z))), sum = 0, factor = 2;
#pragma GCC unroll 7
    for (int k = 0; k < 7; k++) {
        sum += factor * sine * sine;
        sine *= 3 - 4 * sine * sine;
        factor /= 2;
    }
    return sum;
}

// Runs `body` for every coordinate d of every particle i, with the particles in the vectorised inner loop.
#define EACH(first, body)                              \
    for (int d = first; d < dimension; d++) {          \
        const double* row = z + d * n;                 \
        [[maybe_unused]] double root = 1 / std::sqrt(d + 1.0); \
        _Pragma("omp simd") for (int i = 0; i < n; i++) { body; } \
    }

static void evaluate(const Task& task, Swarm& swarm, std::vector<double>& scratch) {
    const int n = swarm.stride, dimension = task.dimension;
    double *y = scratch.data(), *z = task.matrix.empty() ? y : y + n * dimension, *f = swarm.value.data(), *g = y + 2 * n * dimension;
    for (int d = 0; d < dimension; d++) {
        const double *x = &swarm.x[d * n], scale = 2 * task.bound, offset = -task.bound - task.shift[d];
#pragma omp simd
        for (int i = 0; i < n; i++) y[d * n + i] = x[i] * scale + offset;
    }
    for (int i = 0; i < n && z != y; i += 2 * lanes)
        i + lanes < n ? rotate_columns<2>(task, y + i, z + i, n) : rotate_columns<1>(task, y + i, z + i, n);

    std::fill(f, f + n, task.function == Function::schwefel ? 418.9829 * dimension : 0);
    std::fill(g, g + n, task.function == Function::griewank ? 1 : 0);
    switch (task.function) {
        case Function::sphere: EACH(0, f[i] += row[i] * row[i]) break;
        case Function::rosenbrock: EACH(1, double a = row[i - n]; f[i] += 100 * (row[i] - a * a) * (row[i] - a * a) + (a - 1) * (a - 1)) break;
        case Function::rastrigin: EACH(0, f[i] += row[i] * row[i] + 10 - 10 * std::cos(2 * M_PI * row[i])) break;
        case Function::schwefel: EACH(0, f[i] -= row[i] * std::sin(std::sqrt(std::abs(row[i])))) break;
        case Function::weierstrass:
            EACH(0, f[i] += weierstrass_chain(row[i]) + weierstrass_chain(2187 * row[i]) / 128 + weierstrass_chain(4782969 * row[i]) / 16384)
            break;
        case Function::ackley:
            EACH(0, f[i] += row[i] * row[i]; g[i] += std::cos(2 * M_PI * row[i]))
#pragma omp simd
            for (int i = 0; i < n; i++) f[i] = 20 + M_E - 20 * std::exp(-0.2 * std::sqrt(f[i] / dimension)) - std::exp(g[i] / dimension);
            break;
        case Function::griewank:
            EACH(0, f[i] += row[i] * row[i]; g[i] *= std::cos(row[i] * root))
            for (int i = 0; i < n; i++) f[i] = 1 + f[i] / 4000 - g[i];
            break;
    }
}

static void select_and_adapt(Swarm& swarm, int generation) {
    const int n = swarm.stride, tasks = int(swarm.probability.size());
    int* outcomes = &swarm.memory[generation % learning_period * 2 * tasks];
    std::fill(outcomes, outcomes + 2 * tasks, 0);
    for (int i = 0; i < swarm.count; i++) {
        const bool better = swarm.value[i] < swarm.best_value[i];
        outcomes[2 * int(swarm.source[i]) + better]++;
        if (!better) continue;
        swarm.best_value[i] = swarm.value[i];
        for (size_t d = 0; d < swarm.gbest.size(); d++) swarm.pbest[d * n + i] = swarm.x[d * n + i];
        if (swarm.value[i] >= swarm.gbest_value) continue;
        swarm.gbest_value = swarm.value[i];
        for (size_t d = 0; d < swarm.gbest.size(); d++) swarm.gbest[d] = swarm.x[d * n + i];
    }
    if (generation <= learning_period) return;

    double total = 0;
    swarm.focus = true;
    for (int k = 0; k < tasks; k++) {
        int failures = 0, successes = 0;
        for (int g = 0; g < learning_period; g++) failures += swarm.memory[2 * (g * tasks + k)], successes += swarm.memory[2 * (g * tasks + k) + 1];
        total += swarm.probability[k] = successes / (successes + failures + 0.001) + base_probability;
        swarm.focus &= successes == 0;
    }
    for (double& p : swarm.probability) p /= total;
}

int main(int argc, char** argv) {
    const Job job = read_job(argc, argv);
    return report(job, [&](const std::vector<Task>& problem, std::vector<double>& bests) {
        std::mt19937_64 random(job.seed);
        auto uniform = [&] { return double(random() >> 11) * 0x1p-53; };
        const int tasks = int(problem.size());
        int dimension = 0;
        for (const Task& task : problem) dimension = std::max(dimension, task.dimension);
        std::vector<Swarm> swarms;
        for (int t = 0; t < tasks; t++) swarms.emplace_back(job.particles, dimension, tasks, random);
        std::vector<double> scratch(swarms[0].stride * (2 * dimension + 1));

        for (int generation = 1; generation <= job.generations; generation++) {
            for (int t = 0; t < tasks && generation > 1; t++) {
                Swarm& swarm = swarms[t];
                for (int i = 0; i < swarm.count; i++) {
                    int k = 0;
                    for (double left = uniform(); k < tasks - 1 && (left -= swarm.probability[k]) >= 0;) k++;
                    swarm.source[i] = swarm.focus ? t : k;
                }
                const double below = uniform(), above = uniform();
                move(swarm, swarms, 0.9 - 0.5 * generation / job.generations, below, above, scratch);
            }
            for (int t = 0; t < tasks; t++) {
                evaluate(problem[t], swarms[t], scratch);
                select_and_adapt(swarms[t], generation);
            }
        }
        for (const Swarm& swarm : swarms) bests.push_back(swarm.gbest_value);
    });
}
