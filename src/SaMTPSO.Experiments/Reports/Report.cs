using SaMTPSO.Experiments.Paper;
using SaMTPSO.Experiments.Sources;
using SaMTPSO.IO;

namespace SaMTPSO.Experiments.Reports;

/// <summary>What some results say. <see cref="ReportFiles"/> writes it down.</summary>
/// <param name="Blocks">The report itself.</param>
/// <param name="Parts">The runs behind it, each in one part.</param>
internal sealed record Report(IReadOnlyList<Block> Blocks, IReadOnlyList<Results> Parts)
{
    /// <summary>The groups of columns that are tested against their first.</summary>
    public IReadOnlyList<Results> Compared { get; init; } = Parts;

    public IEnumerable<string> Warnings => Cautions.Concat(RevisionWarnings);

    public IEnumerable<string> Cautions => Blocks.OfType<Caution>().Select(caution => caution.Text);

    /// <summary>An experiment gives these before it runs, and the cautions only with its report.</summary>
    public IEnumerable<string> RevisionWarnings => Parts.SelectMany(part => part.RevisionWarnings);

    public bool HasParameters => Parts.SelectMany(part => part.TaskRuns).Any(it => it.Run.Record.Parameters.Count > 0);

    /// <summary>Whether it is more, or other, than the report that belongs in one folder.</summary>
    public bool IsMerged => Parts[0].IsMerged;

    /// <summary>Of what <c>experiment</c> or <c>reproduce</c> stored.</summary>
    public static Report Of(string folder) => Of([folder], baseline: null);

    /// <param name="paths">Folders and CSV files.</param>
    /// <param name="baseline">The column that the others are tested against; null for the first.</param>
    public static Report Of(IReadOnlyList<string> paths, string? baseline)
    {
        bool isOneFolder = paths is [var folder] && Directory.Exists(folder);
        bool isPapers = isOneFolder && Reproduction.IsIn(paths[0]);
        if (isPapers && baseline is null)
            return Reproduction.Report(paths[0]);

        List<string> warnings = [];
        Results results = isOneFolder && !isPapers ? FolderSource.Read(paths[0]) : ReportSources.Merge(paths, warnings.Add);
        if (baseline is not null)
            results = results.WithBaseline(baseline);
        string names = ShortList.Of(paths.Select(ReportSources.NameOf).Distinct(), most: 4);
        string title = results.IsMerged ? $"Results of {names}" : $"Experiment {names}";
        return new Report([.. Sections.Whole(title, results, warnings)], [results]);
    }
}
