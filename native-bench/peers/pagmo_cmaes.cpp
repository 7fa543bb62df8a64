// pagmo's CMA-ES on each task in turn.
#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/population.hpp>

#include "pagmo_objective.hpp"

int main(int argc, char** argv) {
    const Job job = read_job(argc, argv);
    return report(job, [&](const std::vector<Task>& problem, std::vector<double>& bests) {
        for (const Task& task : problem) {
            // Its own rates, our first step size, and no stopping early. Its first population counts as a generation, as ours does.
            const double automatic = -1, step_size = 0.3, tolerance = 0;
            const bool memory = false, force_bounds = true;
            pagmo::algorithm cmaes{pagmo::cmaes(job.generations - 1, automatic, automatic, automatic, automatic, step_size,
                                                tolerance, tolerance, memory, force_bounds, job.seed)};
            const pagmo::population last = cmaes.evolve(pagmo::population(Objective(task), job.particles, job.seed));
            if (last.get_problem().get_fevals() != 1ULL * job.particles * job.generations) {
                std::fprintf(stderr, "cmaes did not make the evaluations that it was given\n");
                std::exit(1);
            }
            bests.push_back(last.champion_f()[0]);
        }
    });
}
