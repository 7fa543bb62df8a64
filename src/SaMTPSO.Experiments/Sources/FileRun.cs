using SaMTPSO.Experiments.Reports;

namespace SaMTPSO.Experiments.Sources;

/// <summary>One run of one task as a CSV file gives it, in the file's own names and values.</summary>
/// <param name="Line">Its first line.</param>
/// <param name="Problem">The problem's name.</param>
/// <param name="Task">The task's number or name.</param>
/// <param name="Algorithm">The column that it belongs in.</param>
/// <param name="Seed">Or whatever else tells an algorithm's runs apart.</param>
/// <param name="Origin">What the file says of how it was made.</param>
internal sealed record FileRun(int Line, string Problem, string Task, string Algorithm, long Seed, RunOrigin Origin)
{
    /// <summary>The final best, from a file that has no histories. NaN if there is none.</summary>
    public double Best { get; init; } = double.NaN;

    /// <summary>By rising count. Empty in a file that has final bests alone.</summary>
    public IReadOnlyList<(long Count, double Value)> History { get; init; } = [];

    public string TaskName { get; init; } = "";

    public int Dimension { get; init; }

    public long? Evaluations { get; init; }

    public bool? Maximize { get; init; }

    /// <summary>Null if the file says nothing of constraints, and +∞ for an infeasible run of which it says no more.</summary>
    public double? Violation { get; init; }

    public double OtherShare { get; init; } = double.NaN;

    public double FocusShare { get; init; } = double.NaN;

    /// <summary>The finite values that it has.</summary>
    public IEnumerable<double> Values => History.Select(sample => sample.Value).Append(Best).Where(double.IsFinite);
}
