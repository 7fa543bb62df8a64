// pagmo's generational PSO on each task in turn.
#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/pso_gen.hpp>
#include <pagmo/population.hpp>

#include "pagmo_objective.hpp"

int main(int argc, char** argv) {
    const Job job = read_job(argc, argv);
    return report(job, [&](const std::vector<Task>& problem, std::vector<double>& bests) {
        for (const Task& task : problem) {
            // pagmo's defaults. Its first population counts as a generation, as ours does.
            pagmo::algorithm pso{pagmo::pso_gen(job.generations - 1)};
            pso.set_seed(job.seed);
            bests.push_back(pso.evolve(pagmo::population(Objective(task), job.particles, job.seed)).champion_f()[0]);
        }
    });
}
