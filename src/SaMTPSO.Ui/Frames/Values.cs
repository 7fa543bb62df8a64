using System.Globalization;
using SaMTPSO.Analysis;
using SaMTPSO.Problems;

namespace SaMTPSO.Ui.Frames;

/// <summary>How a task's values are written. An error needs only its size; any other value needs its digits.</summary>
internal static class Values
{
    /// <summary>Whether a value is a distance above a minimum of 0.</summary>
    public static bool IsError(OptimizationTask task) =>
        task is { Maximize: false, IsConstrained: false, Objective: BenchmarkObjective or Cec14Objective or ArmObjective };

    /// <summary>An infinite violation is one that is not known, as where the objective had no value.</summary>
    public static bool IsInfeasible(double violation) => violation is > 0 and < double.PositiveInfinity;

    public static string Brief(OptimizationTask task, double value) => IsError(task) ? Numbers.Short(value) : Digits(value, 6);

    /// <summary>For a sentence. An infeasible point has a violation in place of a value.</summary>
    public static string Precise(double value, double violation) =>
        IsInfeasible(violation) ? $"infeasible (violation {Digits(violation, 4)})" : Numbers.Precise(value);

    /// <summary>To so many significant digits, and a whole number in full below ten million.</summary>
    public static string Digits(double value, int digits) => Math.Abs(value) switch
    {
        0 => "0",
        < 1e7 and var size when size >= Math.Pow(10, digits - 1) => Invariant($"{value:F0}"),
        >= 1e-3 and < 1e7 => value.ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture),
        <= double.MaxValue => value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture),
        _ => "none",
    };
}
