using SaMTPSO.IO;
using SaMTPSO.Simulation;

namespace SaMTPSO.Ui.Simulation;

/// <summary>A run after one of its algorithms has been replaced.</summary>
/// <param name="Spec">The new run, which has been checked.</param>
/// <param name="Dropped">The settings and edits that could not come along, in a few words each.</param>
internal sealed record AlgorithmChange(RunSpec Spec, IReadOnlyList<string> Dropped)
{
    private const int MostNamed = 4;

    /// <summary>A sentence with a space before it, or nothing.</summary>
    public string Remark => Dropped.Count switch
    {
        0 => "",
        <= MostNamed => $" Dropped: {string.Join("; ", Dropped)}.",
        _ => Invariant($" Dropped: {string.Join("; ", Dropped.Take(MostNamed))}; and {Dropped.Count - MostNamed} more."),
    };

    /// <summary>Another algorithm for the main run. What a variant sets for itself is what it was chosen for, and so prevails.</summary>
    public static AlgorithmChange Choose(RunSpec spec, AlgorithmDefinition algorithm)
    {
        GivenSettings kept = GivenSettings.Of(spec)
            .Without(GivenSettings.Between(algorithm, algorithm.Variant?.Base ?? algorithm))
            .KeepingConstants(name => algorithm == spec.Settings.Definition || spec.Rival?.Constants[name] is not null);
        return Fit(spec, kept, algorithm, spec.Rival);
    }

    public static AlgorithmChange ChooseRival(RunSpec spec, AlgorithmDefinition? rival)
    {
        AlgorithmDefinition main = spec.Settings.Definition;
        return Fit(spec, GivenSettings.Of(spec).KeepingConstants(name => main.Constants[name] is not null), main, rival);
    }

    /// <summary>A new version of a variant. Whatever its file has changed prevails over sliders, options and edits.</summary>
    public static AlgorithmChange Revise(RunSpec spec, AlgorithmDefinition old, AlgorithmDefinition saved)
    {
        SettingField[] changed = [.. GivenSettings.Between(old, saved)];
        GivenSettings kept = GivenSettings.Of(spec).Without(changed).KeepingConstants(IsAsItWas);
        AlgorithmChange change = Fit(spec, kept, Renewed(spec.Settings.Definition)!, Renewed(spec.Rival));

        Parameters start = change.Spec.Check();
        bool isMain = start.Definition == saved;
        ILookup<bool, Edit> edits = spec.Edits.ToLookup(edit => !(isMain && IsOverruled(edit)) && edit.AppliesTo(spec.Problem, start));
        IEnumerable<string> lost = edits[false].GroupBy(edit => edit.Subject, (_, alike) => $"the edit {alike.Last().Describe()}");
        return new(change.Spec with { Edits = [.. edits[true]] }, [.. change.Dropped, .. lost]);

        AlgorithmDefinition? Renewed(AlgorithmDefinition? algorithm) => algorithm?.Variant?.Path == old.Variant!.Path ? saved : algorithm;
        bool IsAsItWas(string constant) => old.Constants[constant] == saved.Constants[constant];
        bool IsOverruled(Edit edit) =>
            edit is SettingEdit setting && (changed.Any(field => field.Name == setting.Name) || !setting.Constants.All(IsAsItWas));
    }

    /// <summary>Gives up as few of the kept settings as it takes for the run to start.</summary>
    private static AlgorithmChange Fit(RunSpec spec, GivenSettings kept, AlgorithmDefinition main, AlgorithmDefinition? rival)
    {
        if (WhyNot(kept) is { } refusal)
        {
            // They are taken back one at a time, so that only those which are refused are left out.
            GivenSettings all = kept;
            kept = all with { Texts = [] };
            foreach ((SettingField, string) given in all.Texts)
                kept = kept with { Texts = [.. kept.Texts, given] } is var more && WhyNot(more) is null ? more : kept;
            if (WhyNot(kept) is not null)
                throw refusal;
        }

        return new(With(kept), [.. GivenSettings.Of(spec).Describe().Except(kept.Describe())]);

        RunSpec With(GivenSettings given) => spec with { Settings = given.On(main), Rival = rival, Edits = [] };

        InvalidInputException? WhyNot(GivenSettings given)
        {
            try
            {
                With(given).Check();
                return null;
            }
            catch (InvalidInputException refusal)
            {
                return refusal;
            }
        }
    }
}
