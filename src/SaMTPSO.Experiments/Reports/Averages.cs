using System.Globalization;
using SaMTPSO.Analysis;
using SaMTPSO.Experiments.Statistics;

namespace SaMTPSO.Experiments.Reports;

/// <summary>Writes "mean (std)" with the digits that tell close results apart.</summary>
internal static class Averages
{
    public const string NoValue = "no finite value";

    private const int PaperDigits = 3;

    /// <summary>A deviation smaller than a mean's twelfth digit is the rounding of the objective.</summary>
    private const int MostForDeviation = 12;

    /// <summary>Means that are closer than this many deviations are as good as equal, and may look it.</summary>
    private const double NegligibleGap = 1e-2;

    /// <summary>As the paper's tables have it.</summary>
    public static string InPaperForm(Summary summary) => Text(summary, PaperDigits, scientific: true);

    /// <summary>
    /// Each mean down to the second digit of its deviation, and far enough to differ from those that are not as good as equal.
    /// </summary>
    /// <param name="row">What a reader will compare.</param>
    /// <param name="scientific">A benchmark's errors span many powers of ten, and keep the paper's form.</param>
    /// <param name="bareSingles">Whether a single run goes without its deviation, which a released table gives as 0.</param>
    public static string[] SideBySide(IReadOnlyList<Summary> row, bool scientific, bool bareSingles = false)
    {
        IEnumerable<Summary> distinct = row.Where((summary, i) => !row.Take(i).Any(earlier =>
            Math.Abs(summary.Mean - earlier.Mean) < NegligibleGap * Math.Min(summary.Std, earlier.Std)));
        int least = Digits.ToTellApart([.. distinct.Select(summary => summary.Mean)], scientific ? PaperDigits : Digits.OfAverage);
        return [.. row.Select(summary => Text(
            summary, Math.Max(least, DigitsFor(summary, scientific)), scientific, isBare: bareSingles && summary.Count == 1))];
    }

    private static int DigitsFor(Summary summary, bool scientific) => summary.Std == 0
        ? (scientific ? PaperDigits : MostForDeviation)
        : Math.Min(Digits.ToReach(summary.Mean, summary.Std / 10), MostForDeviation);

    private static string Text(Summary summary, int digits, bool scientific, bool isBare = false)
    {
        if (!double.IsFinite(summary.Mean))
            return NoValue;
        string mean = scientific ? Scientific(summary.Mean, digits) : Digits.Significant(summary.Mean, digits);
        return isBare ? mean : $"{mean} ({(scientific ? Scientific(summary.Std) : Digits.Amount(summary.Std))})";
    }

    public static string Scientific(double value, int digits = PaperDigits) =>
        double.IsFinite(value) ? value.ToString($"0.00{new string('#', digits - PaperDigits)}e+00", CultureInfo.InvariantCulture) : "-";
}
