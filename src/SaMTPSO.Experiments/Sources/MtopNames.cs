using System.Globalization;
using System.Text.RegularExpressions;
using SaMTPSO.Suites;

namespace SaMTPSO.Experiments.Sources;

/// <summary>The names and values that MToP, the MATLAB platform for multi-task optimisation, has for our suites.</summary>
internal static class MtopNames
{
    private static readonly Regex Numbered = new(
        "^(?<suite>CEC17-MTSO|WCCI20-MaTSO|WCCI20-MTSO|CMT)(?<number>[0-9]{1,2})(-(?<alias>[CPN]I-[HML]S))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>Our problem for a name such as CEC17-MTSO1-CI-HS; null if it is none of them.</summary>
    public static CatalogEntry? Find(string name)
    {
        if (Numbered.Match(name.Replace('_', '-')) is not { Success: true } match)
            return null;

        string suite = match.Groups["suite"].Value.ToUpperInvariant() switch
        {
            "CEC17-MTSO" => PaperSuites.Cec17,
            "WCCI20-MATSO" => PaperSuites.Wcci20,
            "WCCI20-MTSO" => Wcci20Mtso.SuiteName,
            _ => Cmt.All[0].Suite,
        };
        int number = int.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture);
        Group alias = match.Groups["alias"];
        return Catalog.Entries.FirstOrDefault(entry => entry.Suite == suite && entry.Number == number
            && (!alias.Success || alias.Value.Equals(entry.Alias, StringComparison.OrdinalIgnoreCase)));
    }

    /// <summary>
    /// MToP can run a many-task problem on its first tasks alone. This is our problem that is such a cut, if any.
    /// </summary>
    public static CatalogEntry? CutOf(CatalogEntry whole, int tasks) => whole is SuiteProblem { Suite: PaperSuites.Wcci20 } many
        ? PaperSuites.All.FirstOrDefault(
            it => it.Suite == PaperSuites.Five && it.DataName == many.DataName && it.Tasks.Length == tasks)
        : null;

    /// <summary>What MToP's value of a task has on top of ours, which is the error: CEC 2014's 100·F.</summary>
    public static double OffsetOf(string problem, int task) =>
        Wcci20Mtso.All.FirstOrDefault(entry => entry.Name == problem) is { } pair ? 100 * pair.Functions[task] : 0;
}
