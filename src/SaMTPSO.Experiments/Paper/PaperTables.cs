using System.Globalization;
using SaMTPSO.Experiments.Statistics;
using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Paper;

/// <summary>The figures printed in Zheng, Zhou, Li, Lei, Wu and Gong, "Self-adaptive Multi-task Particle Swarm Optimization".</summary>
internal static class PaperTables
{
    public const int Runs = 30;

    private static readonly Lazy<string> Errors = Load("errors.csv"), Transfer = Load("transfer.csv"), BpSweep = Load("sweep-bp.csv"), LpSweep = Load("sweep-lp.csv");

    /// <summary>The paper's error on a task (from 0), if it ran this problem with these settings.</summary>
    public static Summary? Error(Problem problem, Settings settings, int task)
    {
        if (Compare(problem, settings) is not var (used, paper))
            return null;
        bool swept = settings.Algorithm == Algorithm.SamtpsoS1;
        double[]? cells =
            used == paper ? Find(Errors, problem, task, used.Definition.PaperColumn)
            : swept && used == paper with { LearningPeriod = used.LearningPeriod } ? Find(LpSweep, problem, task, Invariant($"{used.LearningPeriod}"))
            : swept && used == paper with { BaseProbability = used.BaseProbability } ? Find(BpSweep, problem, task, Invariant($"{used.BaseProbability}"))
            : null;
        return cells is null ? null : new Summary(cells[0], cells[1], Runs);
    }

    /// <summary>The share of a task's particles that chose the other task in the paper, if it ran this problem with these settings.</summary>
    public static double? TransferShare(Problem problem, Settings settings, int task)
    {
        return Compare(problem, settings) is var (used, paper) && used == paper
            ? Find(Transfer, problem, task, used.Definition.PaperColumn)?[0] / 100
            : null;
    }

    /// <summary>Null for a user's own problem, which the paper never ran and its settings need not suit.</summary>
    private static (Parameters Used, Parameters Paper)? Compare(Problem problem, Settings settings)
    {
        if (problem.Data == ProblemData.Own)
            return null;
        var paper = new Settings { Algorithm = settings.Algorithm, Seed = settings.Seed };
        return (settings.Resolve(problem) with { BudgetIsEvaluations = false }, paper.Resolve(problem));
    }

    /// <summary>The numbers of the row that begins "suite,problem,task,key,".</summary>
    private static double[]? Find(Lazy<string> table, Problem problem, int task, string key)
    {
        string start = Invariant($"\n{problem.Name.Replace(':', ',')},{task + 1},{key},");
        int at = table.Value.IndexOf(start, StringComparison.Ordinal);
        if (at < 0)
            return null;
        at += start.Length;
        string[] cells = table.Value[at..table.Value.IndexOf('\n', at)].Split(',');
        return Array.ConvertAll(cells, cell => double.Parse(cell, CultureInfo.InvariantCulture));
    }

    private static Lazy<string> Load(string name) => new(() =>
    {
        using var reader = new StreamReader(typeof(PaperTables).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd() + "\n";
    });
}
