namespace SaMTPSO.Experiments.Storage;

/// <summary>
/// Says where one algorithm's runs were made by several revisions of it, as when a folder is extended after an update.
/// </summary>
internal static class MixedRevisions
{
    /// <summary>A warning for each such algorithm.</summary>
    public static IEnumerable<string> Among(IEnumerable<(string Algorithm, int Revision)> runs) =>
        from algorithm in runs.GroupBy(run => run.Algorithm, run => run.Revision)
        let shares = algorithm.Order().CountBy(revision => revision).Select(Describe).ToArray()
        where shares.Length > 1
        select $"This experiment mixes revisions of {algorithm.Key}, which search differently: "
            + $"{string.Join(" and ", shares)}. Its figures pool them, and so describe no one revision. "
            + "For a clean set, run the experiment again with a new --out.";

    private static string Describe(KeyValuePair<int, int> share) =>
        Invariant($"{share.Value:N0} run{(share.Value == 1 ? "" : "s")} of revision {share.Key}");
}
