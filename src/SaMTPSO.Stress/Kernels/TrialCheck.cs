using SaMTPSO.Algorithms.Differential;
using SaMTPSO.Simulation;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Kernels;

/// <summary>SaMT-DE's mutation and crossover.</summary>
internal sealed unsafe class TrialCheck() : SwarmCheck("trial", new(2, 32, 56))
{
    private const double Limit = 2;

    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        var recipes = new Recipes(trial.Arena, trial.Count);
        double[][] x = trial.Fill(swarm.Best, trial.Draw.Unit);
        int[] leader = GatherCheck.Point(trial, swarm.Best, recipes.Leader);
        int[] plus = GatherCheck.Point(trial, swarm.Best, recipes.Plus), minus = GatherCheck.Point(trial, swarm.Best, recipes.Minus);
        double[][] draws = [.. streams.Select(stream => Enumerable.Range(0, trial.Dimension).Select(_ => stream.Uniform()).ToArray())];
        for (int i = 0; i < trial.Count; i++)
        {
            recipes.Scale[i] = trial.Draw.Unit();
            recipes.Reach[i] = trial.Draw.Unit();
            recipes.Crossover[i] = trial.Draw.Flavour == Flavour.Ties ? trial.Draw.OrNeighbour(draws[i][0]) : trial.Draw.Unit();
            recipes.Forced[i] = trial.Draw.Below(trial.Dimension);
        }

        trial.Arena.MakeReadOnly(swarm.Best);
        TrialKernel<T>.MakeTrials(swarm, recipes, new TrialOrder { Origin = swarm.Best.Data, Boundary = BoundaryRule.Clamp });

        for (int i = 0; i < trial.Count; i++)
        {
            for (int d = 0; d < trial.Dimension; d++)
            {
                DoubleDouble toLeader = (DoubleDouble)x[leader[i]][d] - x[i][d], difference = (DoubleDouble)x[plus[i]][d] - x[minus[i]][d];
                DoubleDouble mutant = x[i][d] + (recipes.Reach[i] * toLeader) + (recipes.Scale[i] * difference);
                bool taken = draws[i][d] < recipes.Crossover[i] || d == recipes.Forced[i];
                trial.Close(taken ? mutant.Clamp(0, 1) : x[i][d], swarm.Position[i, d], 2, Limit, i, d);
            }
        }
    }

    protected override Action Prepare<T>(Swarm swarm, Workbench bench)
    {
        var recipes = new Recipes(bench.Arena, bench.Particles);
        GatherCheck.Scramble(bench, swarm.Best, recipes.Leader, 5);
        GatherCheck.Scramble(bench, swarm.Best, recipes.Plus, 11);
        GatherCheck.Scramble(bench, swarm.Best, recipes.Minus, 17);
        for (int i = 0; i < bench.Particles; i++)
            recipes.Scale[i] = recipes.Reach[i] = recipes.Crossover[i] = 0.5;
        return () => TrialKernel<T>.MakeTrials(swarm, recipes, new TrialOrder { Origin = swarm.Best.Data, Boundary = BoundaryRule.Midpoint });
    }
}
