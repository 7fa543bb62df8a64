using SaMTPSO.Simulation;

namespace SaMTPSO.Stress.Kernels;

/// <summary>The search for a new gbest among the pbests' values.</summary>
internal sealed unsafe class BestCheck() : KernelCheck("best", new(0, 2.0 / Workbench.Dimension, 8.0 / Workbench.Dimension))
{
    public override void Check<T>(Trial trial)
    {
        LaneBuffer buffer = trial.Allocate(1);

        // The padding is the lowest of all, as the pbests of particles that a budget has cut off can be.
        double[] values = [.. trial.Fill(buffer, _ => Value(), double.MinValue).Select(rows => rows[0])];
        double toBeat = Value();
        trial.Arena.MakeReadOnly(buffer);
        (int winner, double best) = SwarmKernels<T>.FindBest(buffer.Data, trial.Count, toBeat);

        int expected = values.Any(value => value < toBeat) ? Array.FindIndex(values, value => value == values.Min()) : -1;
        trial.Exactly(expected, winner, Math.Max(0, expected));
        trial.Exactly(expected < 0 ? toBeat : values[expected], best, Math.Max(0, expected));

        double Value() => trial.Draw.Number(2) is var value && double.IsFinite(value) ? value : double.PositiveInfinity;
    }

    public override Action Prepare<T>(Workbench bench)
    {
        LaneBuffer values = bench.Uniform(0, 1);
        return () => SwarmKernels<T>.FindBest(values.Data, bench.Particles, 0.1);
    }
}

/// <summary>
/// The successes and failures of each source. Its "dimension" is the number of sources, or else there are two.
/// </summary>
internal sealed unsafe class CountCheck() : KernelCheck("count", new(0, 4.0 / Workbench.Dimension, 16.0 / Workbench.Dimension))
{
    public override void Check<T>(Trial trial)
    {
        int[] outcomes = [.. Enumerable.Repeat(-1, 2 * (trial.Draw.Below(2) == 0 ? 2 : trial.Dimension))];
        LaneBuffer source = trial.Allocate(1), succeeded = trial.Allocate(1);
        double[][] sources = trial.Fill(source, () => trial.Draw.Below(outcomes.Length / 2));
        double[][] successes = trial.Fill(succeeded, () => trial.Draw.Below(2));
        trial.Arena.MakeReadOnly(source, succeeded);
        SwarmKernels<T>.CountOutcomes(source.Data, succeeded.Data, trial.Count, outcomes);
        for (int k = 0; k < outcomes.Length; k++)
            trial.Exactly(Enumerable.Range(0, trial.Count).Count(i => sources[i][0] == k / 2 && successes[i][0] == k % 2), outcomes[k], 0, k);
    }

    public override Action Prepare<T>(Workbench bench)
    {
        LaneBuffer zeros = bench.Allocate(1);
        int[] outcomes = new int[4];
        return () => SwarmKernels<T>.CountOutcomes(zeros.Data, zeros.Data, bench.Particles, outcomes);
    }
}
