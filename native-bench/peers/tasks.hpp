// The tasks that native-bench hands to every peer, and the report that each peer gives back.
//
// Input (version 1), as whitespace-separated text: "samtpso-tasks 1", the particles, the generations and the number of
// problems; for each problem its number of tasks; for each task its function, dimension and bound, its shift, 0 or 1 for
// "rotated", and then its matrix row by row.
// Output: one line with the seconds spent optimising, then each task's best value.
#pragma once
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

enum class Function { sphere, rosenbrock, ackley, rastrigin, griewank, weierstrass, schwefel };

struct Task {
    Function function{};
    int dimension = 0;
    double bound = 0;
    std::vector<double> shift, matrix;
};

struct Job {
    int particles = 0, generations = 0;
    unsigned seed = 0;
    std::vector<std::vector<Task>> problems;
};

inline Job read_job(int argc, char** argv) {
    Job job;
    std::ifstream in(argc == 3 ? argv[1] : "");
    std::string format;
    int version = 0, count = 0;
    in >> format >> version >> job.particles >> job.generations >> count;
    job.problems.resize(count);
    for (auto& problem : job.problems) {
        in >> count;
        problem.resize(count);
        for (Task& task : problem) {
            int function = 0, rotated = 0;
            in >> function >> task.dimension >> task.bound;
            task.function = Function(function);
            task.shift.resize(task.dimension);
            for (double& value : task.shift) in >> value;
            in >> rotated;
            task.matrix.resize(rotated * task.dimension * task.dimension);
            for (double& value : task.matrix) in >> value;
        }
    }
    if (!in || version != 1) {
        std::fprintf(stderr, "usage: %s TASKS-FILE SEED (native-bench writes the file)\n", argv[0]);
        std::exit(2);
    }
    job.seed = unsigned(std::atoi(argv[2]));
    return job;
}

// Times `solve`, which appends the best value of each task of one problem.
template <class Solve>
int report(const Job& job, Solve solve) {
    std::vector<double> bests;
    auto start = std::chrono::steady_clock::now();
    for (const auto& problem : job.problems) solve(problem, bests);
    std::printf("%.6f", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    for (double best : bests) std::printf(" %.17g", best);
    std::printf("\n");
    return 0;
}
