using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Reports;

/// <summary>How one run ended on one task. <paramref name="Task"/> counts from 0.</summary>
/// <remarks>A CSV file may not tell everything: the history is then empty, the shares NaN and the dimension 0.</remarks>
internal sealed record TaskRun(string Problem, int Task, long Seed, TaskRecord Record, RunOrigin Origin)
{
    /// <summary>Of this task alone; null if the source does not say.</summary>
    public long? Evaluations { get; init; }

    /// <summary>Whether a CSV file gives it a value, and nothing says that it meets any constraints.</summary>
    public bool IsAssumedFeasible { get; init; }

    public (string Problem, int Task, long Seed) Key => (Problem, Task, Seed);

    /// <summary>Whether a CSV file has it as infeasible, and does not say by how much.</summary>
    public bool LacksViolation => !Origin.IsFolder && double.IsInfinity(Record.Violation);
}

/// <summary>Where a run was read, and what is known of how it was made. Text that is not known is empty.</summary>
/// <param name="Source">The folder or file, as the report calls it.</param>
internal sealed record RunOrigin(string Source)
{
    /// <summary>One of <see cref="Names.Data"/>.</summary>
    public string Data { get; init; } = "";

    public string Boundary { get; init; } = "";

    public double Seconds { get; init; } = double.NaN;

    /// <summary>The command that replays the run.</summary>
    public string Command { get; init; } = "";

    /// <summary>Of the problem's definition and data. Only an experiment's folder has it.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>Those of its column. Only an experiment's folder has them.</summary>
    public Settings? Settings { get; init; }

    public int Revision { get; init; } = 1;

    public bool IsFolder => Fingerprint is not null;
}
