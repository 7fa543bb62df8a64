using static System.FormattableString;

namespace SaMTPSO.IO.Tests.Fits;

/// <summary>Loads a problem of one task section, whose data is d.csv.</summary>
internal static class FitFiles
{
    public const string Line = "a = [-100, 100]\nb = [-100, 100]";

    public static Problem Load(string csv, string keys, string parameters = Line)
    {
        using var folder = new ScratchFolder();
        folder.Write("d.csv", csv);
        return ProblemFile.Read(
            folder.Write("p.toml", $"[parameters]\n{parameters}\n[[task]]\ndata = 'd.csv'\n{keys}"));
    }

    public static string Csv(string header, IEnumerable<double[]> rows) =>
        string.Join('\n', [header,
            .. rows.Select(row => string.Join(',', row.Select(number => Invariant($"{number:R}"))))]);

    public static TaskResult Solve(Problem problem) =>
        problem.Solve(new Settings { Algorithm = Algorithm.Auto }).Tasks[0];
}
