using SaMTPSO.Algorithms.Differential;
using SaMTPSO.Simulation;

namespace SaMTPSO.Stress.Kernels;

/// <summary>SaMT-DE's mutation and crossover.</summary>
internal sealed unsafe class TrialCheck() : SwarmCheck("trial", new(2, 32, 56))
{
    private const double Limit = 2;

    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        var recipes = new Recipes(trial.Arena, trial.Count);
        double[][] x = trial.Fill(swarm.Best, trial.Unit);
        int[] leader = GatherCheck.Point(trial, swarm.Best, recipes.Leader), plus = GatherCheck.Point(trial, swarm.Best, recipes.Plus), minus = GatherCheck.Point(trial, swarm.Best, recipes.Minus);
        for (int i = 0; i < trial.Count; i++)
            (recipes.Scale[i], recipes.Reach[i], recipes.Crossover[i], recipes.Forced[i]) = (trial.Unit(), trial.Unit(), trial.Unit(), trial.Below(trial.Dimension));
        TrialKernel<T>.MakeTrials(swarm, recipes, new TrialOrder { Origin = swarm.Best.Data, Boundary = BoundaryRule.Clamp });

        for (int i = 0; i < trial.Count; i++)
        {
            for (int d = 0; d < trial.Dimension; d++)
            {
                double mutant = x[i][d] + (recipes.Reach[i] * (x[leader[i]][d] - x[i][d])) + (recipes.Scale[i] * (x[plus[i]][d] - x[minus[i]][d]));
                trial.Close(streams[i].Uniform() < recipes.Crossover[i] || d == recipes.Forced[i] ? Math.Clamp(mutant, 0, 1) : x[i][d], swarm.Position[i, d], 2, Limit, i, d);
            }
        }
    }

    protected override Action Prepare<T>(Swarm swarm, NativeArena arena)
    {
        var recipes = new Recipes(arena, Particles);
        GatherCheck.Scramble(swarm.Best, recipes.Leader, 5);
        GatherCheck.Scramble(swarm.Best, recipes.Plus, 11);
        GatherCheck.Scramble(swarm.Best, recipes.Minus, 17);
        for (int i = 0; i < Particles; i++)
            recipes.Scale[i] = recipes.Reach[i] = recipes.Crossover[i] = 0.5;
        return () => TrialKernel<T>.MakeTrials(swarm, recipes, new TrialOrder { Origin = swarm.Best.Data, Boundary = BoundaryRule.Midpoint });
    }
}
