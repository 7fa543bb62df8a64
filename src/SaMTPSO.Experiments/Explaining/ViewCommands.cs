using SaMTPSO.Analysis.Statistics;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>Writes the commands that open an arm's runs in the debugger.</summary>
/// <param name="typedName">The problem as the user named it.</param>
/// <param name="dataFolder">Null unless the runs are on the official data.</param>
internal sealed class ViewCommands(string typedName, string? dataFolder)
{
    public string For(Arm arm, int run, int task, int generation)
    {
        Settings settings = arm.Batch.Settings with { Seed = arm.Batch.Settings.Seed + run };
        string[] place = ["--task", Invariant($"{task + 1}"), "--at", Invariant($"{generation}"), "--inspect", "why"];
        return ViewCommandLine.For(typedName, settings, dataFolder, place);
    }

    /// <summary>One seed on both sides, each at its end: the seed whose two runs rank nearest to the middle of their sides.</summary>
    public (string With, string Without) ForBoth(Arm with, Arm without, int task)
    {
        (double[] withPlaces, double[] withoutPlaces) = with.Against(without, task).Ranked();
        (double withMiddle, double withoutMiddle) = (Contrast.Quantile(withPlaces, 0.5), Contrast.Quantile(withoutPlaces, 0.5));
        int run = Enumerable.Range(0, withPlaces.Length).MinBy(run => (
            Math.Sign(withPlaces[run] - withoutPlaces[run]) != Math.Sign(withMiddle - withoutMiddle),
            double.Hypot(withPlaces[run] - withMiddle, withoutPlaces[run] - withoutMiddle)));
        return (For(with, run, task, with.Result(run).Generations), For(without, run, task, without.Result(run).Generations));
    }
}
