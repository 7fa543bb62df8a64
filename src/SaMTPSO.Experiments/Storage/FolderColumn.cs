using SaMTPSO.Experiments.Plans;

namespace SaMTPSO.Experiments.Storage;

/// <summary>An algorithm and its settings, as one column of a folder's report.</summary>
/// <param name="Key">What its stored runs call it. It never changes.</param>
/// <param name="Label">What a report calls it. It grows when a later plan sweeps another setting.</param>
/// <param name="Combination">As the first plan that had it gave it.</param>
/// <param name="Source">The folder's problems and the settings that all columns share, with this column's number of runs.</param>
internal sealed record FolderColumn(string Key, string Label, Combination Combination, StoredPlan Source)
{
    public Settings Settings => Combination.Settings;

    /// <summary>Of the records with its key, those that a plan asks for, under its label.</summary>
    public IEnumerable<RunRecord> RunsAmong(IEnumerable<RunRecord> records) =>
        from run in records
        where run.Seed >= Source.Plan.Seed && run.Seed <= Source.Plan.Seed + (Source.Plan.Runs - 1)
        select run with { Variant = Label };
}
